import type { JsonObject } from "@meantime/model";
import { expect } from "vitest";
import type { Estimate } from "../estimate";
import type { SolveSettings } from "../settings";
import { solveSync } from "../solve";
import type { WorkResult } from "../work/result";

export function workOf(model: JsonObject, settings?: SolveSettings): WorkResult {
  const { work } = solveSync({ format: 1, model }, settings).options[0];
  if (!work) throw new Error("The model has no expected work.");
  return work;
}

export function simulate(model: JsonObject, histories = 20_000): WorkResult {
  return workOf(model, { method: "simulation", histories });
}

export function exponential(mean: number): JsonObject {
  return { type: "exponential", mean };
}

export function weibull(scale: number, shape: number): JsonObject {
  return { type: "weibull", scale, shape };
}

/** Within 4.5 of the estimate's own errors, which must be at most `precision` of the value, or the check says little. */
export function expectAgreement(estimate: Estimate | null | undefined, reference: number, precision = 0.02): void {
  const { value, error } = estimate ?? { value: Number.NaN, error: 0 };
  expect(Math.abs(value - reference), `${value} ± ${error} against ${reference}`).toBeLessThanOrEqual(
    4.5 * error + 1e-9 * Math.abs(reference),
  );
  expect(error).toBeLessThanOrEqual(precision * Math.abs(reference) + 1e-9);
}
