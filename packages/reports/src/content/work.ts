import { HOURS } from "@meantime/model";
import { formatNumber, hasOwnProduction, type OptionResult, type ResultNode, type WorkResult } from "@meantime/solver";
import { listParts } from "./described";
import { type Cell, EMPTY, type Lines, type Part, type Table, table, words } from "./parts";
import { figureCell, figureColumn, isExact, type Reading } from "./reading";

const MOST_STEPS = 50;
/** One for each whole percent. */
const MOST_LEVELS = 101;
const MAIN_LEVELS = 12;
const MONEY = { unit: "money" } as const;

/** Figures down the side and options across. A row that is zero throughout is left out. */
function optionsAcross(reading: Reading, title: string, heading: string, paths: string[], unit?: string): Table[] {
  const options = reading.result.options.filter(({ work }) => work);
  const rows = paths.flatMap((path): Cell[][] => {
    const nodes = options.map((option) => reading.node(option, path));
    const sample = nodes.find((node) => node?.applies && (node.estimate?.value || path === "/work/negativeHours"));
    if (!sample) return [];
    const isEntry = sample.parent?.parent?.description.kind === "list";
    const cells = nodes.map((node, place) =>
      reading.cell(node, { withUnit: unit === undefined, exact: isExact(options[place]) && !isEntry }),
    );
    return [[words(isEntry ? (sample.parent?.name ?? "") : sample.name), ...cells]];
  });
  const columns = options.map(({ name }) => ({
    title: reading.result.options.length > 1 ? name : "Value",
    unit,
    numeric: true,
  }));
  return table(title, [{ title: heading }, ...columns], rows);
}

function workFigures(reading: Reading, keep: (node: ResultNode) => boolean): string[] {
  const keys = reading.node(reading.baseline, "/work")?.children() ?? [];
  return keys
    .filter((node) => node.description.shown && node.isFigure() && keep(node))
    .map(({ step }) => `/work/${step}`);
}

const isMoney = (node: ResultNode): boolean => node.isFigure() && node.description.unit === "money";

/** Availability, downtime, production, MTBF and MTTR. `besides` are the paths that another table has shown. */
export function performanceTable(reading: Reading, besides: string[] = []): Table[] {
  const paths = workFigures(reading, (node) => !isMoney(node)).filter((path) => !besides.includes(path));
  // Results of 0.1.0 have an MTBF only in their breakdown.
  const isOld = reading.result.options.every(({ work }) => work?.meanTimeBetweenFailures === undefined);
  const old = isOld ? ["/work/explanation/meanTimeBetweenFailures"] : [];
  return optionsAcross(reading, "Performance", "Figure", [...paths, ...old]);
}

/** A ramp passes through every level, so those that hold little of the time share a row. */
function mainLevels(levels: Table): Table {
  const shareOf = (row: Cell[]): number => Number(row[1].value);
  const main = new Set(levels.rows.toSorted((a, b) => shareOf(b) - shareOf(a)).slice(0, MAIN_LEVELS));
  const minor = levels.rows.filter((row) => !main.has(row) || (levels.rows.length > MAIN_LEVELS && shareOf(row) < 0.1));
  if (minor.length < 2) return levels;
  const rest = minor.reduce((sum, row) => sum + shareOf(row), 0);
  const others = [words(`${minor.length} other levels`), { text: formatNumber(rest, 2), value: rest }];
  return { ...levels, rows: [...levels.rows.filter((row) => !minor.includes(row)), others] };
}

/** The time at each level of output, production by year, and the tanks. */
export function productionParts(reading: Reading, option: OptionResult): Part[] {
  const { work } = option;
  if (!work) return [];
  const byYear = reading.extent.everything || (hasOwnProduction(work) && option === reading.chosen);
  const keys = byYear && (work.years?.length ?? 0) > 1 ? ["years"] : [];
  const style = { exact: isExact(option) };
  const partsOf = (key: string): Part[] =>
    listParts(
      reading,
      reading.node(option, `/work/${key}`),
      reading.about(option),
      style,
      Math.max(reading.extent.rows, MOST_LEVELS),
    );
  const levels = partsOf("levels").map((part) =>
    part.kind === "table" && !reading.extent.everything ? mainLevels(part) : part,
  );
  return [...levels, ...[...keys, "buffers"].flatMap(partsOf)];
}

export function resourceParts(reading: Reading, option: OptionResult): Part[] {
  return ["crews", "stores"].flatMap((key) =>
    listParts(reading, reading.node(option, `/work/explanation/${key}`), reading.about(option)),
  );
}

