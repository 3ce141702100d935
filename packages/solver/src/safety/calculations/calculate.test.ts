import { resolveStudy } from "@meantime/model";
import { expect, test } from "vitest";
import { apart, solveModel } from "../testing";
import { calculationCurves } from "./calculate";

const calculate = (type, inputs) => solveModel({ calculations: [{ id: "c", type, ...inputs }] }).calculations[0];
const curves = (type, inputs) =>
  calculationCurves(
    resolveStudy({ format: 1, model: { calculations: [{ id: "c", type, ...inputs }] } }).options[0].model
      .calculations[0],
  );

test("burn-in lengthens a life of early failures and shortens one of wear", () => {
  const inputs = { life: { type: "weibull", scale: "1000 y", shape: 0.5 }, burnIn: "0.5 y", reliability: 0.9 };
  const early = calculate("burnIn", inputs);
  expect(apart(early.designLife, 8760e3 * Math.log(0.9) ** 2)).toBeLessThan(1e-12);
  expect((early.designLifeAfterBurnIn / 8760).toFixed(2)).toBe("15.81");
  expect(calculate("burnIn", { ...inputs, life: 5000 })).toMatchObject({
    designLife: 5000,
    designLifeAfterBurnIn: 620,
  });
  expect(calculate("burnIn", { ...inputs, life: 100 })).toMatchObject({ designLifeAfterBurnIn: null, burnInLoss: 1 });
  const [time, hazard] = curves("burnIn", inputs).hazard[50];
  expect(apart(hazard, 0.5 / Math.sqrt(8760e3 * time))).toBeLessThan(1e-5);
});

test("spares are the least stock that meets the confidence, by the Poisson sum", () => {
  const poisson = (stock, mean) =>
    Array.from({ length: stock }).reduce(
      ([sum, term], _, n) => [sum + (term * mean) / (n + 1), (term * mean) / (n + 1)],
      [1, 1],
    )[0] * Math.exp(-mean);
  const slides = { rate: 1e-5, systems: 6, period: 50_000, confidence: 0.99 };
  expect(calculate("spares", slides)).toMatchObject({
    central: { exact: 8, normalApproximation: 11 },
    allSites: { exact: 24, normalApproximation: 60 },
    adequacy: null,
  });
  for (const rate of [0, 1e-9, 3e-5, 1e-3]) {
    const { central, perSite, adequacy, expectedFailures } = calculate("spares", { ...slides, rate, stock: 2 });
    expect(poisson(central.exact, expectedFailures)).toBeGreaterThanOrEqual(0.99);
    expect(central.exact === 0 || poisson(central.exact - 1, expectedFailures) < 0.99).toBe(true);
    expect(poisson(perSite.exact, expectedFailures / 6) ** 6).toBeGreaterThanOrEqual(0.99);
    expect(apart(adequacy, poisson(2, expectedFailures))).toBeLessThan(1e-9);
  }
  expect(curves("spares", slides).perSite.find(([, chance]) => chance >= 0.99)[0]).toBe(24);
  expect(() => calculate("spares", { ...slides, rate: 1e9 })).toThrow("Check the rate's unit");
});

test("no inspection interval beats the best", () => {
  const inputs = { rate: 9.71e-5, inspectionTime: 1, repairTime: 8, interval: 672 };
  const { availability, bestInterval, bestAvailability } = calculate("inspection", inputs);
  expect([availability.toFixed(7), bestInterval.toFixed(2)]).toEqual(["0.9659089", "143.19"]);
  expect(Math.max(...curves("inspection", inputs).availability.map(([, value]) => value))).toBeLessThanOrEqual(
    bestAvailability + 1e-15,
  );
  expect(calculate("inspection", { ...inputs, inspectionTime: 0 })).toMatchObject({
    bestInterval: 0,
    bestAvailability: 1 / (1 + 8 * 9.71e-5),
  });
});

test("the replacement age is found inside a life, at its edge, or not at all", () => {
  const best = (life, preventiveCost = 1) => calculate("replacementAge", { life, preventiveCost, failureCost: 5 });
  // For a uniform life on [0, 1], the optimum solves 4x² + 2x − 2 = 0.
  expect(apart(best({ type: "uniform", min: 0, max: 1000 }).bestAge, 500)).toBeLessThan(1e-6);
  const worn = best({ type: "weibull", scale: 1000, shape: 2.5 });
  expect(apart(worn.costPerHour, (4 * 2.5 * (worn.bestAge / 1000) ** 1.5) / 1000)).toBeLessThan(1e-6);
  expect(best(700).bestAge).toBeCloseTo(700, 6);
  expect(best(700).costPerHour).toBeCloseTo(1 / 700, 9);
  expect(best({ type: "exponential", mean: 100 })).toMatchObject({ bestAge: "Infinity", costPerHour: 0.05 });
  expect(best({ type: "weibull", scale: 1000, shape: 3 }, 5).bestAge).toBe("Infinity");
});

test("the required rate leaves the target at the end of life", () => {
  const { values, requiredRate } = calculate("reliability", {
    rate: 3e-8,
    at: ["20 y", "1 y"],
    endOfLifeTarget: 0.999,
  });
  expect(values[1].toFixed(6)).toBe("0.999737");
  expect(calculate("reliability", { rate: requiredRate, at: ["20 y"] }).values[0]).toBeCloseTo(0.999, 12);
});

test("the unsafe rate adds hardware and software", () => {
  const detection = { permanentDetection: 0.99, transientManifestation: 0.1, transientDetection: 0.95 };
  const result = calculate("unsafeRate", {
    hardware: { permanent: 1e-6, design: 2e-7, transient: 1e-5 },
    software: { design: 4e-7 },
    ...detection,
  });
  expect([result.hardware, result.software, result.rate].map((rate) => rate.toPrecision(6))).toEqual([
    "6.20000e-8",
    "4.00000e-9",
    "6.60000e-8",
  ]);
});

test.each([
  ["", { lines: 0, commentShare: null }],
  [
    'a = "/* no"; /* yes\r\n\r\n */ b = \'"\'; // "\r\n// end',
    { lines: 4, sourceLines: 0, mixedLines: 2, emptyLines: 1, commentLines: 1, statements: 2 },
  ],
  ["// goes \\\n on\nn = 1'000; // one\n", { commentLines: 2, mixedLines: 1 }],
  ['s = R"x(\n// )" \n)x";\nt = "\\\\"; // c', { sourceLines: 3, mixedLines: 1, statements: 2 }],
  [
    "#if A\n#define B { a; \\\n b; }\nvoid f() { for (i = 0; i < 3; i++) { do { g(() => { x; }); } while (y); } }",
    { statements: 4, nesting: 4 },
  ],
  ["/* never closed\n\n", { lines: 2, commentLines: 1, emptyLines: 1 }],
])("software metrics of %j", (source, wanted) => {
  expect(calculate("softwareMetrics", { source })).toMatchObject(wanted);
});
