import type { StudyResult } from "@meantime/solver";
import { printJson, standardOutput } from "./output";
import { safetyParagraphs } from "./safety";
import { printable } from "./table";
import { treeParagraphs } from "./trees";
import { workParagraphs } from "./work";

const MOST_FINDINGS = 40;

function findings({ findings: all, claims }: StudyResult): string[] {
  const lines = all.slice(0, MOST_FINDINGS).map(({ severity, path, message }) => `  ${severity}: ${message} (${path})`);
  const held = claims.filter(({ holds }) => holds).length;
  return [
    ...(claims.length > 0 ? [`Claims: ${held} of ${claims.length} hold.`] : []),
    ...(all.length > 0 ? ["Findings", ...lines] : []),
    ...(all.length > MOST_FINDINGS ? [`  and ${all.length - MOST_FINDINGS} more; --json lists them all.`] : []),
  ];
}

/** The result for people: the answer, the tables, the methods and the findings. */
export function describeResult(result: StudyResult): string {
  const { name, options, comparison } = result;
  const paragraphs = [
    [name, comparison.verdict],
    ...workParagraphs(result),
    options.flatMap((option) => option.violations.map((violation) => `${option.name}: ${violation}`)),
    ...safetyParagraphs(result),
    ...treeParagraphs(result),
    findings(result),
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join("\n"))
    .join("\n\n");
}

export function printResult(result: StudyResult, asJson = false): void {
  if (asJson) printJson(result);
  else standardOutput().write(`${describeResult(result)}\n`);
}
