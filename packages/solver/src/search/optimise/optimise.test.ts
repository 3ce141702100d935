import { readFileSync } from "node:fs";
import {
  formatPath,
  getAt,
  type JsonObject,
  parseQuantity,
  readStudy,
  type StudyDocument,
  setAt,
} from "@meantime/model";
import { expect, test } from "vitest";
import { solveSync } from "../../solve";
import type { Candidate } from "../result";
import { checkSearch, search } from "../search";
import { WORKSHOP } from "./cases.fixture";
import { areOneMoveApart, partitionsOf } from "./partitions";

const decided = (candidate: Candidate | null) => candidate?.decisions.map(({ value }) => value);
const withOptions = (study: StudyDocument, options: JsonObject[]) => setAt(study, "/optionSet/options", options);
const saved = (study: StudyDocument, { option }: Candidate) => setAt(study, `/optionSet/options/${option.id}`, option);

test("it finds the best of the five ways to group the paper's three items", () => {
  const paper = readStudy(
    readFileSync(new URL("../../../../../examples/group-replacement.yaml", import.meta.url), "utf8"),
  );
  const study = { ...paper.document, claims: [] };
  const ways = [[], [1, 2], [1, 3], [2, 3], [1, 2, 3]].map((group) => ({
    id: group.map((item) => `Item ${item}`).join(" + ") || "each on its own",
    set: group.length > 0 ? { "/model/groups/g": { items: group.map((item) => `item-${item}`) } } : {},
  }));
  const { comparison } = solveSync(withOptions(study, ways));
  for (const method of ["auto", "simulation"] as const) {
    const { winner, counts, complete, confirmed, gain } = search(study, {
      type: "optimise",
      settings: { method, histories: 8192 },
    });
    expect([decided(winner), counts.tried, complete, confirmed]).toEqual([[comparison.best], 5, true, true]);
    const wanted = comparison.gains.find(({ id }) => id === comparison.best) ?? expect.unreachable();
    expect(Math.abs((gain?.value ?? 0) - wanted.value)).toBeLessThan(4 * (gain?.error ?? 0) + wanted.error);
  }
});

test("it agrees with brute force on 288 candidates, with under a fifth of the histories", () => {
  const settings = { histories: 1024 };
  const raced = search(WORKSHOP, { type: "optimise", settings });
  const brute = search(WORKSHOP, { type: "optimise", exhaustive: true, settings: { ...settings, seed: "other" } });
  expect([raced.counts.tried, brute.counts.droppedEarly]).toEqual([288, 0]);
  expect(brute.effort.histories).toBeGreaterThanOrEqual(288 * 1024);
  expect(decided(raced.winner)).toEqual(decided(brute.winner));
  expect(raced.effort.histories).toBeLessThan((288 * 1024) / 5);
  expect(raced.front.length).toBeGreaterThan(1);
  for (const [place, point] of raced.front.slice(1).entries()) {
    expect(point.cost.value).toBeGreaterThan(raced.front[place].cost.value);
    expect(point.work?.value).toBeGreaterThan(raced.front[place].work?.value ?? Infinity);
  }
}, 600_000);

test("it finds the best replacement age", () => {
  // The long-run cost per hour: the cost of a cycle over its mean length.
  const survival = (age: number) => Math.exp(-((age / 1000) ** 2.5));
  let length = 0;
  let best = 0;
  let least = Infinity;
  const rates = Array.from({ length: 3000 }, (_, hour) => {
    length += survival(hour + 0.5);
    const rate = (100 * survival(hour + 1) + 500 * (1 - survival(hour + 1))) / length;
    if (rate < least) [best, least] = [hour + 1, rate];
    return rate;
  });
  const path = "/model/items/a/preventive/atAge";
  const item = {
    id: "a",
    life: { type: "weibull", scale: 1000, shape: 2.5 },
    repair: 0,
    repairCost: 500,
    preventive: { atAge: 900, cost: 100 },
  };
  const { winner, counts } = search(
    {
      format: 1,
      model: { horizon: "10 y", items: [item] },
      optionSet: { goal: "cost", choices: [{ id: "age", type: "range", path, from: 100, to: 3000 }] },
    },
    { type: "optimise", settings: { histories: 2048 } },
  );
  const age = Number(resolveAge(winner, path));
  expect(Math.abs(age / best - 1)).toBeLessThan(0.06);
  expect(rates[Math.round(age) - 1] / least).toBeLessThan(1.003);
  expect(counts.tried).toBeLessThan(40);
});

function resolveAge(winner: Candidate | null, path: string) {
  const read = parseQuantity(String(getAt(winner, formatPath(["option", "set", path]))));
  return "value" in read ? read.value : Number.NaN;
}

