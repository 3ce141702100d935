import { expect, test } from "vitest";
import { findings } from "../safety/testing";

test("notes an exponential life, and warns where maintenance relies on wear", () => {
  const found = (item) =>
    findings("exponential-life", { horizon: 1000, items: [{ id: "a", repair: 5, ...item }] }).map(
      ({ severity }) => severity,
    );
  const weibull = (shape) => ({ life: { type: "weibull", scale: 900, shape } });
  expect([weibull(2), weibull(1), { rate: 1e-3 }, { ...weibull(1), preventive: { atAge: 300 } }].map(found)).toEqual([
    [],
    ["note"],
    ["note"],
    ["warning"],
  ]);
});
