import type { Computed } from "./audit";
import type { Lead } from "./compare/compare";
import { type OpenQuestion, openQuestions, optionsToRun } from "./compare/open-questions";
import { square } from "./math/elementary";
import { sum } from "./math/sorted";
import type { SimulationSummary } from "./result";
import { DEFAULT_PRECISION, type Settings } from "./settings";
import { blockAt, MAX_EVENTS } from "./work/simulation/job";
import type { Outcome } from "./work/simulation/outcome";
import type { Simulation } from "./work/simulation/simulation";

/** Events after which a run gives up on a question, at the default precision. The first is under a minute of one core. */
const PATIENCE: Record<OpenQuestion["weight"], number> = { decision: 5e8, figure: 5e7, gain: 1e6, breakdown: 2e6 };
/** A gain may rest on rare events, so however large the plant, it is given at least these histories. */
const HISTORIES_FOR_GAIN = 512;
/** With fewer blocks than this, their scatter says too little about the error to show it or to stop. */
export const FEWEST_BLOCKS = 16;

/** What a plan needs to know of the study that it runs. */
interface Standing {
  compute(): Computed;
  lead(computed: Computed): Lead;
  outcomeOf(option: string): Outcome | undefined;
}

/**
 * Decides which blocks a simulation computes next, and when it ends. It looks only at the end of a stage, and only at
 * results, so the same study stops at the same block on any machine.
 */
export class RunPlan {
  running: readonly Outcome[];
  /** A guess at the events of the whole run. */
  expected = 0;
  private ending: SimulationSummary["ending"] = "asked";
  private batch: number[] = [];
  private added = 0;
  /** The blocks of the stages before the present one. */
  private earlier = 0;

  constructor(
    readonly simulation: Simulation,
    private readonly settings: Settings,
    private readonly standing: Standing,
  ) {
    this.running = simulation.outcomes;
  }

  get summary(): SimulationSummary {
    return { histories: this.simulation.histories, ending: this.ending };
  }

  get isStopped(): boolean {
    return this.ending === "stopped";
  }

  /** The indices of the blocks to compute next. Add them all in order, or until it `isStopped`, before taking more. */
  *batches(): Generator<number[]> {
    const { simulation } = this;
    for (const { blocks } of simulation.job.stages) {
      this.batch = simulation.missing(this.running, this.earlier + blocks);
      this.added = 0;
      const planned = simulation.spent + sum(this.batch.map((index) => simulation.eventsIn(index)));
      this.expected = Math.max(this.expected, planned);
      yield this.batch;
      if (this.isStopped || this.settings.histories !== undefined) return;
      this.earlier += blocks;
      this.look();
      if (this.running.length === 0) return;
    }
  }

  add(means: Float64Array): void {
    this.simulation.add(this.batch[this.added++], means);
    const { stopAt } = this.settings;
    if (stopAt !== undefined && this.canStop && this.simulation.histories >= stopAt) this.stop();
  }

  /** Whether every running option has just finished the same block. */
  get isRowDone(): boolean {
    const { batch, added } = this;
    return added === batch.length || this.numberOf(batch[added]) > this.numberOf(batch[added - 1]);
  }

  /** Only after a row that no option had before do the histories name the point that a run has reached. */
  get canStop(): boolean {
    return this.isRowDone && this.numberOf(this.batch[this.added - 1]) >= Math.max(this.earlier, FEWEST_BLOCKS - 1);
  }

  private numberOf(index: number): number {
    return blockAt(this.simulation.job, index).block;
  }

  stop(): void {
    this.ending = "stopped";
  }

  private look(): void {
    const { simulation, standing } = this;
    const { precision = DEFAULT_PRECISION } = this.settings;
    const computed = standing.compute();
    const { options, comparison } = computed;
    const forGain = Math.min(PATIENCE.decision, (HISTORIES_FOR_GAIN * simulation.spent) / simulation.histories);
    const patience = { ...PATIENCE, gain: Math.max(PATIENCE.gain, forGain) };
    const limitOf = ({ weight }: OpenQuestion): number =>
      Math.min(MAX_EVENTS, patience[weight] * Math.max(1, square(DEFAULT_PRECISION / precision)));
    const lead = standing.lead(computed);
    const all = openQuestions(options, comparison, lead, precision).filter((question) =>
      question.options.some(({ id }) => standing.outcomeOf(id)?.plant.isRandom),
    );
    const open = all.filter((question) => simulation.spent < limitOf(question));
    this.running = optionsToRun(open, options, comparison, lead).flatMap(({ id }) => standing.outcomeOf(id) ?? []);
    this.ending = all.some(({ weight }) => weight === "decision") ? "limit" : "answered";
    // An error falls with the square root of the histories.
    const needs = open.map((question) => Math.min(limitOf(question), simulation.spent * square(question.shortfall)));
    this.expected = Math.max(simulation.spent, ...needs);
  }
}
