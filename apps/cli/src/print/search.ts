import {
  type BreakEven,
  type Estimate,
  formatEstimate,
  formatNumber,
  formatVaried,
  type Named,
  NOT_VARIED,
  type Optimum,
  type SearchResult,
  type Sweep,
  type Tornado,
  type Uncertainty,
  type Varied,
  Z95,
} from "@meantime/solver";
import { type Paragraphs, printable, table } from "./table";

const MOST_BARS = 25;
const MOST_LEFT_OUT = 12;

const shown = (estimate: Estimate | null): string => (estimate ? formatEstimate(estimate) : "-");
const signed = (estimate: Estimate): string => (estimate.value > 0 ? "+" : "") + formatEstimate(estimate, 4);
const percent = ({ value }: Estimate): string => `${(100 * value).toFixed(1)}%`;
const nameIn = (options: Named[], id: string | null): string =>
  options.find((option) => option.id === id)?.name ?? "none";

function breakEvenLine(options: Named[], { label, dimension }: Varied, change: BreakEven): string {
  const interval =
    Z95 * change.error > 1e-3 * Math.abs(change.value) ? ` ± ${formatVaried(Z95 * change.error, dimension)}` : "";
  const cause =
    change.cause === "feasibility" ? " (the edge of feasibility)" : change.clear ? "" : " (within the error)";
  return `  ${label} at ${formatVaried(change.value, dimension)}${interval}: from ${nameIn(options, change.below)} to ${nameIn(options, change.above)}${cause}`;
}

function titled(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [title, ...lines] : [];
}

function sweepParagraphs(sweep: Sweep): Paragraphs {
  const { options, points } = sweep;
  const rows = points.map(({ value, best, clear, options: figures }) => [
    formatVaried(value, sweep.dimension),
    nameIn(options, best) + (clear ? "" : " ?"),
    ...figures.map(({ figure, feasible }) => (feasible ? shown(figure) : `(${shown(figure)})`)),
  ]);
  const marks = [
    ...(points.some((point) => point.options.some(({ feasible }) => !feasible)) ? ["( ) infeasible"] : []),
    ...(points.some(({ clear }) => !clear) ? ["? the lead is within the error"] : []),
  ];
  return [
    [sweep.result, ...table([sweep.label, "Best", ...options.map(({ name }) => name)], rows, 2), ...marks],
    titled(
      "The best option changes",
      sweep.breakEvens.map((change) => breakEvenLine(options, sweep, change)),
    ),
  ];
}

function tornadoParagraphs({ options, option, result, figure, bars, notVaried = [] }: Tornado): Paragraphs {
  const rows = bars
    .slice(0, MOST_BARS)
    .map(({ label, dimension, low, high }) => [
      label,
      ...[low, high].flatMap(({ value, change }) => [formatVaried(value, dimension), signed(change)]),
    ]);
  return [
    [
      `${result} of ${nameIn(options, option)} is ${shown(figure)}.`,
      ...table(["Value", "Low", "Change", "High", "Change"], rows),
      ...(bars.length > MOST_BARS ? [`and ${bars.length - MOST_BARS} more; --json lists them all.`] : []),
    ],
    titled(
      "The best option changes",
      bars.flatMap((bar) => bar.breakEvens.map((change) => breakEvenLine(options, bar, change))),
    ),
    titled(
      "Not varied",
      Object.entries(NOT_VARIED).flatMap(([kind, why]) => {
        const labels = notVaried.filter(({ reason }) => reason === kind).map(({ label }) => `    ${label}`);
        const more =
          labels.length > MOST_LEFT_OUT
            ? [`    and ${labels.length - MOST_LEFT_OUT} more; --json lists them all.`]
            : [];
        return titled(`  ${why}:`, [...labels.slice(0, MOST_LEFT_OUT), ...more]);
      }),
    ),
  ];
}

function uncertaintyParagraphs({ options, valueOfInformation }: Uncertainty, goal: string): Paragraphs {
  const chances = options.map(({ name, probabilityBest, probabilityFeasible, requirements }) => [
    name,
    ...[probabilityBest, probabilityFeasible, ...requirements.map(({ probability }) => probability)].map(percent),
  ]);
  const spreads = options.flatMap(({ name, figures }) =>
    figures.map(({ result, mean, p10, p50, p90 }) => [
      result,
      name,
      shown(mean),
      ...[p10, p50, p90].map((value) => formatNumber(value, 5)),
    ]),
  );
  const order = [...new Set(spreads.map(([result]) => result))];
  return [
    table(["Option", "Best", "Feasible", ...options[0].requirements.map(({ name }) => name)], chances),
    table(
      ["Figure", "Option", "Mean", "P10", "P50", "P90"],
      spreads.toSorted((a, b) => order.indexOf(a[0]) - order.indexOf(b[0])),
      2,
    ),
    valueOfInformation && options.length > 1
      ? [`Knowing the parameters would be worth at most ${shown(valueOfInformation)} in ${goal}.`]
      : [],
  ];
}

function optimumParagraphs(
  { winner, runnerUp, margin, front, counts, effort, confirmed }: Optimum,
  goal: string,
): Paragraphs {
  const finalists = [winner, runnerUp].filter((candidate) => candidate !== null);
  const decisions = (winner?.decisions ?? []).map(({ name }, place) => [
    name,
    ...finalists.map((one) => one.decisions[place].value),
  ]);
  const figures = [
    ["Investment", ...finalists.map(({ investment }) => formatNumber(investment))],
    [`Expected ${goal}`, ...finalists.map((one) => shown(one.goal))],
  ];
  const differences = ({ decisions: own }: Optimum["front"][number]): string =>
    own
      .flatMap(({ name, value }, place) => (value === winner?.decisions[place].value ? [] : `${name}: ${value}`))
      .join("; ") || "the winner";
  return [
    winner
      ? table(["Choice", "Winner", "Runner-up"].slice(0, finalists.length + 1), [...decisions, ...figures], 3)
      : [],
    confirmed
      ? [`The winner held on fresh random numbers${margin ? `, with a lead of ${formatEstimate(margin, 4)}` : ""}.`]
      : [],
    titled(
      "The front of cost against work",
      front.length > 0
        ? table(
            ["Cost", "Work (h)", "Against the winner"],
            front.map((one) => [shown(one.cost), shown(one.work), differences(one)]),
            3,
          )
        : [],
    ),
    [
      `Tried ${formatNumber(counts.tried)} of ${formatNumber(counts.combinations)} combinations: ${counts.infeasible} infeasible, ${counts.droppedEarly} dropped early.`,
      effort.histories === 0
        ? "Every figure is exact."
        : `It took ${formatNumber(effort.histories)} histories and ${effort.exactSolves} exact solves; simulating each in full takes ${formatNumber(effort.bruteForceHistories)} histories.`,
    ],
  ];
}

function paragraphsOf(result: SearchResult): Paragraphs {
  if (result.type === "sweep") return sweepParagraphs(result);
  if (result.type === "tornado") return tornadoParagraphs(result);
  return result.type === "uncertainty"
    ? uncertaintyParagraphs(result, result.goal)
    : optimumParagraphs(result, result.goal);
}

/** A search's result for people: the answer, the tables and the warnings. */
export function describeSearch(result: SearchResult): string {
  const { histories } = result.settings;
  const method = histories
    ? [`Each full simulation has ${formatNumber(histories)} histories; ± is a 95% interval.`]
    : [];
  return [
    [result.name, result.verdict],
    ...paragraphsOf(result),
    [...method, ...result.warnings.map((warning) => `Warning: ${warning}`)],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join("\n"))
    .join("\n\n");
}
