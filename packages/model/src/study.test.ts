import { describe, expect, test } from "vitest";
import { checkStudy, optionDocument, parameterUses, readStudy, resolveStudy } from "./index";

const read = (text) => readStudy(`format: 1\n${text}`);
const mistakesIn = (text) => {
  const { document, locate } = read(text);
  return locate(checkStudy(document));
};
const PUMP = `parameters: [{ id: life, value: 100 d }, { id: same, value: $life }]
model:
  horizon: 1 y
  items:
    - { id: pump, life: { type: weibull, scale: $same, shape: 2, location: 10 }, repair: { type: exponential, rate: 0.5 /h } }
`;
const optionsOf = (options) => resolveStudy(read(`${PUMP}optionSet: { options: ${options} }`).document).options;

describe("mistakes", () => {
  test("all come at once, each with its path, line and fix", () => {
    const found = mistakesIn(`model:
  horizon: 1 y
  items:
    - id: pump
      life: { type: weibull, scale: 1000, shape: -2 }
      repiar: 8 h
    - { id: valve, life: $lfe, repair: 8 /h }
    - { id: stuck, life: 0, repair: 0 }
  structure: { series: [pump, vlave] }
parameters: [{ id: life, value: 5 }]`);
    expect(found.map(({ line, path, fix }) => [line, path, fix])).toEqual([
      [6, "/model/items/pump/life/shape", "Give a value that is above 0."],
      [7, "/model/items/pump/repiar", 'Did you mean "repair"?'],
      [8, "/model/items/valve/life", 'Did you mean "life"?'],
      [8, "/model/items/valve/repair", "Write a duration, such as 8 h."],
      [9, "/model/items/stuck", "Give its life or its repair a duration above zero."],
      [10, "/model/structure/series/1", 'Did you mean "valve"?'],
    ]);
  });

  test.each([
    ["items: [{ id: a }, { id: a }]", /used twice/],
    ["items: [{ id: a, parent: b }, { id: b, parent: a }]", /a → b → a/],
    ["items: [{ id: a, life: 5, rate: 1 }]", /Both "life" and "rate"/],
    ["items: [{ id: a, repair: }]", /has no value/],
    ["items: [{ id: a, life: .inf }]", /not a number/],
    ["items: [{ id: a, life: { type: wiebull } }]", /not a kind of distribution/],
    ["items: [{ id: a, life: { type: exponential, mean: 1, rate: 1 } }]", /either/],
    ["items: [{ id: a, life: { type: lognormal, mean: 1, sigma: 1 } }]", /"mean" and "sd"/],
    ["items: [{ id: a, life: { type: triangular, min: 2, mode: 1, max: 3 } }]", /between/],
    ["items: [{ id: a, life: { type: mixture, of: [1, 2], weights: [1] } }]", /1 weights for 2/],
    ["items: [{ id: a, quantity: 1.5 }]", /impossible/],
    ["items: [{ id: a, preventive: { duration: 1 } }]", /Nothing triggers/],
    ["items: [{ id: a }], structure: { atLeast: 2, of: [a] }", /can never work/],
    ["items: [{ id: a }], groups: [{ id: g, items: [a] }, { id: h, items: [a] }]", /already in the group/],
    ["economics: { discountRate: 8 }", /impossible/],
  ])("finds the one in %s", (model, message) => {
    expect(mistakesIn(`model: { ${model} }`).map((mistake) => mistake.message)).toEqual([
      expect.stringMatching(message),
    ]);
  });

  test("a parameter keeps its dimension, and a loop is named", () => {
    expect(mistakesIn("parameters: [{ id: p, value: 5 FIT }]\nmodel: { horizon: $p }")[0].message).toMatch(/is a rate/);
    expect(mistakesIn("parameters: [{ id: p, value: $q }, { id: q, value: $p }]\nmodel: {}")[0].message).toMatch(
      /p → q → p/,
    );
    const spread =
      "parameters: [{ id: p, value: 5 FIT, uncertainty: { type: uniform, min: 1 FIT, max: 9 h } }]\nmodel: {}";
    expect(mistakesIn(spread)[0].path).toBe("/parameters/p/uncertainty/max");
  });

  test("a newer format is refused as such", () => {
    expect(checkStudy({ format: 2, model: { novelty: 1 } })).toMatchObject([{ path: "/format" }]);
  });

  test("one that an option makes is laid at that option's door", () => {
    const options = `optionSet:
  options:
    - { id: a }
    - { id: b, set: { /model/items/pump/life: { type: weibull, scale: 1, shape: 0 } } }
    - { id: c, scale: { /model/items/pmup/life: 2 } }
    - { id: d, extends: d }
    - { id: e, set: { /claims: [] } }`;
    expect(mistakesIn(PUMP + options).map(({ line, path }) => [line, path])).toEqual([
      [10, "/optionSet/options/b/set/~1model~1items~1pump~1life/shape"],
      [11, "/optionSet/options/c/scale/~1model~1items~1pmup~1life"],
      [12, "/optionSet/options/d/extends"],
      [13, "/optionSet/options/e/set/~1claims"],
    ]);
  });
});

