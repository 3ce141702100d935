import { HOURS } from "@meantime/model";
import { formatExponent, formatNumber, type SafetyFunctionResult, silName } from "@meantime/solver";
import type { Column, Report } from "../pdf/writer";

/** Titles with their widths. A title that ends in ">" stands over figures. */
export const columns = (widths: Record<string, number>): Column[] =>
  Object.entries(widths).map(([title, width]) =>
    title.endsWith(">") ? { title: title.slice(0, -1), width, align: "right" } : { title, width },
  );

export const percent = (share: number | null): string => (share === null ? "–" : `${formatNumber(100 * share, 3)}%`);
export const fit = (rate: number): string => formatNumber(rate * 1e9);
export const small = (value: number): string => (value < 0.01 ? formatExponent(value) : formatNumber(value, 3));

/** Low demand is counted by the year, and high demand by the hour. */
export function rateWriter(yearly: boolean): (rate: number | null | undefined) => string {
  return (rate) => (rate == null ? "not known" : yearly ? `${small(rate * HOURS.year)} /y` : `${small(rate)} /h`);
}

export function measureWords({ demand, pfd, pfh }: Pick<SafetyFunctionResult, "demand" | "pfd" | "pfh">): string {
  return demand === "low" ? `PFDavg ${formatExponent(pfd)}` : `PFH ${formatExponent(pfh)} /h`;
}

export function targetWords({ target, targetRiskReduction, tolerableHazardRate }: SafetyFunctionResult): string {
  const targets = [
    target ? silName(target) : "",
    targetRiskReduction ? `risk reduction ${formatNumber(targetRiskReduction)}` : "",
    tolerableHazardRate ? `at most ${formatExponent(tolerableHazardRate)} /h` : "",
  ];
  return targets.filter(Boolean).join(", ") || "None stated";
}

/** A small heading within a function's chapter, kept with the `room` of what follows. */
export function subheading(report: Report, title: string, room = 60): void {
  report.pdf.y += 4;
  report.makeRoom(room + 20);
  report.paragraph(title, { size: 10, bold: true });
}
