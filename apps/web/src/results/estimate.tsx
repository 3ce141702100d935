import {
  type Estimate,
  type FigureLook,
  roundEstimate,
  type UnitContext,
  type WorkResult,
  type WrittenFigure,
  writeFigure,
} from "@meantime/solver";
import type { ReactNode } from "react";

interface Shown {
  estimate: Estimate | null | undefined;
  /** Its error is a numerical one, which is shown only where it reaches the digits. Default: a standard error. */
  exact?: boolean;
  signed?: boolean;
}

interface EstimateProps extends Shown {
  /** Multiplies it, to change its unit. */
  scale?: number;
  unit?: string;
  /** The most significant digits of an exact value; default 5. */
  digits?: number;
}

const withMinusSign = (text: string): string => text.replace(/^-/, "−");

/** An estimate and half its 95% interval, with only the digits that the error supports. */
export function describeEstimate(estimate: Estimate, exact?: boolean): { value: string; interval?: string } {
  const { value, interval } = roundEstimate(estimate, exact);
  return { value: withMinusSign(value), interval };
}

function Written({ value, interval, unit, plus }: WrittenFigure & { plus: boolean }): ReactNode {
  return (
    <span className="numeric estimate">
      {plus && "+"}
      {withMinusSign(value)}
      {interval && " "}
      <span className="muted numeric">
        {interval && `± ${interval}`}
        {unit && unit !== "%" ? ` ${unit}` : unit}
      </span>
    </span>
  );
}

export function EstimateText({
  estimate,
  scale = 1,
  unit = "",
  exact,
  signed = false,
  digits,
}: EstimateProps): ReactNode {
  if (!estimate) return "–";
  const rounded = roundEstimate({ value: estimate.value * scale, error: estimate.error * scale }, exact, digits);
  return <Written {...rounded} unit={unit} plus={signed && estimate.value > 0} />;
}

/** A figure of a result, in the unit and to the digits that its description gives. */
export function FigureText({
  look,
  estimate,
  units,
  exact,
  signed = false,
}: Shown & { look: FigureLook; units: UnitContext }): ReactNode {
  if (!estimate) return "–";
  return <Written {...writeFigure(look, estimate, units, exact)} plus={signed && estimate.value > 0} />;
}

export const isExact = (work: WorkResult | undefined): boolean => work?.method !== "simulation";
