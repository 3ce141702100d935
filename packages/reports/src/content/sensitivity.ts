// Sweeps, tornadoes, uncertainty and the optimiser's answer, for the terminal and for reports.
import type { StudyDocument } from "@meantime/model";
import {
  type BreakEven,
  type Estimate,
  type FigureLook,
  formatVaried,
  type Named,
  NOT_VARIED,
  ResultNode,
  type SearchResult,
  type Sweep,
  type Tornado,
  type Uncertainty,
  type UnitContext,
  unitContextOf,
  type Varied,
  Z95,
} from "@meantime/solver";
import { optimumParts } from "./optimum";
import { type Cell, EMPTY, headingOf, type Part, table, text, words } from "./parts";
import { type CellStyle, figureCell, figureColumn } from "./reading";

const MOST_BARS = 12;
const MOST_LEFT_OUT = 12;

/** The figure that a search follows. */
interface Followed {
  label: string;
  look: FigureLook;
  cell(figure: Estimate | null | undefined, style?: CellStyle): Cell;
}

type Follow = (path: string) => Followed;

function follower(study: StudyDocument | undefined, units: UnitContext): Follow {
  return (path) => {
    const node = ResultNode.ofOption(undefined, study).at(path);
    // A flag's mean is a probability, and a mean of levels is no level.
    const unit = node?.isFigure() && node.description.unit !== "sil" ? node.description.unit : "number";
    const look = { unit, digits: 5 };
    return {
      label: node?.label ?? path,
      look,
      cell: (figure, style = {}) => figureCell(look, figure ?? undefined, units, style),
    };
  };
}

const nameIn = (options: Named[], id: string | null): string =>
  options.find((option) => option.id === id)?.name ?? "none";
const percent = ({ value }: Estimate): Cell => ({ text: `${(100 * value).toFixed(1)}%`, value: 100 * value });

function variedCell(value: number, { dimension }: Varied): Cell {
  const unit = { duration: "h", rate: "/h", number: "", factor: "×" }[dimension];
  return { text: formatVaried(value, dimension), value, unit };
}

function breakEvens(options: Named[], changes: { varied: Varied; change: BreakEven }[]): Part[] {
  const sentences = changes.map(({ varied: { label, dimension }, change }) => {
    const spread = Z95 * change.error;
    const interval = spread > 1e-3 * Math.abs(change.value) ? ` ± ${formatVaried(spread, dimension)}` : "";
    const cause =
      change.cause === "feasibility" ? " (the edge of feasibility)" : change.clear ? "" : " (within the error)";
    const between = `from ${nameIn(options, change.below)} to ${nameIn(options, change.above)}`;
    return text(`${label} at ${formatVaried(change.value, dimension)}${interval}: ${between}${cause}`, "bullet");
  });
  return sentences.length > 0 ? [text("The best option changes", "strong"), ...sentences] : [];
}

function sweepParts(sweep: Sweep, follow: Follow, units: UnitContext): Part[] {
  const { options, points } = sweep;
  const followed = follow(sweep.result);
  const rows = points.map(({ value, best, clear, options: figures }) => [
    variedCell(value, sweep),
    words(nameIn(options, best) + (clear ? "" : " ?")),
    ...figures.map(({ figure, feasible }) => {
      const cell = followed.cell(figure);
      return feasible ? cell : { ...cell, text: `(${cell.text})` };
    }),
  ]);
  const marks = [
    points.some((point) => point.options.some(({ feasible }) => !feasible)) && "Figures in brackets are infeasible.",
    points.some(({ clear }) => !clear) && "A question mark says that the lead is within the error.",
  ].filter(Boolean);
  const title = headingOf(figureColumn(followed.label, followed.look, units));
  const columns = options.map(({ name }) => ({ ...figureColumn(name, followed.look, units), unit: "" }));
  const series = options.map(({ name }, place) => ({
    label: name,
    points: rows.flatMap((row): [number, number][] => {
      const { value } = row[2 + place];
      return typeof value === "number" ? [[Number(row[0].value), value]] : [];
    }),
  }));
  const xTitle = [sweep.label, rows[0]?.[0].unit].filter(Boolean).join(", ");
  return [
    { kind: "lines", title, xTitle, series },
    ...table(`${title} against ${sweep.label}`, [{ title: sweep.label }, { title: "Best" }, ...columns], rows),
    ...(marks.length > 0 ? [text(marks.join(" "), "muted")] : []),
    ...breakEvens(
      options,
      sweep.breakEvens.map((change) => ({ varied: sweep, change })),
    ),
  ];
}

function notVaried({ notVaried: values = [] }: Tornado): Part[] {
  const sentences = Object.entries(NOT_VARIED).flatMap(([kind, why]) => {
    const labels = values.filter(({ reason }) => reason === kind).map(({ label }) => label);
    const more = labels.length > MOST_LEFT_OUT ? [`and ${labels.length - MOST_LEFT_OUT} more`] : [];
    return labels.length > 0
      ? [text(`${why}: ${[...labels.slice(0, MOST_LEFT_OUT), ...more].join("; ")}.`, "bullet")]
      : [];
  });
  return sentences.length > 0 ? [text("Not varied", "strong"), ...sentences] : [];
}

