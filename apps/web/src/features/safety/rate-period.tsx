import { HOURS } from "@meantime/model";
import type { ReactNode } from "react";
import { formatNumber, Select, useStoredState } from "../../ui";

type Unit = "/y" | "/h";

const CHOICES = [
  { value: "/y", label: "Rates per year" },
  { value: "/h", label: "Rates per hour" },
] as const;

/** How this reader sees the rates of hazards, demands and trips. */
export interface RatePeriod {
  unit: Unit;
  /** Multiplies a rate per hour. */
  scale: number;
  /** A rate per hour in this unit, without the unit. */
  write(rate: number | null | undefined): string;
}

/** The process industries count by the year and railways by the hour, so `usual` holds until the reader chooses. */
export function useRatePeriod(usual: Unit): [RatePeriod, ReactNode] {
  const [unit, setUnit] = useStoredState<Unit>("rate-period", usual);
  const scale = unit === "/y" ? HOURS.year : 1;
  const write = (rate: number | null | undefined): string => {
    if (rate == null) return "–";
    const value = rate * scale;
    return value > 0 && value < 0.01 ? value.toExponential(2) : formatNumber(value, 3);
  };
  return [
    { unit, scale, write },
    <Select<Unit> key="period" aria-label="Period of rates" choices={CHOICES} value={unit} onValue={setUnit} />,
  ];
}
