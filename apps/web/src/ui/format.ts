import { formatNumber as formatFinite } from "@meantime/solver";

/** A number for reading, to `digits` significant digits but never fewer than its whole part has. */
export function formatNumber(value: number | "Infinity" | null | undefined, digits = 4): string {
  if (value == null || Number.isNaN(value)) return "–";
  if (value === "Infinity" || value === Infinity) return "∞";
  return formatFinite(value, digits);
}

export interface TimeUnit {
  symbol: string;
  name: string;
  hours: number;
}

const HOUR: TimeUnit = { symbol: "h", name: "hours", hours: 1 };
const DAY: TimeUnit = { symbol: "d", name: "days", hours: 24 };
const YEAR: TimeUnit = { symbol: "y", name: "years", hours: 8760 };
export const TIME_UNITS: TimeUnit[] = [HOUR, DAY, { symbol: "wk", name: "weeks", hours: 168 }, YEAR];

/** The unit in which a span of so many hours reads best. */
export function timeUnitFor(hours: number): TimeUnit {
  return hours >= 2 * YEAR.hours ? YEAR : hours >= 4 * DAY.hours ? DAY : HOUR;
}

/** The unit in which a duration is written, if it is one of these. */
export function writtenUnit(text: unknown): TimeUnit | undefined {
  const initial = /\d\s*([hdwy])[a-z]*\s*$/i.exec(String(text))?.[1].toLowerCase();
  return TIME_UNITS.find(({ name }) => name[0] === initial);
}

export function formatDuration(hours: number, digits = 3, unit = timeUnitFor(hours)): string {
  return `${formatNumber(hours / unit.hours, digits)} ${unit.symbol}`;
}

export function formatPercent(share: number, digits = 3): string {
  return `${formatNumber(share * 100, digits)}%`;
}

export { capitalise, plural } from "@meantime/model";
