import { checkStudy, resolveStudy } from "@meantime/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../math/sorted";
import { randomPlants } from "../random-plants.fixture";
import { MaxFlow } from "../system/max-flow";
import { runnerFor } from "./block";
import { compile } from "./compile";
import { Simulator } from "./engine/simulator";
import { UP } from "./engine/states";
import { Stage } from "./engine/workshop";
import { Outcome } from "./outcome";
import { Draws } from "./random/draws";
import { Flow } from "./rules/flow";

const total = (parts, key) => sum(parts.map((part) => part[key].value));
const near = (value, expected, size) => expect(Math.abs(value - expected)).toBeLessThanOrEqual(1e-7 * size);

function forAll(numRuns, holds) {
  const plants = randomPlants().filter((study) => checkStudy(study).length === 0);
  fc.assert(
    fc.property(plants, (study) => void holds(compile(resolveStudy(study).options[0].model))),
    { numRuns, seed: 13 },
  );
}

function outcomeOf(plant, order = [0, 1]) {
  const run = runnerFor([plant], {
    seed: "plant",
    models: [plant.system.model],
    stages: [{ blocks: 2, histories: 12 }],
  });
  const blocks = new Map(order.map((index) => [index, run(index)]));
  const outcome = new Outcome(plant, { forced: [], unseen: () => ({ amount: 0, name: "" }) });
  for (const index of [0, 1]) outcome.add(blocks.get(index), 6);
  return outcome;
}

test("losses, hours and money add up, however the rules of plants are mixed", () => {
  const seen = new Set();
  forAll(60, (plant) => {
    const outcome = outcomeOf(plant);
    const work = outcome.figures("");
    const { items, causes, costs, lostHours, lostProduction, systemFailures } = outcome.explanation(0);
    const { horizon, model } = plant.system;
    const size = horizon * model.demand.peak;
    for (const [key, whole] of Object.entries({ lostHours, lostProduction })) {
      near(total(items, key), whole.value, size);
      near(total(causes, key), whole.value, size);
      for (const item of items) {
        near(total(item.reasons, key), item[key].value, size);
        for (const reason of item.reasons) near(total(reason.causes, key), reason[key].value, size);
        expect(item[key].value).toBeGreaterThanOrEqual(-1e-9);
      }
    }
    near(total(items, "systemFailures"), systemFailures.value, 100);
    near(total(work.years, "lostProduction"), lostProduction.value, size);
    near(total(work.levels, "share"), 1, 1);
    near(horizon * (1 - total(work.meanCurve, "availability") / work.meanCurve.length), lostHours.value, horizon);
    near(total(costs, "cost"), work.cost.value, 1e4);
    if (model.demand.profile.length === 0) {
      // The levels are counted apart from the losses, in whole percents.
      const meanLevel = sum(work.levels.map(({ id, share }) => (Number(id) * share.value) / 100));
      expect(Math.abs(meanLevel - work.production.value)).toBeLessThanOrEqual(0.005 + 1e-9);
    }
    for (const cause of causes) if (cause.lostProduction.value > 0) seen.add(cause.id);
  });
  expect([...seen]).toEqual(expect.arrayContaining(["degraded", "shutdown", "rampUp", "capacity", "preventive"]));
});

test("a history leaves nothing behind for the next, so blocks give the same bits in any order", () => {
  forAll(25, (plant) => expect(outcomeOf(plant, [1, 0]).explanation(0)).toEqual(outcomeOf(plant).explanation(0)));
});

/** The flow of a block, worked out afresh from its assets. */
function flowOf(block, flow, peak) {
  const { asset, gate, members } = block;
  if (block.allowed < 0) return 0;
  if (asset) {
    const derate = sum(asset.faults.map((fault) => fault.derate));
    const { capacity } = asset.unit;
    return asset.state !== UP ? 0 : derate === 0 ? capacity : (1 - derate) * (capacity < Infinity ? capacity : peak);
  }
  if (flow.stages[block.index].holds) return Infinity;
  const flows = members.map((member) => (member.isIdle ? 0 : flowOf(member, flow, peak)));
  if (gate.network) return minimumCut(gate.network, flows);
  if (gate.type === "series" || gate.type === "buffer") return Math.min(...flows);
  return members.filter(({ isDown }) => !isDown).length < (gate.partLoad ? 1 : gate.need) ? 0 : sum(flows);
}

function minimumCut({ junctions, source, sink, links }, capacities) {
  let least = Infinity;
  for (let side = 0; side < 1 << junctions; side++) {
    const has = (junction) => (side >> junction) & 1;
    if (!has(source) || has(sink)) continue;
    const crosses = ({ from, to, bothWays }) => (has(from) && !has(to)) || (bothWays && has(to) && !has(from));
    least = Math.min(least, sum(capacities.filter((_, link) => crosses(links[link]))));
  }
  return least;
}

