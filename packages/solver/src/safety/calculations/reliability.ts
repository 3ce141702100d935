import { figure } from "../../estimate";
import type { CalculationFigures, Inputs } from "./result";

export function reliability({ rate, at, endOfLifeTarget }: Inputs<"reliability">): CalculationFigures["reliability"] {
  const life = at.reduce((latest, time) => Math.max(latest, time), 0);
  return {
    values: at.map((time) => Math.exp(-rate * time)),
    requiredRate: endOfLifeTarget === undefined ? null : figure(-Math.log(endOfLifeTarget) / life),
  };
}
