// Ways of writing one study that must not change its figures.
import { readdirSync, readFileSync } from "node:fs";
import { getAt, idOf, isObject, parameterValues, readStudy, resolveStudy, scaleAt, setAt } from "@meantime/model";
import { describe, expect, test } from "vitest";
import { solveSync } from "../solve";
import { placesIn, withoutOptions } from "./testing/documents";
import { differences, figuresIn, only, roomForLuck } from "./testing/figures";
import { randomPlants } from "./testing/plants";

const SCALE = Number(process.env.MEANTIME_FUZZ ?? 1);
const FOLDER = new URL("../../../../examples/", import.meta.url);
const examples = readdirSync(FOLDER)
  .filter((name) => name.endsWith(".yaml"))
  .map((name) => [name, withoutOptions(readStudy(readFileSync(new URL(name, FOLDER), "utf8")).document)]);
const plants = [
  ...randomPlants("any", 24 * SCALE),
  ...randomPlants("memoryless", 6 * SCALE),
  ...randomPlants("independent", 4 * SCALE),
];
const solved = new Map();
function solve(study, histories = 32) {
  const key = JSON.stringify([study, histories]);
  if (!solved.has(key)) solved.set(key, solveSync(study, { histories }).options[0]);
  return solved.get(key);
}
const ROUNDING = { share: 1e-9, unseen: () => 1e-300 };

/** Runs `check` on each study, and gathers the first differences that it finds. */
function expectNone(studies, check: (study) => string[]) {
  expect(
    studies.flatMap(([name, study]) =>
      check(study)
        .slice(0, 3)
        .map((line) => `${name} ${line}`),
    ),
  ).toEqual([]);
}

/** Estimates that two simulations on different luck can be held to. */
function byLuck(study, a, b, histories: number): string[] {
  const { horizon, demand } = resolveStudy(study).options[0].model;
  const isRare = (a.get("/work/explanation/systemFailures")?.value ?? 1) < 0.2;
  const isFair = (path: string, { isEstimate }) => isEstimate && !(isRare && path.includes("meanTime"));
  const isSimulated = (path: string) => a.has("/work/histories") && path.startsWith("/work");
  const [x, y] = [a, b].map((figures) => only(figures, (path, figure) => isSimulated(path) && isFair(path, figure)));
  const [p, q] = [a, b].map((figures) => only(figures, (path) => !isSimulated(path)));
  return [
    ...differences(x, y, roomForLuck(histories, horizon, demand.peak)),
    ...differences(p, q, { ...ROUNDING, errors: 3 }),
  ];
}

