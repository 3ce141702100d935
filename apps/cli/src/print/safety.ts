import {
  type CalculationResult,
  formatCoverage,
  formatDuration,
  formatExponent,
  formatNumber,
  type OptionResult,
  type RateSummary,
  type StudyResult,
  silVerdict,
} from "@meantime/solver";
import { type Paragraphs, table } from "./table";

const MOST_ROWS = 15;
const DURATIONS = new Set(["designLife", "designLifeAfterBurnIn", "bestInterval", "bestAge"]);

function andMore(count: number): string[] {
  return count > MOST_ROWS ? [`and ${formatNumber(count - MOST_ROWS)} more; --json lists them all.`] : [];
}

function rateLines({ rates, work }: OptionResult): string[] {
  // Beside expected work, a bare list of mean rates says nothing new.
  if (
    !rates ||
    (work && rates.system.total === rates.system.dangerousUndetected && !rates.items.some((item) => item.prediction))
  )
    return [];
  const row = (name: string, of: RateSummary): string[] => [
    name,
    ...[of.total, of.safeDetected, of.safeUndetected, of.dangerousDetected, of.dangerousUndetected].map((rate) =>
      formatNumber(rate * 1e9, 5),
    ),
    formatCoverage(of.dangerousCoverage),
    formatCoverage(of.safeFailureFraction),
  ];
  const largest = rates.items.toSorted((a, b) => b.total - a.total).slice(0, MOST_ROWS);
  const rows = [row("All items", rates.system), ...largest.map((item) => row(item.id, item))];
  return [
    ...table(["Failure rates (FIT)", "Total", "SD", "SU", "DD", "DU", "DC", "SFF"], rows),
    ...andMore(rates.items.length),
  ];
}

function functionLines({ safetyFunctions = [] }: OptionResult): string[] {
  if (safetyFunctions.length === 0) return [];
  const shown = safetyFunctions
    .toSorted((a, b) => Number(b.meetsTarget === false) - Number(a.meetsTarget === false))
    .slice(0, MOST_ROWS);
  const rows = shown.flatMap((whole) =>
    [whole, ...whole.subsystems].map((part) => [
      "design" in part ? `  ${part.name}, ${part.design.voting}` : part.name,
      ...[part.pfd, part.pfdExact, part.pfh, part.pfhExact].map(formatExponent),
      ...[part.silByProbability, part.silByArchitecture, part.sil].map(String),
    ]),
  );
  const headings = [
    "Safety function",
    "PFDavg",
    "exact",
    "PFH (/h)",
    "exact",
    "By probability",
    "By architecture",
    "SIL",
  ];
  return [...table(headings, rows), ...shown.map(silVerdict), ...andMore(safetyFunctions.length)];
}

function figureText(key: string, value: unknown): string {
  if (Array.isArray(value)) return value.map((entry) => figureText(key, entry)).join(", ");
  if (typeof value === "number") return DURATIONS.has(key) ? formatDuration(value) : formatNumber(value, 7);
  if (typeof value === "object" && value && "exact" in value && "normalApproximation" in value)
    return `${value.exact} (${value.normalApproximation} by the normal approximation)`;
  return String(value);
}

function calculationLines({ id: _id, name, type: _type, ...figures }: CalculationResult): string[] {
  const given = Object.entries(figures).filter(([, value]) => value !== null);
  return [
    name,
    ...given.map(
      ([key, value]) => `  ${key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}: ${figureText(key, value)}`,
    ),
  ];
}

/** Options with the same lines share a paragraph. */
export function safetyParagraphs({ options }: StudyResult): Paragraphs {
  const parts = [
    rateLines,
    functionLines,
    (option: OptionResult): string[] => (option.calculations ?? []).flatMap(calculationLines),
  ];
  return parts.flatMap((linesOf) => {
    const names = new Map<string, string[]>();
    for (const option of options) {
      const lines = JSON.stringify(linesOf(option));
      if (lines !== "[]") names.set(lines, [...(names.get(lines) ?? []), option.name]);
    }
    return [...names].map(([lines, sharing]) => [
      ...(sharing.length < options.length ? [`With ${sharing.join("; ")}:`] : []),
      ...(JSON.parse(lines) as string[]),
    ]);
  });
}