test("after every event the flow is that of the assets' states, and no asset is under two jobs or forgotten", () => {
  let events = 0;
  forAll(60, (plant) => {
    const simulator = new Simulator(plant, new Draws(plant.streams, "flow"));
    const { history } = simulator;
    const { peak } = plant.system.model.demand;
    const flow = plant.production && history.shared(Flow);
    const faults = [];
    history.on.settled.push(() => {
      events++;
      const expected = flow && Math.min(peak, flowOf(history.structure.top, flow, peak));
      if (flow && Math.abs(Math.min(peak, flow.top.flow) - expected) > 1e-6 * peak) faults.push("flow");
      const busy = history.workshop.orders.filter(({ stage, running }) =>
        running ? stage === Stage.working : stage !== Stage.closed,
      );
      if (busy.some((order) => order.asset.order !== order || order.asset.state === UP)) faults.push("job");
      if (history.assets.some(({ state, isAgeing }) => isAgeing !== (state === UP))) faults.push("ageing");
    });
    simulator.startBlock(0);
    for (let count = 0; count < 4; count++) simulator.playHistory();
    expect(faults.slice(0, 3)).toEqual([]);
  });
  expect(events).toBeGreaterThan(10_000);
});

test("the maximum flow is conserved at each junction, and equals the minimum cut", () => {
  const link = fc.record({ from: fc.nat(4), to: fc.nat(4), bothWays: fc.boolean(), capacity: fc.nat(9) });
  fc.assert(
    fc.property(
      fc.array(
        link.filter(({ from, to }) => from !== to),
        { minLength: 6, maxLength: 12 },
      ),
      (links) => {
        const network = { junctions: 5, source: 0, sink: 1, links };
        const solver = new MaxFlow(network, 1e-9);
        solver.capacities.set(links.map(({ capacity }) => capacity));
        const most = solver.solve();
        expect(most).toBe(minimumCut(network, [...solver.capacities]));
        const gain = (junction) =>
          sum(links.map(({ from, to }, index) => solver.flows[index] * ((to === junction) - (from === junction))));
        expect([gain(0) + most, gain(1) - most, gain(2), gain(3), gain(4)].map(Math.abs)).toEqual([0, 0, 0, 0, 0]);
      },
    ),
    { seed: 2, numRuns: 200 },
  );
});

test("what a line of tanks delivers is what a plain stepping of their levels gives", () => {
  const STEP = 0.01;
  const machine = fc.record({
    life: fc.integer({ min: 15, max: 60 }),
    repair: fc.integer({ min: 2, max: 20 }),
    capacity: fc.constantFrom(0.8, 1, 1.3, 2),
  });
  const sizes = fc.array(fc.constantFrom(1, 4, 15), { minLength: 2, maxLength: 2 });
  const profile = fc.constantFrom([1], [1, 0.4, 0.7]);
  fc.assert(
    fc.property(fc.array(machine, { minLength: 3, maxLength: 3 }), sizes, profile, (machines, size, shares) => {
      const model = {
        horizon: 200,
        ageWhileDown: true,
        demand: { step: 9, profile: shares },
        items: machines.map((entry, index) => ({ id: `m${index}`, ...entry })),
        buffers: size.map((full, index) => ({ id: `t${index}`, size: full, initial: full / 2 })),
        structure: { series: ["m0", { buffer: "t0" }, "m1", { buffer: "t1" }, "m2"] },
      };
      const work = outcomeOf(compile(resolveStudy({ format: 1, model }).options[0].model)).figures("");
      const level = size.map((full) => full / 2);
      const levelHours = [0, 0];
      let lost = 0;
      for (let time = STEP / 2; time < 200; time += STEP) {
        const [first, second, third] = machines.map(({ life, repair, capacity }) =>
          time % (life + repair) < life ? capacity * STEP : 0,
        );
        const demand = shares[Math.floor(time / 9) % shares.length] * STEP;
        const out = Math.min(demand, third, level[1] + Math.min(second, level[0] + first));
        const between = Math.min(second, level[0] + first, size[1] - level[1] + out);
        level[0] += Math.min(first, size[0] - level[0] + between) - between;
        level[1] += between - out;
        lost += demand - out;
        for (const tank of [0, 1]) levelHours[tank] += level[tank] * STEP;
      }
      expect(work.lostProduction.value).toBeCloseTo(lost, 4);
      for (const tank of [0, 1]) expect(work.buffers[tank].meanLevel.value).toBeCloseTo(levelHours[tank] / 200, 2);
    }),
    { seed: 3, numRuns: 25 },
  );
});