function tornadoParts(tornado: Tornado, follow: Follow, units: UnitContext, most: number): Part[] {
  const { options, bars } = tornado;
  const { label, look, cell } = follow(tornado.result);
  const subject = options.length > 1 ? `${label} of ${nameIn(options, tornado.option)}` : label;
  const change = (estimate: Estimate): Cell => cell(estimate, { signed: true });
  const rows = bars
    .slice(0, most)
    .map((bar) => [
      words(bar.label),
      ...[bar.low, bar.high].flatMap((end) => [variedCell(end.value, bar), change(end.change)]),
    ]);
  const columns = [
    { title: "Input" },
    ...["low", "high"].flatMap((end) => [
      { title: end === "low" ? "Low" : "High", numeric: true },
      figureColumn(`Change when ${end}`, look, units),
    ]),
  ];
  const drawn = bars.slice(0, MOST_BARS).map((bar) => ({
    label: bar.label,
    from: Number(change(bar.low.change).value),
    value: Number(change(bar.high.change).value),
    text: `${formatVaried(bar.low.value, bar.dimension)} to ${formatVaried(bar.high.value, bar.dimension)}`,
  }));
  const unit = figureColumn("", look, units).valueUnit;
  return [
    text(`${subject} is ${cell(tornado.figure, { withUnit: true }).text}.`),
    { kind: "bars", title: `Change with each input low (grey) and high (blue)${unit ? `, ${unit}` : ""}`, bars: drawn },
    ...table(`Tornado of ${subject}`, columns, rows, { leftOut: bars.length - rows.length }),
    ...breakEvens(
      options,
      bars.flatMap((bar) => bar.breakEvens.map((each) => ({ varied: bar, change: each }))),
    ),
    ...notVaried(tornado),
  ];
}

function uncertaintyParts({ options, valueOfInformation, result }: Uncertainty, follow: Follow): Part[] {
  const chances = options.map(({ name, probabilityBest, probabilityFeasible, requirements }) => [
    words(name),
    ...[probabilityBest, probabilityFeasible, ...requirements.map(({ probability }) => probability)].map(percent),
  ]);
  const headings = ["Best", "Feasible", ...options[0].requirements.map(({ name }) => name)];
  const paths = new Set(options.flatMap(({ figures }) => figures.map((figure) => figure.result)));
  const spreads = [...paths].flatMap((path) => {
    const { label, cell } = follow(path);
    const own = options.flatMap(({ name, figures }) =>
      figures.filter((figure) => figure.result === path).map((figure) => ({ name, ...figure })),
    );
    // What no parameter moves has no spread to show.
    if (path !== result && own.every(({ p10, p90 }) => p10 === p90)) return [];
    return own.map(({ name, mean, p10, p50, p90 }) => [
      words(label),
      options.length > 1 ? words(name) : EMPTY,
      cell(mean, { withUnit: true }),
      ...[p10, p50, p90].map((value) => {
        // To about a hundredth of the spread, which is more than a few hundred draws can say.
        const digits = Math.min(12, Math.max(3, 3 + Math.floor(Math.log10(Math.abs(value) / (p90 - p10))) || 5));
        const { text: rounded } = cell({ value: Number(value.toPrecision(digits)), error: 0 }, { withUnit: true });
        return { ...cell({ value, error: 0 }, { withUnit: true }), text: rounded };
      }),
    ]);
  });
  const numbers = ["Mean", "P10", "P50", "P90"].map((title) => ({ title, numeric: true }));
  const worth = follow(result).cell(valueOfInformation, { withUnit: true }).text;
  return [
    ...table(
      "Chances",
      [{ title: "Option" }, ...headings.map((title) => ({ title, valueUnit: "%", numeric: true }))],
      chances,
    ),
    ...table("Spread of the figures", [{ title: "Figure" }, { title: "Option" }, ...numbers], spreads),
    ...(worth && options.length > 1 ? [text(`Knowing the parameters would be worth at most ${worth}.`)] : []),
  ];
}

const TITLES = { sweep: "Sweep", tornado: "Tornado", uncertainty: "Uncertainty", optimise: "Optimisation" };

export function searchTitle(search: SearchResult): string {
  return search.type === "sweep" ? `Sweep of ${search.label}` : TITLES[search.type];
}

/** A search's answer, its tables and its warnings. `most` limits a tornado's rows. */
export function searchParts(search: SearchResult, study: StudyDocument | undefined, most: number): Part[] {
  const units = unitContextOf({ options: [], comparison: search }, study);
  units.currency ??= search.currency;
  const follow = follower(study, units);
  const own = (): Part[] => {
    if (search.type === "sweep") return sweepParts(search, follow, units);
    if (search.type === "tornado") return tornadoParts(search, follow, units, most);
    return search.type === "uncertainty" ? uncertaintyParts(search, follow) : optimumParts(search, units);
  };
  const { histories } = search.settings;
  return [
    text(search.verdict),
    ...own(),
    ...(histories
      ? [text(`Each full simulation has ${histories.toLocaleString("en")} histories; ± is a 95% interval.`, "muted")]
      : []),
    ...search.warnings.map((warning) => text(`Warning: ${warning}`)),
  ];
}
