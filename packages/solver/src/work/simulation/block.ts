import type { SampleHistory } from "../result";
import { compile } from "./compile";
import type { Plant } from "./engine/plant";
import { Recorder } from "./engine/recorder";
import { Simulator } from "./engine/simulator";
import { blockAt, historiesInBlock, type SimulationJob } from "./job";
import { Draws } from "./random/draws";
import { kroneckerSteps, TimeDistributions } from "./random/streams";
import { ForcedSimulator } from "./rare/forced-simulator";

/** How many histories of each block are kept one by one, for percentiles. */
export const KEPT_HISTORIES = 128;

/** A block holds the means of the plant's tallies, and then the work and the profit of its first few histories. */
export function blockLength({ tallied }: Plant): number {
  return tallied + 2 * KEPT_HISTORIES;
}

/** Writes down the history that has just been played, if it is among the first few. */
function keep({ history: { outages, accounts }, plant }: Simulator, history: number, block: Float64Array): void {
  if (history >= KEPT_HISTORIES) return;
  block[plant.tallied + history] = plant.system.horizon - outages.lostHours;
  block[plant.tallied + KEPT_HISTORIES + history] = accounts.profit;
}

function play(simulator: Simulator, histories: number, output: Float64Array): void {
  for (let history = 0; history < histories; history++) {
    simulator.playHistory();
    keep(simulator, history, output);
  }
}

function divide(sums: Float64Array, histories: number, means: Float64Array): void {
  for (let index = 0; index < sums.length; index++) means[index] = sums[index] / histories;
}

function playBlock(player: Simulator | ForcedSimulator, block: number, histories: number): Float64Array {
  const output = new Float64Array(blockLength(player.plant));
  if (player instanceof ForcedSimulator) {
    const means = output.subarray(0, player.plant.tallied);
    player.playBlock(block, histories, means, (history) => keep(player.simulator, history, output));
    return output;
  }
  player.startBlock(block);
  play(player, histories, output);
  divide(player.closeTallies(histories), histories, output);
  return output;
}

/** A block's result depends only on the job and the block's index, so any thread or machine may compute it. */
export interface BlockRunner {
  (index: number): Float64Array;
  /** Each option's tabulated quantiles. Another runner of the job that is given them starts sooner. */
  readonly tables: Float64Array[];
}

export function runnerFor(plants: readonly Plant[], job: SimulationJob, tables?: Float64Array[]): BlockRunner {
  const steps = kroneckerSteps(plants.flatMap(({ streams }) => streams));
  const { seed, forcing } = job;
  const draws = plants.map(({ streams }, option) => new Draws(streams, seed, steps, tables?.[option]));
  const simulators = plants.map((plant, option) =>
    forcing?.scenarios[option].some(Boolean)
      ? new ForcedSimulator(plant, draws[option], seed, forcing, option)
      : new Simulator(plant, draws[option]),
  );
  const run = (index: number): Float64Array => {
    const { block, option } = blockAt(job, index);
    return playBlock(simulators[option], block, historiesInBlock(job.stages, block));
  };
  return Object.assign(run, { tables: draws.map((own) => own.tables) });
}

/** Compiles a job once, for a worker that will compute many of its blocks. */
export function createBlockRunner(job: SimulationJob, tables?: Float64Array[]): BlockRunner {
  const distributions = new TimeDistributions();
  return runnerFor(
    job.models.map((model) => compile(model, distributions)),
    job,
    tables,
  );
}

/** One history, written down. Options share its luck. */
export function sampleHistory(plant: Plant, seed: string): SampleHistory {
  const recorder = new Recorder(plant.system);
  const simulator = new Simulator(plant, new Draws(plant.streams, seed), recorder);
  simulator.startBlock(0);
  simulator.playEvents();
  return recorder.finish();
}
