import type { StudyDocument } from "@meantime/model";
import { resolveStudy } from "@meantime/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import type { Estimate } from "../estimate";
import { sum } from "../math/sorted";
import { solveSync } from "../solve";
import { solveIndependent } from "./exact/independent";
import { solveMarkov } from "./exact/markov/markov";
import { randomStudies } from "./random-models.fixture";
import { compile } from "./simulation/compile";
import { Simulator } from "./simulation/engine/simulator";
import { Stage } from "./simulation/engine/workshop";
import { Draws } from "./simulation/random/draws";
import { buildSystem } from "./system/build";

const systemOf = (study: StudyDocument) => buildSystem(resolveStudy(study).options[0].model);
const simulated = (study: StudyDocument, histories: number) =>
  solveSync(study, { method: "simulation", histories }).options[0].work ?? expect.unreachable();
const forAll = (memoryless: boolean, numRuns: number, holds: (study: StudyDocument) => void) =>
  fc.assert(fc.property(randomStudies(memoryless), holds), { numRuns, seed: 5 });
const total = (parts: Estimate[]) => sum(parts.map(({ value }) => value));

test("hours and money add up, however the rules are mixed", () => {
  forAll(false, 80, (study) => {
    const work = simulated(study, 64);
    const { causes, items, costs, years, crews, systemFailures } = work.explanation ?? expect.unreachable();
    const lost = work.negativeHours.value;
    expect(work.positiveHours.value + lost).toBeCloseTo(work.horizon, 7);
    expect(total(causes.map(({ lostHours }) => lostHours))).toBeCloseTo(lost, 7);
    expect(total(items.map(({ lostHours }) => lostHours))).toBeCloseTo(lost, 7);
    expect(total(items.map((item) => item.systemFailures))).toBeCloseTo(systemFailures.value, 7);
    for (const item of items)
      expect(total(item.modes.map(({ lostHours }) => lostHours))).toBeLessThanOrEqual(item.lostHours.value + 1e-7);
    expect(total(costs.map(({ cost }) => cost))).toBeCloseTo(work.cost.value, 5);
    expect(total(years.map(({ cost }) => cost))).toBeCloseTo(work.cost.value, 5);
    expect(work.revenue.value - work.cost.value).toBeCloseTo(work.profit.value, 5);
    expect(work.production.value).toBeLessThanOrEqual(work.effectiveness.value + 1e-12);
    for (const { utilisation } of crews) expect(utilisation.value).toBeLessThanOrEqual(1 + 1e-12);
    // The curve is counted apart from the hours. Each change of state moves its integral by half an interval at most.
    const interval = work.horizon / (work.curve.length - 1);
    const area = interval * (total(work.curve) - (work.curve[0].value + (work.curve.at(-1)?.value ?? 0)) / 2);
    expect(Math.abs(area - work.positiveHours.value)).toBeLessThan(3 * interval);
  });
});

test("stock and crews are conserved, and nobody waits beside a part or a free member", () => {
  let waits = 0;
  forAll(false, 120, (study) => {
    const plant = compile(resolveStudy(study).options[0].model);
    const simulator = new Simulator(plant, new Draws(plant.streams, "conservation"));
    const { history } = simulator;
    const { crews, stores, orders } = history.workshop;
    const [store] = stores;
    let returned = 0;
    const takeBack = store.takeBack.bind(store);
    store.takeBack = (...order) => {
      returned++;
      takeBack(...order);
    };
    for (let block = 0; block < 25; block++) {
      returned = 0;
      simulator.startBlock(block);
      simulator.playEvents();
      // The ledgers are private: this is an audit of them against the orders' own stages.
      for (const [place, crew] of crews.entries()) {
        const own = orders.filter((order) => order.crew === crew);
        const waiting = own.filter(({ stage }) => stage === Stage.awaitingCrew).length;
        expect(crew.free).toBe(plant.crews[place].size - own.filter(({ stage }) => stage >= Stage.calledOut).length);
        expect(crew.line.length).toBe(waiting);
        if (plant.crews[place].shifts.length === 0) expect(Math.min(crew.free, waiting)).toBe(0);
        waits += waiting;
      }
      store.takeStock();
      const { stock, reorderQuantity } = plant.stores[0];
      const owed = orders.filter(({ stage }) => stage === Stage.awaitingPart).length;
      const taken = history.sums(plant.tallies.demands)[0] - returned;
      const delivered = store.position - stock + taken - store.open * reorderQuantity;
      expect(delivered % reorderQuantity).toBe(0);
      expect(stock + delivered).toBe(store.shelf + (taken - owed));
      expect(store.line.length).toBe(owed);
      // A delivery that is due exactly at the horizon is on the shelf here, and has served nobody.
      if (store.arrivals.every((time) => time !== plant.system.horizon)) expect(Math.min(owed, store.shelf)).toBe(0);
      waits += owed;
      history.finish();
    }
  });
  expect(waits).toBeGreaterThan(500);
});

test("simulation agrees with the Markov chain", () => {
  const HISTORIES = 4096;
  const gaps: number[] = [];
  forAll(true, 60, (study) => {
    const exact = solveMarkov(systemOf(study));
    if (typeof exact === "string") expect.unreachable(exact);
    const work = simulated(study, HISTORIES);
    const pairs = [
      ...(["negativeHours", "production", "reliability", "revenue", "cost"] as const).map((key) => [
        exact[key],
        work[key],
      ]),
      ...exact.items.map(({ failures }, item) => [failures, work.items[item].failures]),
      ...[16, 256].map((point) => [exact.curve[point], work.curve[point]]),
    ];
    for (const [wanted, found] of pairs) {
      if (!wanted || !found) expect.unreachable();
      // What no history showed may still have a probability of about one in their number.
      const error = Math.hypot(found.error, Math.max(1, wanted.value) / HISTORIES);
      gaps.push((found.value - wanted.value) / error);
      expect(Math.abs(found.value - wanted.value)).toBeLessThan(5 * error);
    }
  });
  expect(Math.sqrt(sum(gaps.map((gap) => gap * gap)) / gaps.length)).toBeLessThan(1.2);
});

test("the Markov chain agrees with the closed form where items are independent", () => {
  let compared = 0;
  forAll(true, 60, ({ model }) => {
    const items = ((model?.items ?? []) as object[]).map((item) => {
      const { id, life, repair, modes, capacity, repairCost } = item as Record<string, never>;
      return { id, life, repair, modes, capacity, repairCost };
    });
    const { horizon, structure, economics } = model ?? {};
    const system = systemOf({ format: 1, model: { horizon, structure, economics, items, ageWhileDown: true } });
    const [chain, closed] = [solveMarkov(system), solveIndependent(system)];
    if (typeof closed === "string" || typeof chain === "string") return;
    compared++;
    for (const key of ["negativeHours", "production", "revenue", "cost"] as const)
      expect(Math.abs(chain[key].value - closed[key].value)).toBeLessThanOrEqual(chain[key].error + closed[key].error);
  });
  expect(compared).toBeGreaterThan(15);
});
