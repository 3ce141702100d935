import { type JsonObject, type SearchRequest, type StudyDocument, setAt } from "@meantime/model";
import { describe, expect, test } from "vitest";
import { increasingRoot } from "../math/root";
import { solveSync } from "../solve";
import { checkSearch, search } from "./search";

const HORIZON = 8760;

/** Hours of work of one exponential item. */
function hoursOf(life: number, repair: number) {
  const total = 1 / life + 1 / repair;
  return HORIZON / (repair * total) - Math.expm1(-total * HORIZON) / (life * total * total);
}

/** Hours of repair at which the item as it is works so long. */
function repairGiving(hours: number) {
  return increasingRoot((repair) => hours - hoursOf(1000, repair), 1, 1000);
}

/** "as-is" is repaired in $repair; "contract" always in 50 h. */
function pump(parameter: JsonObject = {}, optionSet: JsonObject = {}): StudyDocument {
  return {
    format: 1,
    parameters: [{ id: "repair", value: "45 h", ...parameter }],
    model: {
      horizon: HORIZON,
      items: [
        { id: "pump", life: { type: "exponential", mean: 1000 }, repair: { type: "exponential", mean: "$repair" } },
      ],
    },
    optionSet: {
      options: [{ id: "as-is" }, { id: "contract", set: { "/model/items/pump/repair/mean": "50 h" } }],
      ...optionSet,
    },
  };
}

describe("a sweep", () => {
  const request = { type: "sweep", path: "/parameters/repair", from: "12 h", to: "5 d", points: 5 } as const;

  test("gives the goal at each value, and the break-even", () => {
    const { points, breakEvens, verdict, dimension, current } = search(pump(), request);
    expect([dimension, current]).toEqual(["duration", 45]);
    expect(points.map(({ value }) => value)).toEqual([12, 39, 66, 93, 120]);
    for (const { value, options } of points) expect(options[0].figure?.value).toBeCloseTo(hoursOf(1000, value), 7);
    expect(breakEvens).toMatchObject([{ below: "as-is", above: "contract", cause: "goal", clear: true }]);
    expect(Math.abs(breakEvens[0].value - 50)).toBeLessThan(Math.min(0.01, 2 * breakEvens[0].error));
    expect(verdict).toBe("With Parameter repair at 12 h, as-is is best; contract is best above 50 h.");
  });

  test("finds a simulated break-even within its error", () => {
    const [found] = search(pump(), { ...request, settings: { method: "simulation", histories: 512 } }).breakEvens;
    expect(found.error).toBeLessThan(1);
    expect(Math.abs(found.value - 50)).toBeLessThan(4 * found.error);
  });

  test("finds a third winner between two points, and the edge of a requirement", () => {
    const study = pump({}, { require: [{ id: "modest", result: "/work/positiveHours", atMost: 8500 }] });
    const { breakEvens } = search(study, { type: "sweep", path: "/parameters/repair", values: [10, 40, 100] });
    expect(breakEvens.map(({ above, cause }) => [above, cause])).toEqual([
      ["as-is", "feasibility"],
      ["contract", "goal"],
    ]);
    expect(Math.abs(breakEvens[0].value - repairGiving(8500))).toBeLessThanOrEqual(breakEvens[0].error);
    const third = pump(
      {},
      {
        budget: 5,
        options: [
          { id: "a", investment: 9, scale: { "/parameters/repair/value": 0.5 } },
          { id: "b", investment: 5, scale: { "/parameters/repair/value": 0.7 } },
          { id: "c" },
        ],
      },
    );
    const winners = search(third, { type: "sweep", path: "/optionSet/budget", values: [0, 16] }).breakEvens;
    expect(winners.map(({ above, value }) => [above, Math.round(value)])).toEqual([
      ["b", 5],
      ["a", 9],
    ]);
  });

  test("scales a distribution, follows another result, and says who does not move", () => {
    const scaled = search(pump(), {
      type: "sweep",
      path: "/model/items/pump/life",
      scale: true,
      from: 0.5,
      to: 2,
      points: 3,
      spacing: "log",
      result: "/work/effectiveness",
    });
    expect(scaled.points.map(({ value }) => value)).toEqual([0.5, 1, 2]);
    expect(scaled.points[2].options[1].figure?.value).toBeCloseTo(hoursOf(2000, 50) / HORIZON, 10);
    expect(search(pump(), { ...request, path: "/model/items/pump/repair/mean" }).warnings[0]).toContain(
      "contract has its own value",
    );
  });

  test("moves a value that only an option has, in whole numbers", () => {
    const stocked = {
      "/model/stores/a~1b": { stock: 0, leadTime: { type: "exponential", mean: 60 } },
      "/model/items/pump/spare": "a/b",
      "/parameters/repair/value": 30,
    };
    const study = pump({}, { options: [{ id: "as-is" }, { id: "__proto__", set: stocked }] });
    const { points, breakEvens } = search(study, { type: "sweep", path: "/model/stores/a~1b/stock", from: 0, to: 3 });
    expect(points.map(({ value }) => value)).toEqual([0, 1, 2, 3]);
    expect(points[0].options[1].figure).toEqual(solveSync(study).options[1].work?.positiveHours);
    expect(breakEvens).toMatchObject([{ value: 1, error: 0, above: "__proto__" }]);
  });
});

