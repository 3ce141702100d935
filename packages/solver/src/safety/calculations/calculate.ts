import type { Calculation } from "@meantime/model";
import { exp } from "../../math/elementary";
import { burnIn, hazardCurve } from "./burn-in";
import { availabilityCurve, inspection } from "./inspection";
import { reliability } from "./reliability";
import { costCurve, replacementAge } from "./replacement-age";
import { type CalculationFigures, type CalculationResult, type Inputs, type Point, sampled } from "./result";
import { softwareMetrics } from "./software-metrics";
import { adequacyCurves, spares } from "./spares";
import { unsafeRate } from "./unsafe-rate";

type Methods = { [Type in Calculation["type"]]: (inputs: Inputs<Type>) => CalculationFigures[Type] };
const METHODS: Methods = { burnIn, spares, inspection, replacementAge, reliability, unsafeRate, softwareMetrics };

function calculated<Type extends Calculation["type"]>(type: Type, inputs: Inputs<Type>): CalculationFigures[Type] {
  return METHODS[type](inputs);
}

export function calculate(calculation: Calculation): CalculationResult {
  const { id, name = id, type } = calculation;
  return { id, name, type, ...calculated(type, calculation) } as CalculationResult;
}

/** The curves to plot, by name. The unsafe rate and the software metrics have only their figures. */
export function calculationCurves(calculation: Calculation): Record<string, Point[]> {
  switch (calculation.type) {
    case "burnIn":
      return { hazard: hazardCurve(calculation) };
    case "spares":
      return adequacyCurves(calculation);
    case "inspection":
      return { availability: availabilityCurve(calculation) };
    case "replacementAge":
      return { cost: costCurve(calculation) };
    case "reliability": {
      const { requiredRate } = reliability(calculation);
      const life = calculation.at.reduce((latest, time) => Math.max(latest, time), 0);
      const curve = (rate: number): Point[] => sampled(0, life, (t) => exp(-rate * t), 100);
      return {
        reliability: curve(calculation.rate),
        ...(typeof requiredRate === "number" && { required: curve(requiredRate) }),
      };
    }
    default:
      return {};
  }
}
