import { field } from "../tables/columns";
import type { TableKind } from "../tables/reading";
import { labelsOf, NO, type Row, type Vocabulary, YES } from "../tables/row";

/** `count` units that each lasted at least `lower` and at most `upper`, which is null for a suspension. */
export interface LifeRecord {
  lower: number;
  upper: number | null;
  count: number;
  /** "h", or a measure of use such as "km". */
  unit: string;
}

type State = "failed" | "suspended" | "left" | "interval";

const FAILED = "fail,failure,failures,event,dead,exact,ausfall,ausgefallen";
const SUSPENDED = "s,c,susp,suspension,censored,right,right censored,rc,running,survived,working,ok,alive,removed";
const PARTLY_KNOWN: Vocabulary<"left" | "interval"> = {
  left: ["Failed at some time before", "l,lc,left censored"],
  interval: ["Failed within an interval", "i,ic,interval censored"],
};
const STATE: Vocabulary<State> = {
  failed: ["Failed", `f,${FAILED},${YES}`],
  suspended: ["Suspended: had not failed", `${SUSPENDED},${NO.replace(",f,", ",")}`],
  ...PARTLY_KNOWN,
};
const INVERTED: Vocabulary<State> = {
  failed: [STATE.failed[0], `${FAILED},${NO}`],
  suspended: [STATE.suspended[0], `${SUSPENDED},${YES}`],
  ...PARTLY_KNOWN,
};
/** Under "censor", 1 means failed to some programs and suspended to others. */
const WORDS_ONLY: Vocabulary<State> = {
  failed: [STATE.failed[0], `f,${FAILED}`],
  suspended: [STATE.suspended[0], SUSPENDED],
  ...PARTLY_KNOWN,
};
const USE = /(?:^|[^a-z])(km|kilomet(?:er|re)s?|miles?|mi|cycles?|starts|operations|revolutions|demands)(?:$|[^a-z])/i;

const fields = [
  field(
    "time",
    "Time",
    "duration",
    "time,times,time to failure,ttf,failure time,life,lifetime,age,age at failure,operating time,running time,run time,operating,duration,t,hours,days,weeks,months,years,minutes,cycles,cycles to failure,km,kilometers,kilometres,miles,mileage,distance,state end time,upper,right,to,end,end time,zeit,laufzeit,lebensdauer",
  ),
  field(
    "from",
    "Last seen working",
    "duration",
    "from,last inspected,last inspection,last seen working,lower,left,start,start time",
  ),
  field(
    "state",
    "Failed or suspended",
    "text",
    "failed,status,state,failure,fail,event,f/s,f or s,state f or s,flag,type,category,outcome,result,condition,ausfall",
  ),
  field("suspended", "Is suspended", "text", "suspended,censored,is censored,suspension,right censored,zensiert"),
  field("censor", "Censoring code", "text", "censor,cens,censoring"),
  field(
    "count",
    "Count",
    "number",
    "count,counts,quantity,qty,n,number,frequency,freq,units,number of units,number in state,weight,anzahl",
  ),
];

function timeOf(row: Row, id: string): { value?: number; unit: string } {
  const { full, remark } = row.heading(id);
  const written = row.figure(id)?.unit;
  const use =
    written === undefined || row.unitOf(id) === undefined ? USE.exec(written || full)?.[1].toLowerCase() : undefined;
  if (use) return { value: row.figure(id)?.value, unit: use };
  if (written === "" && row.unitOf(id) === undefined && remark === undefined)
    row.note(`"${full}" gives no unit, so it was read as hours.`);
  return {
    value: row.quantity(
      id,
      "duration",
      remark === undefined ? (id === "from" && row.unitOf("time")) || "h" : undefined,
    ),
    unit: "h",
  };
}

function stateOf(row: Row): State | undefined {
  if (row.has("suspended")) row.note(`Under "${row.heading("suspended").full}", yes or 1 was read as not failed.`);
  const state = row.choice("state", STATE) ?? row.choice("suspended", INVERTED) ?? row.choice("censor", WORDS_ONLY);
  if (state || row.has("from")) return state;
  if (["state", "suspended", "censor"].some((id) => row.has(id)))
    row.fail(undefined, "The row does not say whether the unit failed.");
  const [unused] = row.unused();
  if (unused !== undefined) {
    const message = `No column is known to say which units failed. If "${unused}" does, head it "failed". If not, what is every row?`;
    row.ask(["defaults", "state"], message, labelsOf(STATE));
  }
  row.note("No column marks suspensions, so every row was read as a failure.");
  return "failed";
}

export const lifeTable: TableKind<LifeRecord> = {
  label: "Life data",
  fields,
  needs: [["time"]],
  positions: ["time", "state", "count"],
  reader() {
    let firstUnit: string | undefined;
    return (row) => {
      const from = timeOf(row, "from").value;
      const { value: time, unit } = /^inf(inity)?$|^[∞*]$/i.test(row.text("time") ?? "")
        ? { value: undefined, unit: firstUnit ?? "h" }
        : timeOf(row, "time");
      const state = stateOf(row) ?? (time === undefined ? "suspended" : "interval");
      const count = row.whole("count", 0) ?? 1;
      const end = time ?? (state === "suspended" ? from : undefined) ?? row.fail("time", "There is no time.");
      if (Math.min(end, from ?? 0) < 0) row.fail("time", "A time cannot be negative.");
      firstUnit ??= unit;
      if (unit !== firstUnit) row.fail("time", `This is in ${unit}, and the first row in ${firstUnit}.`);
      if (state === "suspended") return { lower: end, upper: null, count, unit };
      if (end === 0)
        row.fail("time", "A failure at time 0 fits no life distribution. Leave out units that were dead on arrival.");
      if ((from ?? 0) > end) row.fail("from", "The interval ends before it starts.");
      if (state === "interval" && from === undefined && !row.has("from"))
        row.fail(undefined, 'An interval needs a column "from".');
      return { lower: state === "left" ? 0 : (from ?? (state === "interval" ? 0 : end)), upper: end, count, unit };
    };
  },
};
