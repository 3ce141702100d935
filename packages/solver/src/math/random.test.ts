import { expect, test } from "vitest";
import { exponential, workOf } from "../testing/work";
import { randomSource } from "./random";

const long = "x".repeat(300);
const SEEDS = ["", "\0", "1", "11", "111", "12", "1212", "a", "š", "ɡ", `${long}a`, `${long}b`];

test("seeds that repeat each other, or share their low bytes, are different seeds", () => {
  expect(new Set(SEEDS.map((seed) => randomSource(seed)())).size).toBe(SEEDS.length);
  const model = { horizon: 500, items: [{ id: "a", life: exponential(100), repair: exponential(10) }] };
  const lost = SEEDS.map((seed) => workOf(model, { method: "simulation", histories: 8, seed }).negativeHours.value);
  expect(new Set(lost).size).toBe(SEEDS.length);
});
