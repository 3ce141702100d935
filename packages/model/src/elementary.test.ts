import fc from "fast-check";
import { expect, test } from "vitest";
import { exp, expm1, hypot, log, log1p } from "./elementary";

const EDGES = [
  0,
  -0,
  1,
  -1,
  -2,
  Infinity,
  -Infinity,
  Number.NaN,
  Number.MIN_VALUE,
  Number.MAX_VALUE,
  709.7,
  709.9,
  -745,
];

test.each([
  ["exp", exp, Math.exp],
  ["expm1", expm1, Math.expm1],
  ["log", log, Math.log],
  ["log1p", log1p, Math.log1p],
  ["hypot", (x: number) => hypot(x, x / 3), (x: number) => Math.hypot(x, x / 3)],
])("%s is the engine's own to within the last two bits", (_, ours, theirs) => {
  const agrees = (x: number) => {
    const wanted = theirs(x);
    if (wanted === 0 || !Number.isFinite(wanted)) return Object.is(ours(x), wanted);
    return Math.abs(ours(x) - wanted) <= 2 * Number.EPSILON * Math.abs(wanted) + Number.MIN_VALUE;
  };
  expect(EDGES.filter((x) => !agrees(x))).toEqual([]);
  const within = (most: number) => fc.integer().map((whole) => (whole / 2147483647) * most);
  fc.assert(fc.property(fc.oneof(fc.double(), within(3), within(750)), agrees), { seed: 1, numRuns: 10_000 });
});
