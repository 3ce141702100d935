import { type Estimate, formatEstimate, type WorkResult, Z95 } from "@meantime/solver";
import type { ReactNode } from "react";

interface EstimateProps {
  estimate: Estimate | null | undefined;
  /** Multiplies it, to change its unit. */
  scale?: number;
  unit?: string;
  /** Its error is a numerical one, which is shown only where it reaches the digits. Default: a standard error. */
  exact?: boolean;
  signed?: boolean;
  /** The most significant digits of an exact value; default 5. */
  digits?: number;
}

/** An estimate and half its 95% interval, with only the digits that the error supports. */
export function describeEstimate(
  { value, error }: Estimate,
  exact = false,
  most = 5,
): { value: string; interval?: string } {
  // A percentage such as 99.9996 must not read as 100.
  const digits = value > 99.9 && value < 100 ? most + 3 : most;
  const written = (shown: number): string => formatEstimate({ value, error: exact ? error / Z95 : error }, shown);
  // A numerical error that reaches only the last digit takes that digit away.
  const shorter = exact && digits > 4 && written(digits).includes("±") && !written(digits - 1).includes("±");
  const [middle, interval] = written(shorter ? digits - 1 : digits).split(" ± ");
  return { value: middle.replace(/^-/, "−"), interval };
}

export function EstimateText({ estimate, scale = 1, unit, exact, signed, digits }: EstimateProps): ReactNode {
  if (!estimate) return "–";
  const { value, interval } = describeEstimate(
    { value: estimate.value * scale, error: estimate.error * scale },
    exact,
    digits,
  );
  return (
    <span className="numeric estimate">
      {signed && estimate.value > 0 && "+"}
      {value}
      {interval && " "}
      <span className="muted numeric">
        {interval && `± ${interval}`}
        {unit && unit !== "%" ? ` ${unit}` : unit}
      </span>
    </span>
  );
}

export const isExact = (work: WorkResult | undefined): boolean => work?.method !== "simulation";
