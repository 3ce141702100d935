// How often a default run's 95% intervals hold the exact value, and how often it calls the wrong option clearly best.
import { type JsonObject, resolveStudy, type StudyDocument } from "@meantime/model";
import { type Estimate, type SolveSettings, type StudyResult, solveSync, type WorkResult, Z95 } from "@meantime/solver";
import { erlangPumps } from "../packages/solver/src/testing/erlang-pumps";

const SEEDS = Number(process.env.MEANTIME_SEEDS ?? 1000);
const COVERAGE = { least: 0.93, most: 0.97 };
const MOST_WRONG = 0.01;
const YEAR = 8760;

interface Row {
  name: string;
  read(result: StudyResult): Estimate | undefined;
  /** Default: what the exact methods give. */
  truth?: number;
}

interface Case {
  study: StudyDocument;
  settings?: SolveSettings;
  rows: Row[];
  /** The option that is truly best, by very little. */
  best?: string;
}

const exponential = (mean: number): JsonObject => ({ type: "exponential", mean });
const weibull = (scale: number, shape: number): JsonObject => ({ type: "weibull", scale, shape });
const three = ["a", "b", "c"];
const wearing = three.map((id, index) => ({
  id,
  life: weibull(3000 + 1500 * index, 2.5),
  repair: weibull(220, 2),
  repairCost: 500,
}));
const random = three.map((id) => ({ id, life: exponential(3000), repair: exponential(200), repairCost: 500 }));

function work(option: number, pick: (work: WorkResult) => Estimate | undefined): Row["read"] {
  return ({ options }) => options[option].work && pick(options[option].work);
}
const lostWork = (option: number): Row["read"] => work(option, ({ negativeHours }) => negativeHours);
const gain =
  (option: number): Row["read"] =>
  ({ comparison }) =>
    comparison.gains[option];

/** The models are the options of one study, so one run serves them all, and each may be left behind by the others. */
const ordinary: Record<string, JsonObject> = {
  "one exponential item": { items: random.slice(0, 1) },
  "early failures": { items: [{ id: "a", life: weibull(5000, 0.5), repair: 72 }] },
  "a replacement group": { items: wearing, groups: [{ id: "all", items: three }] },
  "two of three, wearing": { items: wearing, ageWhileDown: true, structure: { atLeast: 2, of: three } },
  "standby with one crew": {
    items: random.map((item) => ({ ...item, crew: "fitter" })),
    crews: [{ id: "fitter", size: 1 }],
    structure: { standby: three, need: 2, startFailure: 0.05 },
  },
  // Its work is the sum of three exponential lives.
  "cold spares": { items: three.map((id) => ({ id, life: exponential(500) })), structure: { standby: three } },
};
/** Of a gamma distribution of shape 3. */
const GAMMA_PERCENTILES = { p10: 1.1020653282, p50: 2.6740603137, p90: 5.3223203378 };

const vendor = (id: string, repair: number): JsonObject => ({
  id,
  set: { "/model/items": [{ id, life: weibull(3000, 2), repair: exponential(repair) }] },
});
const pair = erlangPumps({ pumps: 2, meanLife: 50_000, meanRepair: 10, horizon: 5 * YEAR });
const triple = erlangPumps({ pumps: 3, meanLife: 18_000, meanRepair: 10, horizon: 5 * YEAR });

