import {
  type Estimate,
  formatEstimate,
  formatNumber,
  type OptionResult,
  type StudyResult,
  type WorkResult,
} from "@meantime/solver";
import { type Paragraphs, table } from "./table";

const LARGEST_SHARES = 8;

const percent = ({ value, error }: Estimate): string => formatEstimate({ value: 100 * value, error: 100 * error }, 5);

function lostWork({ name, work }: OptionResult): Paragraphs {
  const explanation = work?.explanation;
  if (!explanation || explanation.lostHours.value === 0) return [];
  const shares = (entries: { id: string; lostHours: Estimate }[]): string =>
    entries
      .filter(({ lostHours }) => lostHours.value > 0)
      .sort((a, b) => b.lostHours.value - a.lostHours.value)
      .slice(0, LARGEST_SHARES)
      .map(({ id, lostHours }) => `${id} ${formatNumber((100 * lostHours.value) / explanation.lostHours.value, 2)}%`)
      .join(", ");
  return [
    [`Lost work of ${name}`, `  by item: ${shares(explanation.items)}`, `  by cause: ${shares(explanation.causes)}`],
  ];
}

/** Each distinct line once, with the options that it is true of unless that is all of them. */
function linesByOption(options: OptionResult[], linesOf: (work: WorkResult) => string[]): string[] {
  const names = new Map<string, string[]>();
  for (const { name, work } of options) {
    for (const line of work ? linesOf(work) : []) names.set(line, [...(names.get(line) ?? []), name]);
  }
  return [...names].map(([line, of]) => (of.length === options.length ? line : `${line} (${of.join("; ")})`));
}

export function workParagraphs({ options, comparison }: StudyResult): Paragraphs {
  if (options.length === 1 && !options[0].work) return [];
  const hasWork = options.some(({ work }) => work);
  const ofWork =
    (cell: (work: WorkResult) => string) =>
    (option: OptionResult): string =>
      option.work ? cell(option.work) : "";
  const gainOf = (option: OptionResult): string => {
    const gain = comparison.gains.find(({ id }) => id === option.id);
    return option.id === comparison.baseline ? "baseline" : gain ? formatEstimate(gain) : "";
  };
  const columns: [shown: boolean, heading: string, cell: (option: OptionResult) => string][] = [
    [
      true,
      "Option",
      ({ id, name, feasible }) =>
        name + (!feasible ? " (infeasible)" : id === comparison.best && options.length > 1 ? " (best)" : ""),
    ],
    [hasWork, "Work (PFW), h", ofWork((work) => formatEstimate(work.positiveHours))],
    [hasWork, "Lost (NFW), h", ofWork((work) => formatEstimate(work.negativeHours))],
    [hasWork, "Effectiveness, %", ofWork((work) => percent(work.effectiveness))],
    [
      options.some(({ work }) => work && Math.abs(work.production.value - work.effectiveness.value) > 1e-9),
      "Production, %",
      ofWork((work) => percent(work.production)),
    ],
    [options.some(({ investment }) => investment > 0), "Investment", ({ investment }) => formatNumber(investment)],
    [options.some(({ work }) => work?.cost.value), "Cost", ofWork((work) => formatEstimate(work.cost))],
    [options.some(({ work }) => work?.revenue.value), "Profit", ofWork((work) => formatEstimate(work.profit))],
    [
      options.length > 1,
      comparison.goal === "work" ? "Gain, h" : comparison.goal === "cost" ? "Saving" : "Gain",
      gainOf,
    ],
  ];
  const shown = columns.filter(([show]) => show);
  return [
    table(
      shown.map(([, heading]) => heading),
      options.map((option) => shown.map(([, , cell]) => cell(option))),
    ),
    ...options.flatMap(lostWork),
    linesByOption(options, ({ method, histories, reason }) => [
      `Method: ${method}${histories ? `, ${formatNumber(histories)} histories; ± is a 95% interval` : ""}. ${reason}`,
    ]),
    linesByOption(options, ({ warnings }) => warnings.map((warning) => `Warning: ${warning}`)),
  ];
}
