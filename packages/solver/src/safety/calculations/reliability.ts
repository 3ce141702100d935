import { figure } from "../../estimate";
import { exp, log } from "../../math/elementary";
import type { CalculationFigures, Inputs } from "./result";

export function reliability({ rate, at, endOfLifeTarget }: Inputs<"reliability">): CalculationFigures["reliability"] {
  const life = at.reduce((latest, time) => Math.max(latest, time), 0);
  return {
    values: at.map((time) => exp(-rate * time)),
    requiredRate: endOfLifeTarget === undefined ? null : figure(-log(endOfLifeTarget) / life),
  };
}
