import { Budget, NeedsMoreSteps } from "../logic/budget";

/** Whatever has been spent, a function gets this many steps, so that small ones are always exact. */
const FEWEST_STEPS = 300_000;
/** The share of their steps that functions get for a first try. */
const TRIALS = 0.3;
/** The share of what is left that one piece of unplanned work may take. */
const UNPLANNED = 0.5;

/** A fault tree is solved, and then analysed. */
export const STAGES_OF_A_TREE = 2;

type TreeProgress = (share: number, message: string) => void;

interface Job<T> {
  /** What is being done, for people. */
  message: string;
  /** It may be stopped by `NeedsMoreSteps`, and is then run again. */
  run(budget: Budget): T;
}

/** One budget for all of a model's decision diagrams, and one for their cut sets, with word of how far it has got. */
export class Effort {
  private readonly cutSets = new Budget();
  private readonly whole: number;
  private readonly wholeSteps: number;
  private done = 0;
  private reached = 0;

  /** `planned` is how many jobs and other stages are expected. */
  constructor(
    private readonly planned = 1,
    private readonly onProgress: TreeProgress = () => {},
    private readonly left = new Budget(),
  ) {
    this.wholeSteps = left.steps;
    this.whole = left.steps + left.boundSteps;
  }

  /** `underWay` steps have been spent but not yet taken off. */
  report(message: string, underWay = 0): void {
    const spent = 1 - (this.left.steps + this.left.boundSteps - underWay) / (this.whole || 1);
    this.reached = Math.min(1, Math.max(this.reached, 0.9 * spent, (0.95 * this.done) / (this.planned || 1)));
    this.onProgress(this.reached, message);
  }

  /** For a stage that takes no steps of the budget. */
  begin(message: string): void {
    this.report(message);
    this.done++;
  }

  private attempt<T>({ message, run }: Job<T>, steps: number, boundSteps: number, isTrial: boolean): T {
    const given = Math.max(steps, Math.min(FEWEST_STEPS, this.wholeSteps));
    const budget = new Budget(given, this.left.nodes, boundSteps);
    budget.isTrial = isTrial;
    budget.onSpending = () => this.report(message, given - budget.steps + boundSteps - budget.boundSteps);
    this.report(message);
    try {
      return run(budget);
    } finally {
      this.left.steps = Math.max(0, this.left.steps - (given - budget.steps));
      this.left.boundSteps = Math.max(0, this.left.boundSteps - (boundSteps - budget.boundSteps));
    }
  }

  /**
   * Runs jobs on a share of what is left. Each first gets a little, and those that need more then divide the rest, so
   * that a hard function does not starve the easy ones, nor they hold back steps that it could use.
   */
  all<T>(jobs: Job<T>[], share: number): T[] {
    const { left } = this;
    const keptSteps = (1 - share) * left.steps;
    const keptForBounds = (1 - share) * left.boundSteps;
    const trial = (TRIALS * share * left.steps) / jobs.length;
    const results = new Map<Job<T>, T>();
    for (const job of jobs.length > 1 ? jobs : []) {
      try {
        results.set(job, this.attempt(job, trial, 0, true));
        this.done++;
      } catch (error) {
        if (!(error instanceof NeedsMoreSteps)) throw error;
      }
    }
    const hard = jobs.filter((job) => !results.has(job));
    hard.forEach((job, index) => {
      const among = hard.length - index;
      const steps = (left.steps - keptSteps) / among;
      results.set(job, this.attempt(job, steps, Math.max(0, left.boundSteps - keptForBounds) / among, false));
      this.done++;
    });
    return jobs.map((job) => results.get(job) as T);
  }

  one<T>(job: Job<T>): T {
    return this.attempt(job, UNPLANNED * this.left.steps, UNPLANNED * this.left.boundSteps, false);
  }

  /** Runs a search for cut sets on what all such searches have left, of which it may take half unless it is alone. */
  forCutSets<T>(search: (budget: Budget) => T): T {
    const given = Math.max(FEWEST_STEPS, (this.planned > STAGES_OF_A_TREE ? UNPLANNED : 1) * this.cutSets.steps);
    const budget = new Budget(given);
    const found = search(budget);
    this.cutSets.steps -= given - budget.steps;
    return found;
  }
}
