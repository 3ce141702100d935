import { plural } from "@meantime/model";
import { type ComparisonColumn, comparisonColumns, GOAL_WORDS, listed, type OptionResult } from "@meantime/solver";
import { comparisonCell, gainBars, sentencesByOption } from "./comparison";
import { Losses } from "./losses";
import { type Cell, type Part, type Table, table, text, words } from "./parts";
import type { Reading } from "./reading";
import type { ReportSource } from "./sections";

const MOST_FIGURES = 10;
const MOST_CAUTIONS = 3;

export function goalSentence({ result }: Reading): string[] {
  const { options, comparison } = result;
  const feasible = options.some(({ requirements, feasible: met }) => requirements.length > 0 || !met)
    ? " feasible"
    : "";
  return options.length > 1 ? [`“Best” means the${feasible} option with ${GOAL_WORDS[comparison.goal].aim}.`] : [];
}

/** The chosen option beside doing nothing. Where those are one, beside the best of the others. */
function keyFigures(reading: Reading): Table[] {
  const { result, study, baseline, chosen } = reading;
  const { best, runnerUp } = result.comparison;
  const rival =
    chosen === baseline ? result.options.find(({ id }) => id === (best === baseline.id ? runnerUp : best)) : chosen;
  const options: OptionResult[] = rival && rival !== baseline ? [baseline, rival] : [baseline];
  const row = (column: ComparisonColumn): Cell[] => [
    words(column.label),
    ...options.map((option) => comparisonCell(reading, column, option, true)),
  ];
  const rows = comparisonColumns(result, study)
    .filter(({ id }) => id !== "/work/positiveHours")
    .map(row)
    .filter((cells) => cells.slice(1).some((cell) => cell.text !== ""));
  const columns = options.map(({ name }) => ({ title: result.options.length > 1 ? name : "Value", numeric: true }));
  return table("Key figures", [{ title: "Figure" }, ...columns], rows.slice(0, MOST_FIGURES));
}

function badActors(reading: Reading): string[] {
  const losses = new Losses(reading, reading.baseline);
  const leaders = losses.leaders(3).map(({ name, share }) => `${name} (${share})`);
  const [about] = reading.about(reading.baseline);
  const subject = about ? `With ${about.name}, the` : "The";
  return leaders.length > 1 ? [`${subject} largest shares of the ${losses.noun} come from ${listed(leaders)}.`] : [];
}

function cautions({ result, chosen, detailed }: Reading, { waived }: ReportSource): string[] {
  const open = result.findings.filter(({ id, options }) => !waived?.has(id) && (options?.includes(chosen.id) ?? true));
  const counts = ["error", "warning"].flatMap((severity) => {
    const { length } = open.filter((finding) => finding.severity === severity);
    return length > 0 ? [plural(length, severity)] : [];
  });
  const titles = [...new Set(open.filter(({ severity }) => severity !== "note").map(({ title }) => title))];
  const audit =
    counts.length > 0
      ? `The audit has ${listed(counts)} open, listed under Findings: ${titles.slice(0, MOST_CAUTIONS).join("; ")}${titles.length > MOST_CAUTIONS ? "; and others" : ""}.`
      : "The audit has no error or warning open.";
  return [audit, ...sentencesByOption(detailed, ({ warnings }) => warnings).slice(0, 1)];
}

/** What follows the verdict on a report's first page. */
export function summaryParts(reading: Reading, source: ReportSource): Part[] {
  const sensitivity = (source.searches ?? []).filter(({ type }) => type !== "optimise").slice(0, 2);
  const points = [...badActors(reading), ...sensitivity.map(({ verdict }) => verdict), ...cautions(reading, source)];
  return [
    ...keyFigures(reading),
    ...(reading.result.options.length > 2 ? gainBars(reading) : []),
    text("To bear in mind", "strong"),
    ...points.map((point) => text(point, "bullet")),
  ];
}