describe("a tornado chart", () => {
  test("of too many values takes the items that lose most work", () => {
    const items = Array.from({ length: 101 }, (_, place) => ({
      id: `i${place}`,
      rate: place === 99 ? 1e-2 : 1e-9,
      repair: 5,
    }));
    const { bars, warnings } = search(
      { format: 1, model: { horizon: 1000, items } },
      { type: "tornado", settings: { histories: 4 } },
    );
    expect(bars.slice(0, 2).every(({ path }) => path.startsWith("/model/items/i99/"))).toBe(true);
    expect(warnings[0]).toContain("Only 60 of the study's 202 values");
  });

  test("orders the bars by their effect, and finds where the winner changes", () => {
    const { bars, option, verdict } = search(pump({ uncertainty: { type: "uniform", min: 20, max: 70 } }), {
      type: "tornado",
    });
    expect(option).toBe("as-is");
    expect(bars.map(({ path, basis }) => [path, basis])).toEqual([
      ["/parameters/repair/value", "uncertainty"],
      ["/model/items/pump/life", "swing"],
      ["/model/items/pump/repair", "swing"],
      ["/optionSet/options/contract/set/~1model~1items~1pump~1repair~1mean", "swing"],
    ]);
    expect([bars[0].low.value, bars[0].high.value, bars[0].high.best]).toEqual([25, 65, "contract"]);
    expect(bars[0].low.change.value).toBeCloseTo(hoursOf(1000, 25) - hoursOf(1000, 45), 7);
    expect(bars[1].low.change.value).toBeCloseTo(hoursOf(800, 45) - hoursOf(1000, 45), 7);
    expect(bars[0].breakEvens[0].value).toBeCloseTo(50, 2);
    expect(verdict).toContain("Parameter repair matters most. The best option changes with Parameter repair at 50 h");
  });

  test("says when the option that it follows has a value of its own", () => {
    const { warnings } = search(pump(), {
      type: "tornado",
      option: "contract",
      paths: ["/model/items/pump/repair/mean"],
    });
    expect(warnings).toEqual(["contract has its own value for pump: mean repair, which is not varied."]);
  });

  test("takes simulated changes on shared luck, and stays within possible values", () => {
    const study = setAt(pump(), "/model/items/pump/restoration", 0.9);
    const paths = ["/parameters/repair", "/model/items/pump/restoration"];
    const { bars } = search(study, {
      type: "tornado",
      paths,
      swing: "15%",
      settings: { method: "simulation", histories: 1024 },
    });
    const { value, error } = bars[0].low.change;
    expect(Math.abs(value - hoursOf(1000, 45 * 0.85) + hoursOf(1000, 45))).toBeLessThan(4 * error);
    expect(error).toBeLessThan(1);
    expect(bars[1].high.value).toBeLessThanOrEqual(1);
  });
});

describe("parameter uncertainty", () => {
  const uncertainty = { type: "uniform", min: "20 h", max: "70 h" };

  test("gives the probability of being best and of meeting each requirement", () => {
    const study = pump(
      { uncertainty },
      { require: [{ id: "enough", result: "/work/positiveHours", atLeast: hoursOf(1000, 60) }] },
    );
    const {
      options: [asIs, contract],
      valueOfInformation,
    } = search(study, { type: "uncertainty", samples: 100 });
    expect([asIs.probabilityBest.value, contract.probabilityBest.value]).toEqual([0.6, 0.4]);
    expect([asIs.requirements[0].probability.value, contract.probabilityFeasible.value]).toEqual([0.8, 1]);
    expect(Math.abs(asIs.figures[0].p10 - hoursOf(1000, 65))).toBeLessThan(4);
    const regrets = Array.from({ length: 300 }, (_, cell) => hoursOf(1000, 20.05 + cell / 10) - hoursOf(1000, 50));
    expect(Math.abs((valueOfInformation?.value ?? 0) - regrets.reduce((a, b) => a + b) / 500)).toBeLessThan(1);
  });

  test("scales the draw in an option that scales the parameter, and keeps an option's own uncertainty", () => {
    const own = { "/parameters/repair/uncertainty": { type: "uniform", min: 100, max: 200 } };
    const options = [
      { id: "as-is" },
      { id: "half", scale: { "/parameters/repair/value": 0.5 } },
      { id: "own", set: own },
      { id: "fixed", set: { "/parameters/repair/value": 5 } },
    ];
    const found = search(pump({ uncertainty }, { options }), { type: "uncertainty", samples: 100 });
    for (const [place, median] of [45, 22.5, 150, 5].entries())
      expect(Math.abs(found.options[place].figures[0].p50 - hoursOf(1000, median))).toBeLessThan(6);
    expect(found.warnings).toEqual(['fixed sets its own value for the parameter "repair", which is taken as certain.']);
  });

  test("leaves out a few impossible draws, and refuses many", () => {
    const withBound = (max: number) => {
      const study = setAt(pump(), "/model/items/pump/repairFailure", "$botched");
      study.parameters?.push({ id: "botched", value: 0.1, uncertainty: { type: "uniform", min: 0, max } });
      return search(study, { type: "uncertainty", samples: 20 });
    };
    expect(withBound(1 / 0.9).warnings[0]).toContain("2 of 20 draws were impossible");
    expect(() => withBound(2)).toThrow("More than 20% of the draws are impossible");
  });
});

