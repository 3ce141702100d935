import { describe, expect, test } from "vitest";
import { solveSync } from "../../solve";
import { apart, solveModel } from "../testing";
import { handbookModes } from "./mode-shares";
import { COLUMNS } from "./tables";

const predict = (part, conditions = {}) =>
  solveModel({
    items: [{ id: "p", conditions: { quality: "lower", environment: "GB", temperature: 40, ...conditions }, part }],
  }).rates.items[0].prediction;
const fpmh = (part, conditions) => predict(part, conditions).rate * 1e6;
const factor = (id, part, conditions) => predict(part, conditions).factors.find((found) => found.id === id).value;

const relay = { family: "relay", type: "general-armature", contacts: "SPDT", stress: 0.5 };
const rcr = { family: "resistor-composition", resistance: 5e5, stress: 0.5, quality: "M" };

test("the composition resistor of Pal's slides, with every factor", () => {
  const part = { family: "resistor-composition", resistance: 2200, stress: 0.1 };
  const prediction = predict(part, { temperature: 45, environment: "GF" });
  expect(prediction).toMatchObject({ edition: "notice-1", section: "9.1", formula: "λb × πR × πQ × πE", warnings: [] });
  expect(prediction.factors.map(({ value }) => Number(value.toPrecision(2)))).toEqual([0.00037, 1, 15, 3]);
  expect(apart(prediction.rate, 1.66887e-8)).toBeLessThan(1e-5);
});

test.each([
  [
    {
      family: "capacitor",
      style: "CQ",
      capacitance: 0.015,
      stress: 0.68,
      temperature: 50,
      environment: "GF",
      quality: "mil-spec",
    },
    0.04728694,
  ],
  [{ ...relay, cyclesPerHour: 5 }, 0.1892573138],
  [{ ...relay, cyclesPerHour: 20, quality: "M" }, 0.1305222854],
  [{ family: "switch", type: "toggle", contacts: "DPDT", stress: 0.3, environment: "GM" }, 6.547190227],
  [{ family: "connector", type: "rectangular", gauge: 22, current: 2, matingsPer1000Hours: 1 }, 0.2533253374],
  [{ family: "connector", type: "coaxial", environment: "GF" }, 0.001155394692],
  [{ family: "socket", type: "microcircuit", pins: 16 }, 0.002064799205],
  [{ family: "board", machineHoles: 500, handHoles: 10, planes: 4 }, 0.03141356496],
  [{ family: "crystal", frequency: 10, environment: "NU" }, 0.7417928274],
  [{ family: "lamp", ratedVoltage: 5, utilisation: 0.5, supply: "DC" }, 1.402004674],
  [{ family: "fuse", environment: "GF" }, 0.02],
  [{ family: "optoelectronic", type: "led", temperatureRise: 10, quality: "plastic" }, 0.003797757577],
])("worked with Notice 2: %o", (part, wanted) => {
  expect(apart(fpmh(part, { edition: "notice-2" }), wanted)).toBeLessThan(1e-6);
});

const trimmer = (temperature, stress) => ({
  family: "resistor-variable",
  style: "RJ",
  resistance: 1000,
  voltageStress: 0.5,
  temperature,
  stress,
});
test.each([
  [{ ...rcr, temperature: 39.5, stress: 0.45 }, 0.00059453715],
  [{ ...relay, cyclesPerHour: 1, temperature: 38.2 }, 0.0064130981],
  [{ family: "transformer", type: "audio", ratedTemperature: 105, temperature: 43.6, temperatureRise: 50 }, 0.01691947],
  [trimmer(0, 0.1), 0.02097081],
  [trimmer(60, 0.5), 0.03344137],
  [trimmer(100, 0.7), 0.06068405],
  [trimmer(140, 0.1), 0.07447761],
])("worked base rate before Notice 2: %o", (part, wanted) => {
  expect(apart(factor("base", part), wanted)).toBeLessThan(1e-6);
});

