import { defined } from "@meantime/model";
import { LeftOut, type RowReader, type TableKind } from "../tables/kind";
import { Names } from "../tables/names";
import { scaled } from "../tables/numbers";
import type { Row } from "../tables/row";
import { useIn } from "../tables/units";
import type { Vocabulary } from "../tables/vocabulary";
import { examineGrowth, examineLives } from "./life-columns";
import { growthFields, lifeFields, OPEN_END } from "./life-fields";
import { namesNoFailure, STATE_FIELDS, type State, stateReader } from "./life-states";

/** `count` units that each lasted at least `lower` and at most `upper`, which is null for a suspension. */
export interface LifeRecord {
  lower: number;
  upper: number | null;
  count: number;
  /** "h", or a measure of use such as "km". */
  unit: string;
  /** The age from which they were watched. */
  entry?: number;
  mode?: string;
  group?: string;
  /** In a history of repairs, the system that failed. */
  system?: string;
}

const TRUNCATION: Vocabulary<"left" | "none" | "right"> = {
  left: ["Watched from a later age", "l,left truncated"],
  none: ["Watched from new", "exact,no,n"],
  right: ["Known only because it failed by some age", "r,right truncated"],
};

/** Reads times in one unit. A column whose heading gives no unit has that of the main one. */
class Clock {
  unit?: string;

  constructor(
    private readonly row: Row,
    private readonly main: string,
  ) {}

  read(field: string): number | undefined {
    const { row, main } = this;
    const text = row.text(field);
    if (text === undefined || OPEN_END.test(text)) return undefined;
    if (/^\d+:\d\d/.test(text)) return this.checked(field, row.quantity(field, "duration"), "h");
    const figure = row.figure(field);
    if (!figure) return undefined;
    if (figure.value < 0) row.fail(field, "A time cannot be negative.");
    const own = figure.unit === "+" ? "" : figure.unit;
    const source = own || row.unitOf(field) || row.heading(field).use || row.heading(field).factor ? field : main;
    const { use, remark, full, factor = 1 } = row.heading(source);
    const value = scaled(figure.value, source === field ? 1 : factor);
    const written = own || row.unitOf(source) || use || row.unitOf(main) || row.heading(main).use;
    const measure = useIn(written ?? "");
    if (measure) return this.checked(field, value, measure);
    if (written === undefined && remark !== undefined) row.askUnit(source, "duration");
    if (written === undefined) row.note(`"${full}" gives no unit, so it was read as hours.`);
    return this.checked(field, row.convert(source, value, written ?? "h", "duration"), "h");
  }

  private checked(field: string, value: number | undefined, unit: string): number | undefined {
    this.unit ??= unit;
    return unit === this.unit ? value : this.row.fail(field, `This is in ${unit}, and the first time in ${this.unit}.`);
  }
}

function groupOf(row: Row, names: Names): string | undefined {
  const parts = ["group", "subgroup"].flatMap((field) => {
    const text = names.of(row.key(field));
    if (text === undefined) return row.hasColumn(field) ? [`No ${row.heading(field).full}`] : [];
    return [/^[-+\d]/.test(text) ? `${row.heading(field).full} ${text}` : text];
  });
  return parts.join(", ") || undefined;
}

/** Where no column of flags says it, the rest of the row may. */
function impliedState(row: Row, time: number | undefined): State {
  if (row.text("time")?.endsWith("+")) return "suspended";
  if (row.has("from")) return time === undefined ? "suspended" : "interval";
  if (STATE_FIELDS.some((field) => row.has(field)))
    row.fail(undefined, "The row does not say whether the unit failed.");
  if (row.has("mode")) {
    row.note(`A row that names no failure under "${row.heading("mode").full}" was read as a suspension.`);
    return namesNoFailure(row.text("mode") ?? "none") ? "suspended" : "failed";
  }
  if (!row.mapping.get("time")?.filled.some((cell) => cell.endsWith("+")))
    row.note("No column marks suspensions, so every row was read as a failure.");
  return "failed";
}

function spanOf(
  row: Row,
  state: State,
  from: number | undefined,
  time: number | undefined,
): Pick<LifeRecord, "lower" | "upper"> {
  // Some tables put a row's only time in the first column, whatever it means.
  const end = time ?? (state === "interval" ? undefined : from) ?? row.fail("time", "There is no time.");
  if (state === "suspended") return { lower: Math.max(end, from ?? 0), upper: null };
  if (end === 0)
    row.fail("time", "A failure at time 0 fits no life distribution. Leave out units that were dead on arrival.");
  if ((from ?? 0) > end) row.fail("from", "The interval ends before it starts.");
  if (state === "interval" && !row.has("from")) row.fail(undefined, 'An interval needs a column "from".');
  return { lower: state === "left" ? 0 : (from ?? (state === "interval" ? 0 : end)), upper: end };
}

