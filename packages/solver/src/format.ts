import { HOURS } from "@meantime/model";
import { type Estimate, Z95 } from "./estimate";
import { log10, pow } from "./math/elementary";

/** With thousands separators, in the same spelling everywhere. Very small and very large numbers get an exponent. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value) || value === 0) return String(value);
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e15) return value.toExponential(digits - 1).replace(/\.?0+e/, "e");
  const [whole, fraction] = String(
    size >= pow(10, digits) ? Math.round(value) : Number(value.toPrecision(digits)),
  ).split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
}

/** "7,951 ± 12" with a 95% interval: only the digits that the error supports, and at most `digits` of an exact value. */
export function formatEstimate({ value, error }: Estimate, digits = 6): string {
  const interval = Z95 * error;
  const magnitude = (x: number): number => Math.floor(log10(Math.abs(x)));
  // A large number is written with all its whole digits.
  const lastDigit = pow(10, Math.min(magnitude(value) - digits + 1, Math.abs(value) < 1e15 ? 0 : Infinity));
  if (interval === 0 || interval < lastDigit / 2) return formatNumber(value, digits);
  const step = pow(10, magnitude(interval) - 1);
  const rounded = (x: number): string => formatNumber(Math.round(x / step) * step, 12);
  return `${rounded(value)} ± ${rounded(interval)}`;
}

/** The largest unit that a time is a tidy number of, or else the one in which it reads best. */
export function durationUnit(hours: number): { unit: string; hours: number } {
  const units = [
    ["y", HOURS.year],
    ["wk", HOURS.week],
    ["mo", HOURS.month],
    ["d", HOURS.day],
  ] as const;
  const whole = units.find(([, size]) => hours >= size && Math.abs(hours / size - Math.round(hours / size)) < 1e-9);
  const [unit, size] = whole ?? (hours >= 2 * HOURS.year ? units[0] : hours >= 1000 ? units[3] : ["h", 1]);
  return { unit, hours: size };
}

/** "5 y", "260 wk", "36 h". */
export function formatDuration(hours: number): string {
  const { unit, hours: size } = durationUnit(hours);
  return `${formatNumber(hours / size, 3)} ${unit}`;
}

/** As the standards print a probability or a rate: "1.20e-3". */
export function formatExponent(value: number): string {
  return value === 0 ? "0" : value.toExponential(2);
}

/** "A, B and C". */
export function listed(names: readonly string[]): string {
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names.join("");
}

/** As a business case says it: "7 months", "2.5 years". */
export function formatPayback(hours: number): string {
  const months = Math.ceil(hours / HOURS.month - 1e-9);
  return months < 24
    ? `${months} ${months === 1 ? "month" : "months"}`
    : `${formatNumber(hours / HOURS.year, 2)} years`;
}