describe("the stress models, at the default inputs, give the generic rates to within 4.5%", () => {
  const semiconductor = { temperatureRise: 20, quality: "JANTX" };
  const chip = { complexity: 100, quality: "B" };
  const packaged = { family: "microcircuit", package: "hermetic", temperatureRise: 20, ...chip };
  const capacitor = { family: "capacitor", ratedTemperature: 125, stress: 0.5, quality: "M" };
  test.each([
    ["resistor-RC", rcr, [0.0005012594, 0.007094919, 0.02524886]],
    ["resistor-RL", { ...rcr, family: "resistor", style: "RLR" }, [0.001240711, 0.01136036, 0.03278454]],
    [
      "capacitor-CPV",
      { ...capacitor, style: "CQ", capacitance: 1.6 ** (-1 / 0.13) },
      [0.002063605, 0.01693654, 0.04811822],
    ],
    [
      "capacitor-CK",
      { ...capacitor, style: "CK", capacitance: 0.41 ** (-1 / 0.11) / 1e6 },
      [0.003616032, 0.03379424, 0.04798011],
    ],
    [
      "diode-general",
      { family: "diode", type: "general", stress: 0.7, ...semiconductor },
      [0.003564789, 0.04905874, 0.4400167],
    ],
    [
      "transistor-bipolar",
      { family: "transistor-bipolar", application: "switching", ratedPower: 0.5, stress: 0.5, ...semiconductor },
      [0.0001471549, 0.001770761, 0.01301537],
    ],
    [
      "transistor-fet",
      { family: "transistor-fet", type: "mosfet", application: "switching", ...semiconductor },
      [0.01384897, 0.1623771, 1.148409],
    ],
    ["mos-digital", { ...packaged, type: "mos-digital", pins: 16 }, [0.005668101, 0.02738801, 0.05622047]],
    ["linear", { ...packaged, type: "linear", pins: 14 }, [0.009514371, 0.03936326, 0.1317321]],
  ])("%s", (type, part, wanted) => {
    const generic =
      part.family === "microcircuit"
        ? { family: "parts-count-microcircuit", type, ...chip }
        : { family: "parts-count", type, quality: part.quality };
    Object.entries({ GB: 30, GM: 45, AUF: 70 }).forEach(([environment, temperature], n) => {
      expect(apart(fpmh(part, { environment, temperature }), wanted[n])).toBeLessThan(1e-6);
      expect(apart(wanted[n], fpmh(generic, { environment }))).toBeLessThan(0.045);
    });
  });
});

test("factors round to the cells printed in Notice 2", () => {
  const cell = (id, part) => Number(factor(id, part, { edition: "notice-2" }).toPrecision(2));
  const resistor = (style) => ({ family: "resistor", style, temperature: 100, stress: 0.9, power: 0.25 });
  expect(
    ["RC", "RL"].map((style) => ["temperature", "stress", "power"].map((id) => cell(id, resistor(style)))),
  ).toEqual([
    [4.8, 3.4, 0.58],
    [1.9, 1.9, 0.58],
  ]);
  const capacitor = (style) => ({ family: "capacitor", style, capacitance: 1, stress: 0.8, temperature: 80 });
  expect(["CP", "CM", "CK", "CL", "CV"].map((style) => cell("voltage", capacitor(style)))).toEqual([
    5.2, 19, 3.4, 130, 5.1,
  ]);
  expect(["CP", "CM"].map((style) => cell("temperature", capacitor(style)))).toEqual([2.5, 8.4]);
  expect(cell("base", { ...relay, cyclesPerHour: 1, ratedTemperature: 125, temperature: 100 })).toBe(0.022);
});