function entryOf(row: Row, clock: Clock): number | undefined {
  const truncation = row.choice("truncation", TRUNCATION);
  if (truncation === "right") row.fail("truncation", "Right truncation cannot be fitted.");
  const entry = truncation === "none" ? undefined : clock.read("entry");
  if (truncation === "left" && entry === undefined) row.fail("entry", "The row is truncated, and gives no age for it.");
  return entry || undefined;
}

function lifeReader(row: Row): RowReader<LifeRecord> {
  const clock = new Clock(row, "time");
  const stateOf = stateReader(row, false);
  const names = new Names(row);
  let units = 0;
  return {
    read() {
      const time = clock.read("time");
      const from = clock.read("from");
      const count = row.whole("count", 0) ?? 1;
      if ((time ?? from) === undefined && units > 1 && count === units) return new LeftOut("passed", "totals");
      const entry = entryOf(row, clock);
      const lifeOf = (state: State, count: number): LifeRecord => {
        const span = spanOf(row, state, from, time);
        if ((entry ?? 0) > (span.upper ?? span.lower)) row.fail("entry", "The unit enters after its life has ended.");
        const mode = span.upper === null ? undefined : names.of(row.key("mode"));
        if (mode !== undefined && namesNoFailure(mode) && !/^(0|none|no)$/i.test(mode))
          row.fail("mode", `The row is marked as failed, and also as "${mode}".`);
        units += count;
        return { ...span, count, unit: clock.unit ?? "h", ...defined({ entry, mode, group: groupOf(row, names) }) };
      };
      if (!row.has("failures") && !row.has("suspensions")) return lifeOf(stateOf() ?? impliedState(row, time), count);
      const failures = row.whole("failures", 0) ?? 0;
      const suspensions = row.whole("suspensions", 0) ?? 0;
      if (row.has("count") && failures + suspensions > 1)
        row.fail("count", "Failures are counted in a column of their own, so it is not clear what this one counts.");
      return [
        ...(failures > 0 ? [lifeOf(row.has("from") ? "interval" : "failed", failures * count)] : []),
        ...(suspensions > 0 ? [lifeOf("suspended", suspensions * count)] : []),
      ];
    },
  };
}

export const lifeTable: TableKind<LifeRecord> = {
  label: "Life data",
  fields: lifeFields,
  needs: [["time"]],
  marks: [...STATE_FIELDS, "from", "entry", "failures", "mode"],
  positions: ["time", "state", "count"],
  examine: examineLives,
  reader: lifeReader,
  totals({ upper, count }, add) {
    add("failures", upper === null ? 0 : count);
    add("suspensions", upper === null ? count : 0);
  },
};

function growthReader(row: Row): RowReader<LifeRecord> {
  const main = row.has("time") ? "time" : "gap";
  const clock = new Clock(row, main);
  const stateOf = stateReader(row, true);
  const names = new Names(row);
  const elapsed = new Map<string | undefined, number>();
  return {
    read() {
      const system = names.of(row.key("system"));
      const written = clock.read(main) ?? row.fail(main, "There is no time.");
      const time = main === "gap" ? written + (elapsed.get(system) ?? 0) : written;
      elapsed.set(system, time);
      const state = stateOf() ?? impliedState(row, time);
      if (state === "left" || state === "interval" || clock.read("entry"))
        row.fail(undefined, "A growth fit needs the time of each failure, on systems that were watched from time 0.");
      const count = row.whole("count", 0) ?? 1;
      return { ...spanOf(row, state, undefined, time), count, unit: clock.unit ?? "h", ...defined({ system }) };
    },
  };
}

/** The cumulative times at which repairable systems failed. A suspension says until when one was watched. */
export const growthTable: TableKind<LifeRecord> = {
  label: "Failure times of repairable systems",
  fields: growthFields,
  needs: [["time", "gap"]],
  marks: [],
  positions: ["time", "state"],
  examine: examineGrowth,
  reader: growthReader,
  totals: ({ upper, count }, add) => add("failures", upper === null ? 0 : count),
};