const PRICES = [7, 4, 9, 3, 6, 5, 8, 2, 6, 4, 7, 5];
const REPAIRS = [40, 35, 70, 10, 55, 20, 65, 25, 30, 45, 50, 15];
const portfolio = (count: number, optionSet: JsonObject): StudyDocument => {
  const ids = PRICES.slice(0, count).map((_, place) => `p${place}`);
  const options = ids.map((id, place) => ({
    id,
    investment: PRICES[place],
    scale: { [`/model/items/${id}/repair`]: 0.5 },
  }));
  return {
    format: 1,
    model: {
      horizon: "1 y",
      ageWhileDown: true,
      items: ids.map((id, place) => ({
        id,
        life: { type: "exponential", mean: 2000 },
        repair: { type: "exponential", mean: REPAIRS[place] },
      })),
    },
    optionSet: {
      options: [{ id: "as-is" }, ...options],
      choices: [{ id: "fund", type: "proposals", options: ids }],
      ...optionSet,
    },
  };
};

test("it fills a budget from 4096 portfolios without trying them all, and its choice is an ordinary option", () => {
  const study = portfolio(12, { budget: 33 });
  const { winner, complete, counts } = search(study, { type: "optimise", settings: { method: "exact" } });
  const portfolios = Array.from({ length: 4096 }, (_, bits) => PRICES.map((_, place) => (bits >> place) & 1));
  const availability = (funded: number[]) =>
    funded.reduce((product, yes, place) => product / (1 + REPAIRS[place] / (yes ? 4000 : 2000)), 1);
  const [best] = portfolios
    .filter((funded) => funded.reduce((total, yes, place) => total + yes * PRICES[place], 0) <= 33)
    .sort((a, b) => availability(b) - availability(a));
  expect(decided(winner)).toEqual(best.map((yes) => (yes ? "funded" : "not funded")));
  expect([complete, counts.tried < 1000]).toEqual([false, true]);
  const { options, comparison } = solveSync(saved(study, winner ?? expect.unreachable()));
  expect(comparison.best).toBe("optimised");
  expect(options.at(-1)).toMatchObject({ investment: winner?.investment, work: { positiveHours: winner?.work } });
});

test("it keeps to the requirements, and says when nothing meets them", () => {
  const needing = (atLeast: number) =>
    search(portfolio(3, { goal: "cost", require: [{ id: "up", result: "/work/effectiveness", atLeast }] }), {
      type: "optimise",
    });
  const { winner, base } = needing(0.945);
  expect([decided(winner), base.feasible]).toEqual([["not funded", "not funded", "funded"], false]);
  expect(needing(0.999)).toMatchObject({ winner: null, front: [], verdict: "None of the 8 candidates is feasible." });
  const misspelt = portfolio(3, { require: [{ id: "up", result: "/wrok/effectiveness", atLeast: 0.9 }] });
  expect(() => search(misspelt, { type: "optimise" })).toThrow('Did you mean "work"?');
});

test("proposals that undo each other are not combined, and an heir brings its parent's changes", () => {
  const repair = (mean: number) => ({ "/model/items/p0/repair": { type: "exponential", mean } });
  const options = [
    { id: "as-is" },
    { id: "fast", set: repair(20) },
    { id: "faster", set: repair(10) },
    { id: "stronger", scale: { "/model/items/p0/life": 2 } },
    { id: "strongest", extends: "stronger", investment: 3, scale: { "/model/items/p0/life": 1.5 } },
  ];
  const choices = [
    { id: "repair", type: "proposals", options: ["fast", "faster"] },
    { id: "life", type: "oneOf", options: ["stronger", "strongest"] },
  ];
  const { winner, counts, warnings } = search(portfolio(1, { options, choices }), { type: "optimise" });
  expect(winner?.option).toMatchObject({
    extends: "as-is",
    investment: 3,
    set: repair(10),
    scale: { "/model/items/p0/life": 3 },
  });
  expect(counts).toMatchObject({ tried: 12, impossible: 3 });
  expect(warnings[0]).toContain("Two choices change /model/items/p0/repair in different ways");
});

test.each([
  [{ type: "range", path: "/model/items/p9/age", from: 1, to: 2 }, "path", 'There is no "p9"'],
  [{ type: "range", path: "/model/items/p0/age", from: "1 /y", to: 2 }, "from", "Expected a duration"],
  [{ type: "range", path: "/model/items/p0/age", from: 0, to: 1e6, step: 1 }, "step", "limit of 1000"],
  [{ type: "range", path: "/model/items/p0/life", from: 1, to: 2 }, "path", "not a single number"],
  [{ type: "values", path: "/optionSet/budget", values: [1] }, "path", "A choice cannot change"],
  [{ type: "proposals", options: ["as-is"] }, "options/0", "already"],
  [{ type: "grouping", items: ["p0", "p0"] }, "items/1", "listed twice"],
])("the choice %j is refused at its %s", (choice, key, words) => {
  const [mistake] = checkSearch(portfolio(2, { choices: [{ id: "c", ...choice }] }), { type: "optimise" });
  expect(mistake).toMatchObject({ path: `/optionSet/choices/c/${key}`, message: expect.stringContaining(words) });
});

test("partitions are counted by the Bell numbers, and neighbours differ by one move", () => {
  expect([2, 3, 4, 7].map((count) => partitionsOf(count).length)).toEqual([2, 5, 15, 877]);
  expect(partitionsOf(4).filter((other) => areOneMoveApart([0, 0, 0, 0], other))).toHaveLength(4);
});
