// How often a simulation's 95% interval holds the exact value, over many seeds.
import type { JsonObject } from "@meantime/model";
import { type Estimate, type SolveSettings, solveSync, Z95 } from "@meantime/solver";

const SEEDS = 1000;
const HISTORIES = 10_000;
const [LEAST, MOST] = [0.93, 0.97];

const exponential = (mean: number): JsonObject => ({ type: "exponential", mean });
const weibull = (scale: number, shape: number): JsonObject => ({ type: "weibull", scale, shape });
const three = ["a", "b", "c"];
const wearing = three.map((id, index) => ({
  id,
  life: weibull(3000 + 1500 * index, 2.5),
  repair: { type: "lognormal", mean: 200, sd: 100 },
}));
const random = three.map((id) => ({ id, life: exponential(3000), repair: exponential(200) }));

const models: Record<string, JsonObject> = {
  "One exponential item": { items: random.slice(0, 1) },
  "Early failures": { items: [{ id: "a", life: weibull(5000, 0.5), repair: 72 }] },
  "A replacement group": { items: wearing, groups: [{ id: "all", items: three }] },
  "Two of three, wearing": { items: wearing, ageWhileDown: true, structure: { atLeast: 2, of: three } },
  "Standby with one crew": {
    items: random.map((item) => ({ ...item, crew: "fitter" })),
    crews: [{ id: "fitter", size: 1 }],
    structure: { standby: three, need: 2, startFailure: 0.05 },
  },
};

function lostWork(model: JsonObject, settings: SolveSettings): Estimate {
  const { work } = solveSync({ format: 1, model: { horizon: "1 y", ...model } }, settings).options[0];
  if (!work) throw new Error("The model has no expected work.");
  return work.negativeHours;
}

for (const [name, model] of Object.entries(models)) {
  const exact = lostWork(model, { method: "exact" }).value;
  let covered = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const { value, error } = lostWork(model, { method: "simulation", histories: HISTORIES, seed: `seed ${seed}` });
    if (Math.abs(value - exact) <= Z95 * error) covered++;
  }
  console.log(`${name}: ${(100 * covered) / SEEDS}% of ${SEEDS} intervals hold the exact value`);
  if (covered < LEAST * SEEDS || covered > MOST * SEEDS) process.exitCode = 1;
}
