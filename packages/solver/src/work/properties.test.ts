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
import { NONE, Plant } from "./simulation/engine/plant";
import { Simulator } from "./simulation/engine/simulator";
import { PREVENTIVE, REPAIR, WAITING_FOR_CREW, WAITING_FOR_PART } from "./simulation/engine/states";
import { Draws } from "./simulation/random/draws";
import { Laws } from "./simulation/random/streams";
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
    const plant = new Plant(systemOf(study), new Laws());
    const simulator = new Simulator(plant, new Draws(plant.streams, "conservation"));
    const { state } = simulator.fleet.structure;
    const units = [...state.keys()];
    // The ledgers are private: this is an audit of them against the units' own states.
    const { crews, stores, job } = simulator.workshop as unknown as {
      job: Uint8Array;
      crews: { free: Int32Array; waiting: Int32Array };
      stores: { shelf: Float64Array; demands: Float64Array; orders: { open: number }[] };
    };
    const AWAITING_GROUP = 4;
    for (let history = 0; history < 25; history++) {
      simulator.startBlock(history);
      simulator.playHistory();
      for (const [crew, { size }] of plant.crews.entries()) {
        const wanting = units.filter(
          (unit) =>
            plant.crewOf[unit] === crew &&
            [REPAIR, PREVENTIVE, WAITING_FOR_CREW].includes(state[unit]) &&
            job[unit] !== AWAITING_GROUP,
        ).length;
        expect(crews.free[crew]).toBe(Math.max(0, size - wanting));
        expect(crews.waiting[crew]).toBe(Math.max(0, wanting - size));
        waits += crews.waiting[crew];
      }
      const [{ stock, reorderPoint = stock - 1, reorderQuantity }] = plant.stores;
      const owed = units.filter((unit) => state[unit] === WAITING_FOR_PART).length;
      const needed = reorderPoint + 1 - stock + stores.demands[0];
      const ordered = plant.leadTime[0] === NONE ? 0 : Math.max(0, Math.ceil(needed / reorderQuantity));
      const delivered = (ordered - stores.orders[0].open) * reorderQuantity;
      expect(stock + delivered).toBe(stores.shelf[0] + (stores.demands[0] - owed));
      expect(Math.min(owed, stores.shelf[0])).toBe(0);
      waits += owed;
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
