import { Z95 } from "@meantime/solver";

const DIGITS = 6;

export function numberText(value: number, digits: number = DIGITS): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e12)) return value.toExponential(Math.min(digits, 4) - 1);
  return (value + 0).toLocaleString("en", { maximumSignificantDigits: digits });
}

/** With its 95% interval, and only the digits that the interval supports. An error too small to show is left out. */
export function estimateText({ value, error }: { value: number; error: number | null }): string {
  const spread = Z95 * (error ?? 0);
  if (spread <= Math.abs(value) * 10 ** -DIGITS) return numberText(value);
  const place = 10 ** (Math.floor(Math.log10(spread)) - 1);
  return `${numberText(Math.round(value / place) * place, 12)} ± ${numberText(spread, 2)}`;
}