describe("changes nothing", { timeout: 120_000 * SCALE }, () => {
  test("the order of a list", () => {
    // The order of these is part of their meaning.
    const ORDERED =
      /\/(seasons|standby|profile|weights|barriers|phases|transitions|severities|frequencies|ratings)$|^distribution|riskMatrix/;
    const isMembers = (key: string) =>
      /^block:.*\/(parallel|series|of)$|^gate:(and|or|atLeast)\/inputs$|\/(items|members|renews)$/.test(key);
    expectNone([...plants, ...examples], (study) => {
      const reversed = structuredClone(study);
      const lists = [...placesIn(reversed)].filter(({ key, path, value, spec }) => {
        if (!Array.isArray(value) || ORDERED.test(key) || path.includes("riskMatrix")) return false;
        return (spec.keyed || isMembers(key)) && !JSON.stringify(value).includes('"buffer"');
      });
      for (const { value } of lists) value.reverse();
      return differences(figuresIn(solve(study)), figuresIn(solve(reversed)), ROUNDING);
    });
  });

  test("the ids", () => {
    const histories = 512;
    expectNone([...plants, ...examples], (study) => {
      const places = [...placesIn(study)].filter(({ path }) => !path.includes("riskMatrix"));
      const ids = [...new Set(places.flatMap(({ value }) => idOf(value) ?? []))].sort();
      // The new ids sort the other way.
      const renamed = new Map(ids.map((id, place) => [id, `zq${9999 - place}qz`]));
      const copy = structuredClone(study);
      const edits = places
        .filter(
          ({ key, spec, value }) =>
            spec.kind === "text" && !spec.long && renamed.has(value) && !/\/(name|unit)$/.test(key),
        )
        .map(({ path, value }) => ({
          holder: getAt(copy, path.replace(/\/[^/]*$/, "")),
          step: path.split("/").at(-1),
          value,
        }));
      for (const { holder, step, value } of edits) holder[step] = renamed.get(value);
      const back = JSON.stringify(solve(copy, histories)).replace(
        /zq(\d{4})qz/g,
        (_, number) => ids[9999 - Number(number)],
      );
      return byLuck(study, figuresIn(solve(study, histories)), figuresIn(JSON.parse(back)), histories);
    });
  });

  test("the scale of time", () => {
    // A power of two, so that the same random numbers give the same histories.
    const FACTOR = 4;
    const POWER = { hours: 1, duration: 1, output: 1, perHour: -1, failureRate: -1, frequency: -1 };
    const BY_KEY = { revenuePerHour: -1, downtimeCostPerHour: -1, costPerHour: -1, holdingCostPerYear: -1, size: 1 };
    expectNone(plants, (study) => {
      let slower = study;
      let stretched = "?";
      for (const { path, key, spec, value } of placesIn(study)) {
        if (value === undefined || path.startsWith(`${stretched}/`)) continue;
        const own = key === "crews/size" ? 0 : BY_KEY[key.split("/")[1]];
        const power = spec.name === "distribution" ? 1 : ({ duration: 1, rate: -1 }[spec.dimension] ?? own);
        if (spec.name === "distribution") stretched = path;
        if (power) slower = scaleAt(slower, path, FACTOR ** power, parameterValues(study));
      }
      slower = setAt(
        slower,
        "/model/economics/discountRate",
        (1 + study.model.economics.discountRate) ** (1 / FACTOR) - 1,
      );
      const scaledBack = new Map(
        [...figuresIn(solve(slower))].map(([path, figure]) => {
          const factor = FACTOR ** -(POWER[figure.unit] ?? 0);
          return [path, { ...figure, value: figure.value * factor, error: figure.error * factor }];
        }),
      );
      const [a, b] = [figuresIn(solve(study)), scaledBack].map((figures) =>
        only(figures, (path) => !path.includes("/years/")),
      );
      return differences(a, b, { share: 1e-5, errors: a.has("/work/histories") ? 0 : 2, unseen: () => 1e-9 });
    });
  });

  test("a crew, a store or a template that nothing names", () => {
    const added = {
      crews: { id: "!idle", size: 2, costPerHour: 9, callOutTime: 5, shifts: [{ id: "day", start: 8, duration: 8 }] },
      stores: { id: "!idle", stock: 3, leadTime: 100, unitCost: 70 },
      templates: { id: "!idle", life: 10, repair: 5, crew: "!idle", tasks: [{ id: "t", every: 9, duration: 1 }] },
    };
    expectNone([...plants, ...examples], (study) => {
      const more = Object.entries(added).reduce(
        (document, [list, entry]) => setAt(document, `/model/${list}/!idle`, entry),
        study,
      );
      return differences(
        figuresIn(solve(study)),
        only(figuresIn(solve(more)), (path) => !path.includes("!idle")),
        ROUNDING,
      );
    });
  });

  test("another option beside it", () => {
    const histories = 512;
    const other = {
      id: "other",
      set: { "/model/items/z": { id: "z", life: { type: "weibull", scale: 90, shape: 2 }, repair: 1, age: 5 } },
    };
    expectNone(plants, (study) => {
      const beside = solveSync({ ...study, optionSet: { options: [other, { id: "base" }] } }, { histories }).options[1];
      return byLuck(study, figuresIn(solve(study, histories)), figuresIn(beside), histories);
    });
  });

  test("competing risks as modes, in place of a `min`", () => {
    const histories = 512;
    const wear = { type: "gamma", shape: 3, scale: 250 };
    const plain = plants.filter(([, { model }]) => !model.items[0].modes.some(({ share }) => share));
    expectNone(plain, (study) => {
      const { life, modes, ...item } = study.model.items[0];
      const faultTrees = [
        { id: "tree", top: "top", gates: [{ id: "top", type: "or", inputs: ["e"] }], events: [{ id: "e", item: "a" }] },
      ];
      const written = (keys: object) =>
        setAt(setAt(study, "/model/items/a", { ...item, ...keys }), "/model/faultTrees", faultTrees);
      const [a, b] = [
        written({ modes, life: { type: "min", of: [life, wear] } }),
        written({ modes: [...modes, { id: "one", life }, { id: "two", life: wear }] }),
      ].map((document) =>
        only(figuresIn(solve(document, histories)), (path) => !/\/(modes|reasons)\/|^\/rates/.test(path)),
      );
      return byLuck(study, only(a, isWork), only(b, isWork), histories).concat(
        differences(only(a, isTree), only(b, isTree), { share: 1e-5, unseen: () => 1e-12 }),
      );
    });
  });
});

const isWork = (path: string) => path.startsWith("/work");
const isTree = (path: string) => path.startsWith("/faultTrees");

test("every analysis follows an option, as if the study had been written that way", { timeout: 120_000 }, () => {
  const moved = new Set<string>();
  expectNone(examples, (study) => {
    const parameters = parameterValues(study);
    const isRate = ({ spec, value, path }) =>
      value !== undefined && spec.dimension === "rate" && !path.includes("riskMatrix");
    const inModel = [...placesIn(study)]
      .filter((place) => isRate(place) || (place.key === "items/repair" && place.value))
      .filter(({ value }) => !JSON.stringify(value).includes("$"))
      .map(({ path }) => path)
      .filter((path, _, all) => !all.some((other) => path.startsWith(`${other}/`)));
    const ofParameters = (study.parameters ?? [])
      .filter(({ value }) => !String(value).startsWith("$"))
      .map(({ id }) => `/parameters/${id}`);
    const scale = Object.fromEntries(
      [...inModel, ...ofParameters.map((path) => `${path}/value`)].map((path) => [path, 0.8]),
    );
    // What is scaled is as uncertain as it was, in proportion.
    const uncertainties = ofParameters
      .map((path) => `${path}/uncertainty`)
      .filter((path) => isObject(getAt(study, path)));
    const rewritten = [...inModel, ...ofParameters.map((path) => `${path}/value`), ...uncertainties].reduce(
      (document, path) => scaleAt(document, path, 0.8, parameters),
      study,
    );
    const [option] = solveSync(
      { ...study, optionSet: { options: [{ id: "base", scale }] } },
      { histories: 32 },
    ).options;
    for (const line of differences(figuresIn(option), figuresIn(solve(study)), ROUNDING)) moved.add(line.split("/")[1]);
    return differences(figuresIn(option), figuresIn(solve(rewritten)), { share: 1e-6 });
  });
  expect([...moved]).toEqual(
    expect.arrayContaining([
      "work",
      "rates",
      "safetyFunctions",
      "faultTrees",
      "eventTrees",
      "markovChains",
      "hazards",
      "calculations",
    ]),
  );
});
