import type { Goal } from "@meantime/model";
import { square } from "../../math/elementary";
import { sum } from "../../math/sorted";
import { type BlockRunner, runnerFor } from "./block";
import type { Plant } from "./engine/plant";
import { historiesInBlock, type SimulationJob, type Stage } from "./job";
import { TOTAL } from "./layout";
import { Outcome } from "./outcome";
import { Replicates } from "./replicates";

const GOAL_TOTAL: Record<Goal, number> = {
  work: TOTAL.negativeHours,
  production: TOTAL.production,
  profit: TOTAL.profit,
  cost: TOTAL.cost,
};

/** The options of a study that are simulated together, on shared luck. Blocks are added in order of their index. */
export class Simulation {
  readonly job: SimulationJob;
  readonly outcomes: Outcome[];
  blocksDone = 0;
  /** The goal's difference between each pair of options. */
  private readonly differences: Replicates;

  constructor(
    private readonly plants: Plant[],
    seed: string,
    stages: Stage[],
    private readonly goal: Goal,
  ) {
    this.job = { seed, stages, models: plants.map(({ system }) => system.model) };
    this.outcomes = plants.map((plant) => new Outcome(plant));
    this.differences = new Replicates(square(plants.length));
  }

  createRunner(): BlockRunner {
    return runnerFor(this.plants, this.job);
  }

  add(block: Float64Array): void {
    if (block.length !== sum(this.outcomes.map(({ layout }) => layout.length)))
      throw new Error("A block does not belong to this simulation.");
    const histories = historiesInBlock(this.job.stages, this.blocksDone++);
    let start = 0;
    const goals = this.outcomes.map((outcome) => {
      const own = block.subarray(start, start + outcome.layout.length);
      start += own.length;
      outcome.add(own, histories);
      return own[GOAL_TOTAL[this.goal]];
    });
    this.differences.add(Float64Array.from(goals.flatMap((a) => goals.map((b) => a - b))), histories);
  }

  /** The standard error of the difference in the goal between two options, which their shared luck makes small. */
  differenceError(a: Outcome, b: Outcome): number {
    return this.differences.estimate(this.outcomes.indexOf(a) * this.outcomes.length + this.outcomes.indexOf(b)).error;
  }
}
