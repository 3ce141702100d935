import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sum } from "../../math/sorted";
import { exponential, weibull, workOf } from "../../testing/work";

const exact = (model) => workOf({ ageWhileDown: true, ...model }, { method: "exact" });
const near = (estimate, wanted: number, share: number) => {
  expect(Math.abs(estimate.value - wanted), `${estimate.value} against ${wanted}`).toBeLessThanOrEqual(share * wanted);
};

/** Repairs so quick beside the horizon that each unit is down a steady `outage` of the time. */
const steady = (id: string, capacity: number, outage: number) => ({
  id,
  capacity,
  rate: outage * 1e6,
  repair: { type: "exponential", rate: (1 - outage) * 1e6 },
});

/** Edmonds and Karp's augmenting paths, which the solver does not use. */
function maximumFlow(links, capacities: number[]): number {
  const room = Array.from({ length: 5 }, () => new Array(5).fill(0));
  for (const [place, { from, to, bothWays }] of links.entries()) {
    room[from][to] += capacities[place];
    if (bothWays) room[to][from] += capacities[place];
  }
  for (let total = 0; ; ) {
    const before = new Map([[0, 0]]);
    for (const [at] of before)
      for (let to = 0; to < 5; to++) if (room[at][to] > 0 && !before.has(to)) before.set(to, at);
    if (!before.has(1)) return total;
    const path = [];
    for (let at = 1; at !== 0; at = before.get(at)) path.push([before.get(at), at]);
    const gain = Math.min(...path.map(([from, to]) => room[from][to]));
    for (const [from, to] of path) {
      room[from][to] -= gain;
      room[to][from] += gain;
    }
    total += gain;
  }
}

test("a network delivers its maximum flow, as counting every state of its links shows", () => {
  const backbone = [
    [0, 2],
    [2, 3],
    [3, 4],
    [4, 1],
  ].map(([from, to]) => ({ from, to, bothWays: false }));
  const extra = fc.record({
    from: fc.constantFrom(0, 2, 3, 4),
    to: fc.integer({ min: 1, max: 4 }),
    bothWays: fc.boolean(),
  });
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 9, maxLength: 9 });
  const property = fc.property(fc.array(extra, { minLength: 2, maxLength: 5 }), sizes, (more, capacities) => {
    const links = [...backbone, ...more.filter(({ from, to }) => from !== to)];
    let lost = 0;
    let down = 0;
    for (let state = 0; state < 2 ** links.length; state++) {
      const working = links.map((_, place) => (state >> place) & 1);
      const probability = working.reduce((product, works) => product * (works ? 0.8 : 0.2), 1);
      const flow = maximumFlow(
        links,
        working.map((works, place) => works * capacities[place]),
      );
      lost += probability * Math.max(0, 10 - flow);
      if (flow === 0) down += probability;
    }
    const work = exact({
      horizon: 100,
      demand: { peak: 10 },
      items: links.map((_, place) => steady(`i${place}`, capacities[place], 0.2)),
      structure: {
        source: "0",
        sink: "1",
        network: links.map(({ from, to, bothWays }, place) => ({
          id: `l${place}`,
          from: `${from}`,
          to: `${to}`,
          bothWays,
          through: `i${place}`,
        })),
      },
    });
    near(work.lostProduction, 100 * lost, 1e-6);
    near(work.negativeHours, 100 * down, 1e-6);
  });
  fc.assert(property, { seed: 3, numRuns: 25 });
});