describe("options", () => {
  test("a study without any has one, base", () => {
    expect(resolveStudy(read(PUMP).document).options.map(({ id }) => id)).toEqual(["base"]);
  });

  test("scaling stretches a distribution in time and leaves its shape", () => {
    const [{ model }] = optionsOf("[{ id: a, scale: { /model/items/pump/life: 2, /model/items/pump/repair: 4 } }]");
    expect(model.items[0].life).toEqual({ type: "weibull", scale: 4800, shape: 2, location: 20 });
    expect(model.items[0].repair).toEqual({ type: "exponential", rate: 0.125 });
  });

  test("a changed parameter reaches its uses, whatever the order of the keys", () => {
    const [{ model }] = optionsOf("[{ id: a, scale: { /model/items/pump/life: 2, /parameters/life/value: 0.25 } }]");
    expect(model.items[0].life.scale).toBe(1200);
  });

  test("extends inherits the changes and not the investment; set, scale and remove go in that order", () => {
    const [, child] = optionsOf(`[{ id: a, investment: 9, set: { /model/horizon: 10 } },
      { id: b, extends: a, remove: [/model/items/pump/repair], scale: { /model/items/pump/age: 3 }, set: { /model/items/pump/age: 1 d } }]`);
    expect(child).toMatchObject({ investment: 0, model: { horizon: 10, items: [{ age: 72 }] } });
    expect(child.model.items[0].repair).toBeUndefined();
  });

  test("an editor gets an option's study even while another option is broken", () => {
    const { document } = read(
      `${PUMP}optionSet: { options: [{ id: a, set: { /model/horizon: 2 y, /model/items/x/life: 1 } }, { id: b, investment: x }] }`,
    );
    expect(optionDocument(document, "a").model.horizon).toBe("2 y");
  });
});

test("a type or a choice may be written in any letter case", () => {
  const { document } = read(
    'model: { items: [{ id: a, life: { type: "Exponential ", rate: 2 }, restorationModel: Kijima-1 }] }',
  );
  expect(resolveStudy(document).options[0].model.items[0]).toMatchObject({
    life: { type: "exponential" },
    restorationModel: "kijima-1",
  });
});

test("a parameter knows where it is used", () => {
  expect(Object.fromEntries(parameterUses(read(PUMP).document))).toEqual({
    life: ["/parameters/same/value"],
    same: ["/model/items/pump/life/scale"],
  });
});

test("a study with more mistakes than are listed is refused with the first of them", () => {
  const items = Array.from({ length: 500 }, (_, index) => ({ id: `i${index}`, colour: "red" }));
  const mistakes = checkStudy({ format: 1, model: { items } });
  expect([mistakes.length, mistakes[0].path]).toEqual([201, "/model/items/i0/colour"]);
  expect(mistakes[200].message).toBe("Only the first 200 mistakes are listed.");
});