/** Each kind of cost and the totals, as present values. */
export function costTable(reading: Reading): Table[] {
  const kinds = reading.result.options.flatMap(({ work }) => work?.explanation?.costs.map(({ id }) => id) ?? []);
  const paths = [...new Set(kinds)].map((id) => `/work/explanation/costs/${id}/cost`);
  const totals = ["/work/cost", "/work/revenue", "/work/profit"];
  return optionsAcross(
    reading,
    "Costs, as present values",
    "Amount",
    [...(kinds.length > 0 ? paths : ["/investment"]), ...totals],
    reading.units.currency ?? "",
  );
}

/** An option's net present value over the baseline's, summed up to the end of each year. */
function cumulativeGain(option: OptionResult, baseline: OptionResult): number[] {
  const own = option.work?.explanation?.years ?? [];
  const base = baseline.work?.explanation?.years ?? [];
  let sum = 0;
  return option.work?.horizon === baseline.work?.horizon && base.length > 0
    ? own.map(({ revenue, cost }, year) => {
        sum += revenue.value - cost.value - base[year].revenue.value + base[year].cost.value;
        return sum;
      })
    : [];
}

export function cashFlowTable(reading: Reading, option: OptionResult): Table[] {
  const years = reading.node(option, "/work/explanation/years")?.children() ?? [];
  if (years.length < 2) return [];
  const gains = option === reading.baseline ? [] : cumulativeGain(option, reading.baseline);
  const keys = ["revenue", "cost"].filter((key) => years.some((year) => year.child(key)?.estimate?.value));
  const columns = [
    { title: "Year" },
    ...keys.map((key) => reading.column(years[0].child(key))),
    figureColumn(`Ahead of ${reading.baseline.name} so far`, MONEY, reading.units),
  ];
  const cell = (value: number): Cell => figureCell(MONEY, { value, error: 0 }, reading.units, { signed: true });
  // It has no interval of its own, so it shows no more digits than the years that it sums.
  const ahead = (value: number): Cell => ({ ...cell(value), text: cell(Number(value.toPrecision(3))).text });
  const rows = years.map((year, place) => [
    words(year.name),
    ...keys.map((key) => reading.cell(year.child(key))),
    place < gains.length ? ahead(gains[place]) : EMPTY,
  ]);
  return table("Present values by year", columns, rows, { about: reading.about(option) });
}

/** Each option's way from its investment to its net gain. Where a line crosses zero, the option has paid back. */
export function paybackLines(reading: Reading): Lines[] {
  const { result, baseline, chosen, units } = reading;
  const options = result.options.filter((option) => option !== baseline);
  const series = options
    .toSorted((a, b) => Number(b === chosen) - Number(a === chosen))
    .flatMap((option) => {
      const end = (option.work?.horizon ?? 0) / HOURS.year;
      const points = cumulativeGain(option, baseline).map((gain, year): [number, number] => [
        Math.min(year + 1, end),
        gain,
      ]);
      const start: [number, number] = [0, baseline.investment - option.investment];
      return points.length > 0 ? [{ label: option.name, points: [start, ...points] }] : [];
    });
  const title = `Net present value against ${baseline.name}, summed over time${units.currency ? `, ${units.currency}` : ""}`;
  return series.length > 0 ? [{ kind: "lines", title, xTitle: "Years", series }] : [];
}

/** The means over a few equal intervals, as steps. More of them would show mostly a simulation's scatter. */
function steps(
  curve: NonNullable<WorkResult["meanCurve"]>,
  key: "availability" | "production",
): { time: number; value: number }[] {
  const size = Math.ceil(curve.length / MOST_STEPS);
  return Array.from({ length: Math.ceil(curve.length / size) }).flatMap((_, step) => {
    const parts = curve.slice(step * size, (step + 1) * size);
    const value = parts.reduce((sum, part) => sum + part[key].value, 0) / parts.length;
    return [parts[0].from, parts[parts.length - 1].to].map((time) => ({ time, value }));
  });
}

/** The mean over each interval, or for results of 0.1.0 the value at each instant. */
export function availabilityLines(reading: Reading): Lines[] {
  const works = reading.detailed.flatMap(({ name, work }) => (work ? [{ name, work }] : []));
  if (works.length === 0) return [];
  const unit =
    works[0].work.horizon > 2 * HOURS.year ? { name: "Years", hours: HOURS.year } : { name: "Hours", hours: 1 };
  const ofProduction = works.every(({ work }) => work.meanCurve && hasOwnProduction(work));
  const series = works.map(({ name, work }) => {
    const means = work.meanCurve && steps(work.meanCurve, ofProduction ? "production" : "availability");
    const points = (means ?? work.curve).map(({ time, value }): [number, number] => [time / unit.hours, 100 * value]);
    return { label: name, points };
  });
  const title = `${ofProduction ? "Production availability" : "Availability"} over time${ofProduction ? "" : ", y(t)"}, %`;
  return [{ kind: "lines", title, xTitle: unit.name, series }];
}