describe("a fleet against a demand", () => {
  /** Over the whole capacity, one unit at a time, on whole numbers. */
  function byTable(capacities: number[], outage: number, demands: number[]) {
    let table = Float64Array.of(1);
    for (const capacity of capacities) {
      const next = new Float64Array(table.length + capacity);
      for (let flow = 0; flow < table.length; flow++) {
        next[flow] += table[flow] * outage;
        next[flow + capacity] += table[flow] * (1 - outage);
      }
      table = next;
    }
    const mean = (of) =>
      sum(demands.map((demand) => sum(table.map((mass, flow) => mass * of(demand - flow))))) / demands.length;
    return { lost: mean((gap) => Math.max(0, gap)), short: mean((gap) => Number(gap > 1e-6)) };
  }

  test.each([
    ["150 units", Array.from({ length: 150 }, (_, unit) => 5 + ((unit * 7) % 23)), 1e-6],
    [
      "units with no common step",
      Array.from({ length: 20 }, (_, unit) => 20_011 + ((unit * unit * 7919) % 30_011)),
      1e-2,
    ],
  ])("%s match a table of outages", (_, capacities, share) => {
    const peak = 0.9 * sum(capacities);
    const profile = [1, 0.95, 0.9, 0.8];
    const items = capacities.map((capacity, unit) => steady(`u${unit}`, capacity, 0.05));
    const work = exact({
      horizon: 400,
      demand: { peak, step: 1, profile },
      items,
      structure: { parallel: items.map(({ id }) => id) },
    });
    const { lost, short } = byTable(
      capacities,
      0.05,
      profile.map((level) => level * peak),
    );
    expect(work.method).toBe("closed-form");
    near(work.lostProduction, 400 * lost, Math.min(share, 1e-4));
    near(work.shortfallHours, 400 * short, share);
    expect(Math.abs(work.shortfallHours.value - 400 * short)).toBeLessThan(
      work.shortfallHours.error + 1e-6 * 400 * short,
    );
    const total = (key: "value" | "error") => sum(work.levels.map((level) => level.share[key]));
    expect(Math.abs(total("value") - 1)).toBeLessThan(total("error"));
  });

  test("a vote among hundreds is binomial", () => {
    const items = Array.from({ length: 300 }, (_, unit) => steady(`u${unit}`, 1, 0.02));
    const work = exact({
      horizon: 100,
      demand: { peak: 295 },
      items,
      structure: { atLeast: 290, of: items.map(({ id }) => id) },
    });
    let lost = 0;
    for (let out = 0, mass = 0.98 ** 300; out <= 300; mass *= ((300 - out) * 0.02) / (++out * 0.98))
      lost += mass * (out > 10 ? 295 : Math.max(0, out - 5));
    near(work.lostProduction, 100 * lost, 1e-6);
  });
});

test("fixed times against a profile give what is worked out on paper", () => {
  // The large unit is down from 100 to 130 h, when 100 and then 50 are asked for, and 40 are left.
  const work = exact({
    horizon: 200,
    demand: { unit: "t/h", peak: 100, step: 60, profile: [0.5, 1] },
    items: [
      { id: "large", life: 100, repair: 30, capacity: 70 },
      { id: "small", life: 900, capacity: 40 },
    ],
    structure: { parallel: ["large", "small"] },
  });
  expect(work).toMatchObject({ unit: "t/h", demanded: 14_000 });
  near(work.lostProduction, 20 * 60 + 10 * 10, 1e-9);
  near(work.shortfallHours, 30, 1e-9);
  expect(work.levels.map(({ id, share }) => [id, share.value])).toEqual([
    ["100", expect.closeTo(0.85, 9)],
    ["40", expect.closeTo(0.15, 9)],
  ]);
});

test("the MTBF, the years and the intervals of one item follow its formulas", () => {
  const work = exact({ horizon: 13_140, items: [{ id: "a", life: exponential(900), repair: exponential(100) }] });
  const downUntil = (time: number) => 0.1 * (time + 90 * Math.expm1(-time / 90));
  near(work.meanTimeBetweenFailures, 900, 1e-12);
  near(work.meanTimeToRestore, (900 * downUntil(13_140)) / (13_140 - downUntil(13_140)), 1e-12);
  near(work.years[0].negativeHours, downUntil(8760), 1e-12);
  near(work.years[1].lostProduction, downUntil(13_140) - downUntil(8760), 1e-12);
  const { from, to, availability } = work.meanCurve[1];
  near(availability, 1 - (downUntil(to) - downUntil(from)) / (to - from), 1e-12);
});

test.each([
  ["closed-form", exponential(900), {}],
  ["renewal", weibull(900, 2), {}],
  ["markov", exponential(900), { repairFailure: 0.1 }],
])("the %s method pays for a store that no item names", (method, life, rest) => {
  const stores = [{ id: "rotors", stock: 2, holdingCostPerYear: 6000, leadTime: 500 }];
  const work = exact({
    horizon: "2 y",
    stores,
    economics: { discountRate: 0.1 },
    items: [{ id: "a", life, repair: exponential(9), ...rest }],
  });
  expect(work.method).toBe(method);
  near(work.cost, (12_000 * (1 - 1 / 1.21)) / Math.log(1.1), 1e-9);
});
