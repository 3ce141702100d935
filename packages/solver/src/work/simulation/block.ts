import { sum } from "../../math/sorted";
import type { SampleHistory } from "../result";
import { buildSystem } from "../system/build";
import { rollUp } from "../system/system";
import { Plant } from "./engine/plant";
import { Recorder } from "./engine/recorder";
import { Simulator } from "./engine/simulator";
import { blockAt, historiesInBlock, type SimulationJob } from "./job";
import { KEPT_HISTORIES, Layout, type Section, TOTAL } from "./layout";
import { Draws } from "./random/draws";
import { kroneckerSteps, Laws } from "./random/streams";

function play(simulator: Simulator, histories: number, totals: Float64Array, kept: Float64Array): void {
  const { outages, accounts } = simulator.fleet;
  const { horizon } = simulator.plant.system;
  for (let history = 0; history < histories; history++) {
    simulator.playHistory();
    totals[TOTAL.negativeHours] += outages.lostHours;
    totals[TOTAL.production] += outages.reducedHours;
    totals[TOTAL.firstFailure] += Math.min(horizon, outages.firstFailure);
    if (!outages.everStopped) totals[TOTAL.reliability]++;
    if (outages.firstFailure < Infinity) totals[TOTAL.shareFailed]++;
    if (history < KEPT_HISTORIES) {
      kept[history] = horizon - outages.lostHours;
      kept[KEPT_HISTORIES + history] = accounts.profit;
    }
  }
}

// With these two loops inside it, V8 would optimise all of `runOption`, which costs more than it ever saves.
function countUp(curve: Float64Array, histories: number, stops: ArrayLike<number>): void {
  for (let point = 0, up = histories; point < curve.length; point++) {
    up -= stops[point];
    curve[point] = up;
  }
}

function divide(sums: Float64Array, histories: number): void {
  for (let index = 0; index < sums.length; index++) sums[index] /= histories;
}

/** Plays one block for one option, and writes its means. */
function runOption(simulator: Simulator, layout: Layout, block: number, histories: number, output: Float64Array): void {
  const section = (name: Section): Float64Array => output.subarray(...layout.range(name));
  const { plant, fleet, workshop } = simulator;
  const { outages, accounts } = fleet;
  const { system } = plant;
  const totals = section("totals");
  simulator.startBlock(block);
  play(simulator, histories, totals, output.subarray(layout.means));

  const [failures, preventives, lostByItem, systemFailures] = [
    section("failures"),
    section("preventives"),
    section("lostByItem"),
    section("systemFailuresByItem"),
  ];
  for (const { index, item, kind } of system.causes) {
    failures[item] += simulator.failures[index];
    lostByItem[item] += outages.lostByCause[index];
    if (kind !== "service") systemFailures[item] += outages.stopsByCause[index];
  }
  for (const [unit, { service }] of system.units.entries())
    if (service) preventives[service.item] += workshop.preventives[unit];
  rollUp(system, failures);
  rollUp(system, preventives);

  totals[TOTAL.positiveHours] = histories * system.horizon - totals[TOTAL.negativeHours];
  totals[TOTAL.production] = (totals[TOTAL.positiveHours] - totals[TOTAL.production]) / system.horizon;
  totals[TOTAL.revenue] = sum(accounts.yearRevenues);
  totals[TOTAL.cost] = sum(accounts.costs);
  totals[TOTAL.profit] = totals[TOTAL.revenue] - totals[TOTAL.cost];
  totals[TOTAL.systemFailures] = sum(systemFailures);
  totals[TOTAL.stops] = sum(outages.stopsByCause);
  section("lostByCause").set(outages.lostByCause);
  section("lostByState").set(outages.lostByState);
  section("costs").set(accounts.costs);
  section("yearRevenues").set(accounts.yearRevenues);
  section("yearCosts").set(accounts.yearCosts);
  section("workedHours").set(workshop.crews.workedHours);
  section("waitingHours").set(workshop.crews.waitingHours);
  section("demands").set(workshop.stores.demands);
  section("stockOuts").set(workshop.stores.stockOuts);
  section("stockHours").set(workshop.stores.stockHours);
  countUp(section("curve"), histories, outages.curveSteps);
  divide(output.subarray(0, layout.means), histories);
}

/** A block's result depends only on the job and the block's index, so any thread or machine may compute it. */
export interface BlockRunner {
  (index: number): Float64Array;
  /** Each option's tabulated quantiles. Another runner of the job that is given them starts sooner. */
  readonly tables: Float64Array[];
}

export function runnerFor(plants: readonly Plant[], job: SimulationJob, tables?: Float64Array[]): BlockRunner {
  const steps = kroneckerSteps(plants.flatMap(({ streams }) => streams));
  const options = plants.map((plant, index) => ({
    simulator: new Simulator(plant, new Draws(plant.streams, job.seed, steps, tables?.[index])),
    layout: new Layout(plant.system),
  }));
  const run = (index: number): Float64Array => {
    const { block, option } = blockAt(job, index);
    const { simulator, layout } = options[option];
    const output = new Float64Array(layout.length);
    runOption(simulator, layout, block, historiesInBlock(job.stages, block), output);
    return output;
  };
  return Object.assign(run, { tables: options.map(({ simulator }) => simulator.fleet.draws.tables) });
}

/** Compiles a job once, for a worker that will compute many of its blocks. */
export function createBlockRunner(job: SimulationJob, tables?: Float64Array[]): BlockRunner {
  const laws = new Laws();
  return runnerFor(
    job.models.map((model) => new Plant(buildSystem(model), laws)),
    job,
    tables,
  );
}

/** One history, written down. Options share its luck. */
export function sampleHistory(plant: Plant, seed: string): SampleHistory {
  const recorder = new Recorder(plant.system);
  const simulator = new Simulator(plant, new Draws(plant.streams, seed), recorder);
  simulator.startBlock(0);
  simulator.playHistory();
  return recorder.finish();
}
