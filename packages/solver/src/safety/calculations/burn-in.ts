import { timeDistribution } from "../../distributions";
import { figure } from "../../estimate";
import { log } from "../../math/elementary";
import { type CalculationFigures, type Inputs, type Point, sampled } from "./result";

/** The design life ends when the reliability, given survival so far, has fallen to the target. */
export function burnIn({ life, burnIn: time, reliability }: Inputs<"burnIn">): CalculationFigures["burnIn"] {
  const distribution = timeDistribution(life);
  const allowed = -log(reliability);
  const spent = distribution.cumulativeHazard(time);
  return {
    designLife: figure(distribution.timeAtHazard(allowed)),
    designLifeAfterBurnIn: spent === Infinity ? null : figure(distribution.timeAtHazard(spent + allowed) - time),
    burnInLoss: distribution.cdf(time),
  };
}

/** The bathtub curve, up to where the design life has been left well behind. */
export function hazardCurve(inputs: Inputs<"burnIn">): Point[] {
  const distribution = timeDistribution(inputs.life);
  const end = Math.max(
    2 * inputs.burnIn,
    2 * distribution.quantile(1 - inputs.reliability),
    Math.min(distribution.quantile(0.9), 5 * distribution.quantile(1 - inputs.reliability)),
  );
  const hazard = (t: number): number =>
    (distribution.cumulativeHazard(t * 1.001) - distribution.cumulativeHazard(t * 0.999)) / (0.002 * t);
  return sampled(0, Number.isFinite(end) ? end : 10 * inputs.burnIn, hazard, 400);
}
