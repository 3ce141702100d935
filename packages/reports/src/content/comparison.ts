import {
  type ComparisonColumn,
  comparisonColumns,
  formatNumber,
  METHOD_NAMES,
  type OptionResult,
  type WorkResult,
} from "@meantime/solver";
import { listParts } from "./described";
import { type Bars, type Cell, type Part, type Table, table, text, words } from "./parts";
import { figureCell, figureColumn, isExact, type Reading } from "./reading";

/** More would not leave the summary on one page. */
const MOST_BARS = 6;

/** "Faster repair (best)". */
function optionLabel({ result, baseline, extent }: Reading, option: OptionResult): string {
  if (result.options.length === 1 || extent.everything) return option.name;
  const marks = [
    option.id === result.comparison.best && (result.comparison.clear ? "best" : "narrowly ahead"),
    option === baseline && "baseline",
    !option.feasible && "infeasible",
  ].filter(Boolean);
  return marks.length > 0 ? `${option.name} (${marks.join(", ")})` : option.name;
}

export function comparisonCell(
  reading: Reading,
  column: ComparisonColumn,
  option: OptionResult,
  withUnit = false,
): Cell {
  const exact = isExact(option) && (!column.signed || isExact(reading.baseline));
  return figureCell(column.figure, column.of(option), reading.units, { exact, signed: column.signed, withUnit });
}

/** Every option's headline figures. A study with one option and no expected work has nothing to compare. */
export function comparisonTable(reading: Reading, besides: string[] = []): Table[] {
  const { result, study, units, extent } = reading;
  if (result.options.length === 1 && !reading.baseline.work) return [];
  const columns = comparisonColumns(result, study).filter(({ id }) => !besides.includes(id));
  const standing = (option: OptionResult): Cell[] =>
    [option.id === result.comparison.best, option.feasible].map((value) => ({ text: value ? "yes" : "no", value }));
  return table(
    "Options compared",
    [
      { title: "Option" },
      ...(extent.everything ? [{ title: "Best" }, { title: "Feasible" }] : []),
      ...columns.map(({ label, figure }) => figureColumn(label, figure, units)),
    ],
    result.options.map((option) => [
      words(optionLabel(reading, option)),
      ...(extent.everything ? standing(option) : []),
      ...columns.map((column) => comparisonCell(reading, column, option)),
    ]),
  );
}

export function gainBars(reading: Reading): Bars[] {
  const { result, study, baseline, chosen, units } = reading;
  const gain = comparisonColumns(result, study).find(({ id }) => id === "gain");
  if (!gain) return [];
  const rivals = result.options.filter((option) => option !== baseline && gain.of(option));
  const shown = new Set(
    rivals
      .toSorted(
        (a, b) => Number(b === chosen) - Number(a === chosen) || (gain.of(b)?.value ?? 0) - (gain.of(a)?.value ?? 0),
      )
      .slice(0, MOST_BARS),
  );
  const bars = rivals
    .filter((option) => shown.has(option))
    .map((option) => {
      const { value = 0, spread, text: written } = comparisonCell(reading, gain, option);
      const label = option.feasible ? option.name : `${option.name} (infeasible)`;
      return { label, value: Number(value), spread, text: written, emphasised: option === chosen };
    });
  const { unit } = figureColumn("", gain.figure, units);
  const title = `${gain.label} against ${baseline.name}${unit ? `, ${unit}` : ""}${rivals.length > shown.size ? ` (${shown.size} of ${rivals.length} options)` : ""}`;
  return bars.some(({ value }) => value !== 0) ? [{ kind: "bars", title, bars }] : [];
}

/** Why options are infeasible, and what the event trees' losses come to. */
export function comparisonNotes(reading: Reading): Part[] {
  const { options, comparison } = reading.result;
  const losses = (comparison.losses?.length ?? 0) > 1 ? reading.root.at("/comparison/losses") : undefined;
  return [
    ...options.flatMap(({ name, violations }) => violations.map((violation) => text(`${name}: ${violation}`))),
    ...listParts(reading, losses, []),
  ];
}

/** Each distinct sentence once, with the options that it is true of unless that is all of them. */
export function sentencesByOption(options: OptionResult[], sentencesOf: (work: WorkResult) => string[]): string[] {
  const names = new Map<string, string[]>();
  for (const { name, work } of options) {
    for (const sentence of new Set(work ? sentencesOf(work) : []))
      names.set(sentence, [...(names.get(sentence) ?? []), name]);
  }
  return [...names].map(([sentence, of]) =>
    of.length === options.length ? sentence : `${sentence} (${of.join("; ")})`,
  );
}

export function methodSentences({ result }: Reading): string[] {
  return sentencesByOption(result.options, ({ method, histories, reason }) => [
    `${METHOD_NAMES[method]}${histories ? ` of ${formatNumber(histories)} histories; ± is a 95% interval` : ""}. ${reason}`,
  ]);
}