test("the other stress models share their environment factors with the generic rates", () => {
  const pairs = [
    [{ family: "relay-solid-state", quality: "mil-spec" }, "relay-solid-state"],
    [{ family: "thermistor", type: "disk", quality: "mil-spec" }, "resistor-RTH", "M"],
    [{ family: "connection", type: "hand-solder" }, "connection-hand-solder"],
    [{ family: "circuit-breaker", type: "magnetic", poles: 3, quality: "mil-spec" }, "breaker-magnetic"],
    [{ family: "crystal", frequency: 50, quality: "mil-spec" }, "crystal"],
  ];
  for (const [part, type, quality = "mil-spec"] of pairs) {
    for (const environment of COLUMNS.slice(0, -1))
      expect(
        apart(fpmh(part, { environment }), fpmh({ family: "parts-count", type }, { environment, quality })),
        `${type} ${environment}`,
      ).toBeLessThan(0.05);
  }
});

test("an option changes a whole assembly's conditions, but not what a part states", () => {
  const part = { family: "resistor-composition", resistance: 2200, stress: 0.1 };
  const items = [
    { id: "rack", conditions: { temperature: 45, quality: "lower", environment: "GF" } },
    { id: "card", parent: "rack", conditions: { quality: "M" } },
    { id: "follows", parent: "card", part },
    { id: "own", parent: "card", part: { ...part, temperature: 45 } },
  ];
  const options = [{ id: "warm" }, { id: "cool", set: { "/model/items/rack/conditions/temperature": 30 } }];
  const [warm, cool] = solveSync({ format: 1, model: { items }, optionSet: { options } }).options.map(
    ({ rates }) => rates.items,
  );
  expect(apart(warm[2].total, 1.66887e-8 / 15)).toBeLessThan(1e-5);
  expect(cool[2].total).toBeLessThan(0.6 * warm[2].total);
  expect(cool[3].total).toBe(warm[3].total);
});

test("warns of suspect cells, and of an edition or a level that had to give way", () => {
  const warnings = (part, conditions) => predict(part, conditions).warnings.join();
  expect(warnings({ family: "parts-count", type: "resistor-RE" }, { environment: "GF" })).toContain("suggests 0.018");
  expect(warnings({ family: "parts-count", type: "resistor-RE" })).toBe("");
  expect(warnings({ family: "transformer", type: "power", ratedTemperature: 155, temperatureRise: 10 })).toContain(
    "409",
  );
  expect(predict({ family: "circuit-breaker", type: "thermal" }, { edition: "notice-2" })).toMatchObject({
    edition: "notice-1",
    warnings: [expect.stringContaining("no model")],
  });
  expect(warnings({ family: "unijunction", temperatureRise: 0 }, { quality: "R" })).toContain('"mil-spec" is used');
});

test.each([
  [{ family: "fuse" }, { environment: undefined }, 'needs "environment"'],
  [rcr, { edition: "notice-2" }, 'needs "power"'],
  [{ ...rcr, quality: "JAN" }, {}, 'no quality level "JAN"'],
  [{ ...relay, cyclesPerHour: 1 }, { environment: "CL" }, "does not allow"],
  [{ ...relay, cyclesPerHour: 1 }, { temperature: 90 }, "above its rated 85"],
  [{ family: "parts-count-microcircuit", type: "mos-microprocessor", complexity: 64 }, {}, "ends at 32"],
  [{ ...relay, cyclesPerHour: 1, load: "lamp", stress: 1 }, {}, "outside the range"],
])("refuses %o under %o", (part, conditions, words) => {
  expect(() => predict(part, conditions)).toThrow(words);
});

test("the handbook's mode shares sum to 1, and the part's own device is marked", () => {
  for (const { modes } of handbookModes())
    expect(modes.reduce((total, { share }) => total + share, 0)).toBeCloseTo(1, 6);
  const suited = (part) => handbookModes(part).find(({ suits }) => suits)?.device;
  expect(
    [
      rcr,
      { family: "capacitor", style: "CKR" },
      { family: "parts-count", type: "resistor-RN" },
      { family: "optoelectronic", type: "coupler-photodiode" },
      { family: "crystal" },
    ].map(suited),
  ).toEqual(["Resistor, composition", "Capacitor, ceramic", "Resistor, film", "Optoelectronic sensor", undefined]);
});