test("progress only rises, an error from it cancels, and the result is plain JSON that repeats", () => {
  const request: SearchRequest = { type: "tornado", settings: { method: "simulation", histories: 64 } };
  const fractions: number[] = [];
  const result = search(pump(), request, { onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(JSON.stringify(search(pump(), request))).toBe(JSON.stringify(result));
  expect(JSON.stringify(result)).not.toContain('"error":null');
  const onProgress = () => {
    throw new Error("Cancelled");
  };
  expect(() => search(pump(), request, { onProgress })).toThrow("Cancelled");
});

const sweep = { type: "sweep", path: "/parameters/repair", from: 1, to: 9 };
test.each([
  [null, "/search", "Expected a search"],
  [{ type: "optimize" }, "/search/type", 'Did you mean "optimise"?'],
  [{ ...sweep, points: 1e6 }, "/search/points", "from 2 to 201"],
  [{ ...sweep, to: undefined }, "/search", '"from" and "to", or "values"'],
  [{ ...sweep, to: 1 }, "/search/to", "only one value"],
  [{ ...sweep, to: "3 /y" }, "/search/to", "Expected a duration"],
  [{ ...sweep, from: 0 }, "/model/items/pump/repair/mean", "With Parameter repair at 0 h"],
  [{ ...sweep, path: "/model/items/pmp/age" }, "/search/path", 'Did you mean "pump"?'],
  [{ ...sweep, path: "/model/items/pump/repairCots" }, "/search/path", 'Did you mean "repairCost"?'],
  [{ ...sweep, path: "/model/items/pump/life" }, "/search/path", "is a distribution"],
  [{ ...sweep, path: "/name" }, "/search/path", "is not a number"],
  [
    { ...sweep, settings: { method: "simulation", histories: 1e9 }, points: 200 },
    "/search/settings/histories",
    "past the limit",
  ],
  [{ type: "tornado", option: "contrct" }, "/search/option", 'Did you mean "contract"?'],
  [{ type: "tornado", paths: ["model"] }, "/search/paths/0", 'must start with "/"'],
  [{ type: "uncertainty" }, "/search", "No parameter has an uncertainty"],
  [{ type: "optimise" }, "/search", "declares no choices"],
])("%j is refused at %s", (request, path, words) => {
  const [mistake] = checkSearch(pump(), request);
  expect(mistake.path).toBe(path);
  expect(`${mistake.message} ${mistake.fix}`).toContain(words);
});

test("uncertainty reaches safety functions in a study with no expected work", () => {
  const subsystem = {
    id: "valve",
    voting: "1oo1",
    type: "A",
    rates: { dangerousUndetected: "$rate" },
    repairTime: 0,
    proofTestInterval: 1e4,
  };
  const study: StudyDocument = {
    format: 1,
    parameters: [{ id: "rate", value: "1500 FIT", uncertainty: { type: "uniform", min: "1000 FIT", max: "5000 FIT" } }],
    model: { safetyFunctions: [{ id: "trip", subsystems: [subsystem] }] },
    optionSet: {
      require: [{ id: "pfd", result: "/safetyFunctions/trip/pfd", atMost: 0.01 }],
      options: [
        { id: "as-is" },
        {
          id: "tested",
          investment: 5,
          scale: { "/model/safetyFunctions/trip/subsystems/valve/proofTestInterval": 0.5 },
        },
      ],
    },
  };
  // The PFD is half the rate times the interval, so the limit falls at 2000 FIT, or at 4000 with twice the tests.
  const { options, goal, probabilityNoneFeasible } = search(study, { type: "uncertainty", samples: 40 });
  expect([goal, probabilityNoneFeasible.value]).toEqual(["cost", 0.25]);
  expect(
    options.map(({ probabilityBest, requirements }) => [probabilityBest.value, requirements[0].probability.value]),
  ).toEqual([
    [0.25, 0.25],
    [0.5, 0.75],
  ]);
  expect(options[0].figures.find(({ result }) => result === "/safetyFunctions/trip/pfd")?.mean.value).toBeCloseTo(
    0.015,
    3,
  );

  const choices = [{ id: "tests", type: "oneOf", options: ["tested"] }];
  const worse = setAt(setAt(study, "/optionSet/choices", choices), "/parameters/rate/value", "3000 FIT");
  expect(search(worse, { type: "optimise" })).toMatchObject({
    winner: { investment: 5, work: null },
    counts: { infeasible: 1 },
  });
});