const cases: Record<string, Case> = {
  ordinary: {
    study: {
      format: 1,
      model: { horizon: "1 y", economics: { downtimeCostPerHour: 20, discountRate: 0.08 } },
      optionSet: {
        options: Object.entries(ordinary).map(([id, model]) => ({
          id,
          set: Object.fromEntries(Object.entries(model).map(([key, value]) => [`/model/${key}`, value])),
        })),
      },
    },
    rows: [
      ...Object.keys(ordinary)
        .slice(0, 5)
        .map((name, option) => ({ name: `Lost work, ${name}`, read: lostWork(option) })),
      { name: "Cost, a replacement group", read: work(2, ({ cost }) => cost) },
      { name: "Cost, standby with one crew", read: work(4, ({ cost }) => cost) },
      { name: "Gain of an option that lost", read: gain(2) },
      ...(["p10", "p50", "p90"] as const).map((key) => ({
        name: `${key.toUpperCase()} of the work, cold spares`,
        truth: 500 * GAMMA_PERCENTILES[key],
        read: work(5, ({ explanation }) => {
          const percentiles = explanation?.workPercentiles;
          return percentiles?.errors && { value: percentiles[key], error: percentiles.errors[key] };
        }),
      })),
    ],
  },
  close: {
    study: {
      format: 1,
      model: { horizon: "1 y" },
      optionSet: { options: [vendor("a", 50), vendor("b", 50.01), vendor("c", 50.5)] },
    },
    best: "a",
    rows: [
      { name: "Gain, options 0.02% apart", read: gain(1) },
      { name: "Gain, options 1% apart", read: gain(2) },
    ],
  },
  near: {
    study: { format: 1, model: { horizon: "1 y" }, optionSet: { options: [vendor("a", 50), vendor("b", 50.01)] } },
    best: "a",
    rows: [],
  },
  insurance: {
    study: {
      format: 1,
      model: {
        horizon: "25 y",
        ageWhileDown: true,
        economics: { revenuePerHour: 5000 },
        items: [
          { id: "machine", rate: "10 /y", repair: exponential(20) },
          { id: "transformer", rate: "0.0002 /y", repair: exponential(YEAR) },
        ],
      },
      optionSet: {
        goal: "profit",
        options: [
          { id: "as-is" },
          { id: "spare", investment: 20_000, scale: { "/model/items/transformer/repair": 0.02 } },
        ],
      },
    },
    rows: [
      { name: "Gain of an insurance spare", read: gain(1) },
      { name: "Lost work, a rare loss among frequent ones", read: lostWork(0) },
    ],
  },
  pair: {
    study: { format: 1, model: pair.model },
    settings: { precision: 0.1 },
    rows: [{ name: "Lost work, two ageing pumps and one crew, to 10%", read: lostWork(0), truth: pair.lostHours }],
  },
  triple: {
    study: { format: 1, model: triple.model },
    settings: { precision: 0.15 },
    rows: [{ name: "Lost work, three ageing pumps and one crew, to 15%", read: lostWork(0), truth: triple.lostHours }],
  },
};

const asked = process.argv.slice(2);
for (const [name, { study, settings, rows, best }] of Object.entries(cases)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  const exact = rows.every(({ truth }) => truth !== undefined) ? undefined : solveSync(study, { method: "exact" });
  const truths = rows.map(({ truth, read }) => truth ?? (exact && read(exact)?.value) ?? Number.NaN);
  const covered = rows.map(() => 0);
  let wrong = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const result = solveSync(study, { method: "simulation", seed: `seed ${seed}`, ...settings });
    if (result.comparison.clear && result.comparison.best !== best) wrong++;
    for (const [place, { read }] of rows.entries()) {
      const estimate = read(result);
      if (estimate && Math.abs(estimate.value - truths[place]) <= Z95 * estimate.error) covered[place]++;
    }
  }
  for (const [place, row] of rows.entries()) {
    console.log(`${row.name}: ${(100 * covered[place]) / SEEDS}% of ${SEEDS} intervals hold the exact value`);
    if (covered[place] < COVERAGE.least * SEEDS || covered[place] > COVERAGE.most * SEEDS) process.exitCode = 1;
  }
  if (best === undefined) continue;
  console.log(
    `The wrong one of ${resolveStudy(study).options.length} close options is called clearly best for ${wrong} of ${SEEDS} seeds`,
  );
  if (wrong >= MOST_WRONG * SEEDS) process.exitCode = 1;
}
