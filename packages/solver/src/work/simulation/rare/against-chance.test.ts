import { expect, test } from "vitest";
import { createBlockRunner, solve } from "../../../index";
import { exponential, weibull } from "../../../testing/work";

// No exact method knows these rules. Their losses are rare enough to be forced, and just frequent enough for chance.
const pump = (id, keys) => ({ id, life: weibull(3000, 2), repair: weibull(60, 2), repairCost: 10, ...keys });
const pair = (keys) => ["a", "b"].map((id) => pump(id, keys));
const parallel = { parallel: ["a", "b"] };
const MODELS = {
  "shared load, seasons and imperfect repair": {
    items: pair({ restoration: 0.5, age: 300 }),
    structure: { ...parallel, loadExponent: 1.5 },
    seasons: [
      { id: "hot", duration: 300, ageing: 1.5 },
      { id: "cold", duration: 200, ageing: 0.3 },
    ],
  },
  "warm standby that reverts, with tasks and a crew on shift": {
    items: pair({ crew: "c", repair: 20, tasks: [{ id: "t", every: 900, duration: 4 }] }),
    crews: [{ id: "c", size: 1, shifts: [{ id: "day", start: 8, duration: 8 }] }],
    structure: { standby: ["a", "b"], revert: true, dormantAgeing: 0.5, startFailure: 0.02 },
  },
  "hidden failures and a group": {
    items: [pump("a", { hidden: true, life: exponential(9000), inspection: { every: 400 } }), pump("b"), pump("c")],
    groups: [{ id: "g", items: ["b", "c"] }],
    structure: { parallel: ["a", { series: ["b", "c"] }] },
  },
  "degraded modes, a ramp and a tank": {
    items: [
      pump("a", {
        life: weibull(12_000, 2),
        capacity: 1.2,
        modes: [{ id: "worn", rate: 1e-5, derate: 0.6, delay: 100 }],
      }),
      pump("b", { life: exponential(1e5) }),
    ],
    buffers: [{ id: "t", size: 20 }],
    rampUp: 10,
    structure: { series: ["a", { buffer: "t" }, "b"] },
  },
  "a monitored ageing item with two modes": {
    items: [
      pump("a", {
        life: weibull(9000, 2.5),
        age: 1000,
        modes: [{ id: "m", rate: 5e-6 }],
        inspection: { every: 300, warning: 500, detection: 0.4 },
        preventive: { duration: 5, cost: 3 },
      }),
    ],
  },
  "phases, a network and a shutdown": {
    items: ["a", "b", "c"].map((id) => pump(id, { life: weibull(id === "c" ? 12_000 : 3000, 2) })),
    shutdowns: [{ id: "s", every: 1300, duration: 0, renews: ["a"] }],
    seasons: [
      {
        id: "one",
        duration: 700,
        structure: {
          source: "in",
          sink: "out",
          network: ["a", "b"].map((id) => ({ id, from: "in", to: "out", through: id })),
        },
      },
      { id: "two", duration: 300, structure: { series: ["c", parallel] } },
    ],
  },
  "an ageing shock and a store with a fixed lead time": {
    items: pair({ life: weibull(6000, 1.5), spare: "s", repair: 2 }),
    stores: [{ id: "s", stock: 1, leadTime: 400 }],
    shocks: [{ id: "storm", interval: weibull(20_000, 1.5), items: ["a"], probability: 0.7 }],
  },
};
const SCALE = Number(process.env.MEANTIME_FUZZ ?? 1);

test.each(Object.entries(MODELS))("forcing agrees with chance: %s", async (_, keys) => {
  const study = { format: 1, model: { horizon: 2000, economics: { downtimeCostPerHour: 1 }, ...keys } };
  const solved = async (histories, change) => {
    const runners = [];
    const runBlock = async (job, index) => {
      expect(job.forcing).toBeDefined();
      runners[0] ??= createBlockRunner({ ...job, ...change });
      return runners[0](index);
    };
    return (await solve(study, { method: "simulation", histories: SCALE * histories }, { runBlock })).options[0].work;
  };
  const forced = await solved(keys.crews ? 10_000 : 3000, {});
  const plain = await solved(keys.crews ? 80_000 : 24_000, { forcing: undefined });
  for (const key of ["negativeHours", "lostProduction", "cost"]) {
    const error = Math.hypot(forced[key].error, plain[key].error);
    expect(Math.abs(forced[key].value - plain[key].value), key).toBeLessThan(4.5 * error);
    expect(error, key).toBeLessThan(0.15 * plain[key].value);
  }
});
