import type { Goal } from "@meantime/model";
import { hypot } from "../../math/elementary";
import type { Settings } from "../../settings";
import { type BlockRunner, blockLength, runnerFor } from "./block";
import type { Plant } from "./engine/plant";
import { TOTAL } from "./engine/totals";
import { blockAt, eventsOf, historiesInBlock, indexOfBlock, planStages, type SimulationJob } from "./job";
import { Outcome } from "./outcome";
import type { Measure } from "./rare/loss-events";
import { Rarity } from "./rare/rarity";
import { differenceError } from "./replicates";

const GOAL_TOTAL: Record<Goal, number> = {
  work: TOTAL.negativeHours,
  production: TOTAL.lostProduction,
  profit: TOTAL.profit,
  cost: TOTAL.cost,
};

const GOAL_MEASURE: Record<Goal, Measure> = { work: "hours", production: "production", profit: "profit", cost: "cost" };

/** The options of a study that are simulated together, on shared luck. Each option's blocks are added in order. */
export class Simulation {
  readonly job: SimulationJob;
  readonly outcomes: Outcome[];
  /** Roughly how many events have been simulated. */
  spent = 0;
  /** Of the option that has come furthest. */
  histories = 0;
  /** By option, then by block: the mean of the goal. */
  private readonly goals: number[][];
  /** By block, as far as any option has come. */
  private readonly sizes: number[] = [];

  private readonly rarity: Rarity;

  constructor(
    private readonly plants: Plant[],
    { seed, histories }: Pick<Settings, "seed" | "histories">,
    private readonly goal: Goal,
  ) {
    const rarity = new Rarity(plants, GOAL_MEASURE[goal]);
    const { forcing } = rarity;
    const stages = planStages(plants, histories, forcing);
    this.rarity = rarity;
    this.job = { seed, stages, models: plants.map(({ system }) => system.model), ...(forcing && { forcing }) };
    this.outcomes = plants.map(
      (plant, option) =>
        new Outcome(plant, {
          forced: rarity.forcedIn(option),
          unseen: (measure, simulated) => rarity.unseen(measure, simulated, option),
        }),
    );
    this.goals = plants.map(() => []);
  }

  createRunner(): BlockRunner {
    return runnerFor(this.plants, this.job);
  }

  /** The blocks that every option has. */
  get sharedBlocks(): number {
    return Math.min(...this.goals.map(({ length }) => length));
  }

  /** The indices of the blocks that these options lack below `end`, with those that share their luck side by side. */
  missing(outcomes: readonly Outcome[], end: number): number[] {
    const options = [...this.outcomes.keys()].filter((option) => outcomes.includes(this.outcomes[option]));
    const indices: number[] = [];
    for (let block = this.sharedBlocks; block < end; block++)
      for (const option of options)
        if (block >= this.goals[option].length) indices.push(indexOfBlock(this.job, { block, option }));
    return indices;
  }

  /** Roughly how many events a block has. */
  eventsIn(index: number): number {
    const { block, option } = blockAt(this.job, index);
    return historiesInBlock(this.job.stages, block) * eventsOf(this.plants[option], this.job.forcing);
  }

  add(index: number, means: Float64Array): void {
    const { block, option } = blockAt(this.job, index);
    const outcome = this.outcomes[option];
    if (means.length !== blockLength(outcome.plant) || block !== this.goals[option].length)
      throw new Error("A block does not belong to this simulation.");
    if (block === this.sizes.length) {
      this.sizes.push(historiesInBlock(this.job.stages, block));
      this.histories += this.sizes[block];
    }
    outcome.add(means, this.sizes[block]);
    this.goals[option].push(means[GOAL_TOTAL[this.goal]]);
    this.spent += this.eventsIn(index);
  }

  /** The standard error of the difference in the goal between two options, which their shared luck makes small. */
  differenceError(a: Outcome, b: Outcome): number {
    const [first, second] = [a, b].map((outcome) => this.outcomes.indexOf(outcome)).sort((x, y) => y - x);
    const histories = Math.min(a.histories, b.histories);
    const unseen = this.rarity.unseen(GOAL_MEASURE[this.goal], histories, first, second);
    return hypot(differenceError(this.goals[first], this.goals[second], this.sizes), unseen.amount);
  }
}
