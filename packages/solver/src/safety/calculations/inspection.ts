import { expm1, log1p } from "../../math/elementary";
import { increasingRoot } from "../../math/root";
import { type CalculationFigures, type Inputs, type Point, sampled } from "./result";

/** The mean up time in a cycle over its mean length: the interval, the inspection, and a repair if one is due. */
function availabilityAt({ rate, inspectionTime, repairTime }: Inputs<"inspection">, interval: number): number {
  if (interval + inspectionTime === 0) return 1 / (1 + rate * repairTime);
  const failed = -expm1(-rate * interval);
  return failed / (rate * (interval + inspectionTime + repairTime * failed));
}

export function inspection(inputs: Inputs<"inspection">): CalculationFigures["inspection"] {
  const { rate, inspectionTime, interval } = inputs;
  // The derivative is zero where e^x − 1 − x = rate × inspectionTime, for x = rate × interval.
  const cost = rate * inspectionTime;
  const high = Math.min(Math.sqrt(2 * cost), 2 + 2 * log1p(cost));
  const bestInterval = increasingRoot((x) => expm1(x) - x - cost, 0, high) / rate;
  return {
    availability: interval === undefined ? null : availabilityAt(inputs, interval),
    bestInterval,
    bestAvailability: availabilityAt(inputs, bestInterval),
  };
}

export function availabilityCurve(inputs: Inputs<"inspection">): Point[] {
  const best = inspection(inputs).bestInterval;
  const end = Math.max(5 * best, 1.2 * (inputs.interval ?? 0)) || 0.1 / inputs.rate;
  return sampled(Math.min(best / 5, inputs.interval ?? best), end, (interval) => availabilityAt(inputs, interval));
}
