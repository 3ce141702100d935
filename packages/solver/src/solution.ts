import { isWithin, resolveStudy, type Study, type StudyDocument } from "@meantime/model";
import { type AnalysisResults, analyse } from "./analyses";
import type { Computed } from "./audit";
import { leadIn } from "./compare/compare";
import { GOALS, unitOfGoal } from "./compare/goals";
import { conclude, rank } from "./conclusion";
import { formatNumber } from "./format";
import type { Interim, OnProgress } from "./progress";
import type { StudyResult } from "./result";
import { FEWEST_BLOCKS, RunPlan } from "./run-plan";
import { resolveSettings, type Settings, type SolveSettings } from "./settings";
import { hasWork, lacksHorizon } from "./work/system/build";
import { Work } from "./work/work";

/** The share of the progress at which a simulation starts. */
const BEFORE_SIMULATING = 0.1;

/** A study on its way to its result. Only the simulation's blocks are left to whoever drives it. */
export class Solution {
  /** Undefined if nothing is to be simulated. */
  readonly plan: RunPlan | undefined;
  private readonly study: Study;
  private readonly settings: Settings;
  private readonly analysed: Partial<AnalysisResults>[];
  private readonly work: Work;

  constructor(
    document: StudyDocument,
    settings: SolveSettings | undefined,
    private readonly onProgress: OnProgress = () => {},
  ) {
    this.settings = resolveSettings(settings);
    this.study = resolveStudy(document);
    const { options } = this.study;
    // With no expected work to come, the analyses are the whole job.
    const analysesShare = options.some(({ model }) => hasWork(model)) ? BEFORE_SIMULATING / 2 : 1;
    this.analysed = options.map((option, index) => {
      const report = (share: number, message: string): void =>
        onProgress({ fraction: (analysesShare * (index + share)) / options.length, message });
      report(0, options.length > 1 ? `Solving ${option.name}` : "Solving");
      return analyse(option, this.settings, report);
    });
    // The exact methods may be all that is left. If a simulation follows, its progress starts again.
    this.work = new Work(this.study, this.settings, (share, message) =>
      onProgress({ fraction: analysesShare + (1 - analysesShare) * share, message }),
    );
    this.plan =
      this.work.simulation &&
      new RunPlan(this.work.simulation, this.settings, {
        compute: () => this.compute(true),
        lead: ({ comparison }) => leadIn(comparison.goal, (a, b) => this.work.pairedError(a, b)),
        outcomeOf: (id) => this.work.outcomeOf(id),
      });
  }

  /** Takes the next block of the plan's batch. */
  add(block: Float64Array): void {
    const { plan, settings } = this;
    if (!plan) return;
    plan.add(block);
    // In the middle of a row the options' histories differ, and their gains would seem rougher than they are.
    if (!plan.isRowDone) return;
    const { spent } = plan.simulation;
    const { expected } = plan;
    const message =
      settings.histories === undefined
        ? "Simulating until the answer is clear"
        : `Simulating ${formatNumber(settings.histories)} histories`;
    this.onProgress(
      { fraction: Math.min(1, BEFORE_SIMULATING + ((1 - BEFORE_SIMULATING) * spent) / expected), message },
      { spent, expected, interim: () => this.interim(plan) },
    );
  }

  private interim({ simulation, running }: RunPlan): Interim | undefined {
    if (simulation.sharedBlocks < FEWEST_BLOCKS) return undefined;
    const { options, comparison } = this.compute(true);
    const { goal, best, clear, verdict, gains } = comparison;
    const { key } = GOALS[goal];
    return {
      goal,
      result: `/work/${key}`,
      unit: unitOfGoal(goal, this.study.options[0].model),
      best,
      clear,
      verdict,
      options: options.map(({ id, name, feasible, work }) => {
        const gain = gains.find((entry) => entry.id === id);
        return {
          id,
          name,
          histories: work?.histories ?? 0,
          running: running.some((outcome) => outcome === this.work.outcomeOf(id)),
          feasible,
          figure: work?.[key] ?? null,
          gain: gain ? { value: gain.value, error: gain.error } : null,
        };
      }),
    };
  }

  /** `isInterim` spares what only the final result needs. */
  private compute(isInterim = false): Computed {
    const brief = isInterim && !this.study.require.some(({ result }) => isWithin(result, "/work/explanation"));
    const figures = this.study.options.map((option, index) => {
      const work = this.work.resultOf(option, brief);
      return { ...(work ? { work } : {}), ...this.analysed[index] };
    });
    const computed = rank(this.study, figures, (a, b) => this.work.pairedError(a, b));
    if (this.study.options.some(({ model }) => lacksHorizon(model)))
      computed.comparison.verdict += " Expected work was not computed where the model has no horizon.";
    return computed;
  }

  result(): StudyResult {
    const computed = this.compute();
    const simulation = this.plan?.summary;
    if (!simulation) return conclude(this.study, this.settings, computed);
    const { histories, ending } = simulation;
    if (ending === "stopped")
      computed.comparison.verdict += ` The run was stopped after ${formatNumber(histories)} histories.`;
    if (ending === "limit")
      computed.comparison.verdict += ` The run gave up after ${formatNumber(histories)} histories, short of the precision that it aimed for.`;
    const settings = ending === "stopped" ? { ...this.settings, stopAt: histories } : this.settings;
    return { ...conclude(this.study, settings, computed), simulation };
  }
}
