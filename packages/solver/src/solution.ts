import { resolveStudy, type Study, type StudyDocument } from "@meantime/model";
import { type AnalysisResults, analyse } from "./analyses";
import type { Computed } from "./audit";
import { conclude, rank } from "./conclusion";
import type { Progress, StudyResult } from "./result";
import { resolveSettings, type Settings, type SolveSettings } from "./settings";
import type { Simulation } from "./work/simulation/simulation";
import { lacksHorizon } from "./work/system/build";
import { isTight, Work } from "./work/work";

/** A study on its way to its result. Only the simulation's blocks are left to whoever drives it. */
export class Solution {
  private readonly study: Study;
  private readonly settings: Settings;
  private readonly analysed: Partial<AnalysisResults>[];
  private readonly work: Work;

  constructor(
    document: StudyDocument,
    settings: SolveSettings | undefined,
    private readonly onProgress: (progress: Progress) => void = () => {},
  ) {
    this.settings = resolveSettings(settings);
    this.study = resolveStudy(document);
    const { options } = this.study;
    this.analysed = options.map((option, index) => {
      onProgress({
        fraction: (0.1 * index) / options.length,
        message: options.length > 1 ? `Solving ${option.name}` : "Solving",
      });
      return analyse(option, this.settings);
    });
    this.work = new Work(this.study, this.settings);
  }

  get simulation(): Simulation | undefined {
    return this.work.simulation;
  }

  /** The blocks to compute next, from the first index up to the second. Add each stage whole before taking the next. */
  *stages(): Generator<[from: number, to: number]> {
    let from = 0;
    for (const { blocks } of this.simulation?.job.stages ?? []) {
      if (from > 0 && this.isSettled()) return;
      yield [from, from + blocks];
      from += blocks;
    }
  }

  add(block: Float64Array): void {
    const { simulation } = this;
    if (!simulation) return;
    simulation.add(block);
    const { stages } = simulation.job;
    const planned = stages.reduce((total, { blocks }) => total + blocks, 0);
    const message =
      stages.length === 1 ? `Simulating ${stages[0].histories} histories` : "Simulating until the answer is clear";
    this.onProgress({ fraction: 0.1 + (0.9 * simulation.blocksDone) / planned, message });
  }

  private compute(): Computed {
    const figures = this.study.options.map((option, index) => {
      const work = this.work.resultOf(option);
      return { ...(work ? { work } : {}), ...this.analysed[index] };
    });
    const computed = rank(this.study, figures, (a, b) => this.work.pairedError(a, b));
    if (this.study.options.some(({ model }) => lacksHorizon(model)))
      computed.comparison.verdict += " Expected work was not computed where the model has no horizon.";
    return computed;
  }

  private isSettled(): boolean {
    const { options, comparison } = this.compute();
    const decided = comparison.clear || comparison.gains.every(({ error }) => error === 0);
    return (
      decided &&
      options.every(
        ({ work, requirements }) => (!work || isTight(work)) && !requirements.some(({ marginal }) => marginal),
      )
    );
  }

  result(): StudyResult {
    return conclude(this.study, this.settings, this.compute());
  }
}
