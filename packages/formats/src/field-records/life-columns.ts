import { type Column, holdsAcross } from "../tables/column";
import type { Mapping } from "../tables/mapping";
import { FLAG, meaningOf } from "../tables/vocabulary";
import { hasAny, wordsOf } from "../tables/words";
import { GROUP_HEADINGS, isGroups, isMeasured, isStates, OPEN_END } from "./life-fields";
import { namesNoFailure, STATE_FIELDS, STATE_WORDS } from "./life-states";

/** A column of yes and no means what the words of its heading say, unless they are negated. */
function findFlags(mapping: Mapping): void {
  if (mapping.has(...STATE_FIELDS)) return;
  const flags = mapping.unused(
    (column) => column.speaks(FLAG) === 1 && !column.says("no not non without free before after"),
  );
  const failing = "failed failure fail broken breakdown fault faulty died";
  const working = "running working alive survived surviving operating operational still censored";
  mapping.infer(
    "state",
    flags.filter((column) => column.says(failing) && !column.says(working)),
  );
  if (!mapping.has("state"))
    mapping.infer(
      "suspended",
      flags.filter((column) => column.says(working) && !column.says(failing)),
    );
}

/** Two times, the first never after the second, are an interval if some have an open end or one starts where the last ended. */
function findInterval(mapping: Mapping): void {
  if (mapping.has(...STATE_FIELDS, "entry") || !mapping.isOpen("from") || mapping.isChosen("time")) return;
  const isOpen = ({ cells }: Column): boolean => cells.some((cell) => cell === "" || OPEN_END.test(cell));
  const time = mapping.get("time");
  const others = mapping.unused((column) => isMeasured(column) || column.filled.some((cell) => OPEN_END.test(cell)));
  const [lower, upper, third] = [...(time ? [time] : []), ...others].sort((a, b) => a.index - b.index);
  if (!upper || third || lower.numbers.some((from = 0, row) => from > (upper.numbers[row] ?? Infinity))) return;
  const chained = lower.numbers.every((from, row) => row === 0 || from === upper.numbers[row - 1]);
  if (!chained && !isOpen(lower) && !isOpen(upper)) return;
  mapping.take("time", upper);
  mapping.take("from", lower);
}

/** "Failed" beside "Suspended", both with numbers, counts the units of each sort. */
function findCounts(mapping: Mapping): void {
  const failed = mapping.get("failures") ?? mapping.get("state");
  const suspended = mapping.get("suspensions") ?? mapping.get("suspended");
  if (failed?.isWhole(0) && suspended?.isWhole(0) && failed.says("failed failure")) {
    mapping.move("state", "failures");
    mapping.move("suspended", "suspensions");
  }
  if (mapping.has("failures")) {
    const counts = (column: Column): boolean => column.isWhole(0) && !column.isIdentifier;
    mapping.doubt(
      "suspensions",
      counts,
      "the number of units that left without failing",
      "No column counts suspensions",
    );
  }
}

/** A row that tells of these is no failure. */
const PLANNED_WORK = "scheduled planned preventive preventative routine";

function askAboutStates(mapping: Mapping, mayBeCodes: (column: Column) => boolean): void {
  const mode = mapping.get("mode");
  const byMode = mode && (mode.filled.length < mode.cells.length || mode.filled.some(namesNoFailure));
  if (byMode || mapping.has(...STATE_FIELDS, "failures", "from") || !mapping.isOpen("state")) return;
  const likeness = (column: Column): number => isStates.suits?.(column) ?? 0;
  const columns = mapping
    .unused(
      (column) =>
        likeness(column) > 0.3 ||
        column.filled.some((cell) => cell.length > 2 && namesNoFailure(cell)) ||
        column.filled.some((cell) => hasAny(wordsOf(cell), PLANNED_WORK)) ||
        mayBeCodes(column),
    )
    .filter((column) => !(column.isIdentifier && column.isNumbers))
    .sort((a, b) => likeness(b) - likeness(a));
  if (columns.length === 0) return;
  const message = `No column is known to say which units failed. If "${columns[0].heading}" does, choose it.`;
  mapping.ask("state", columns, message, "No column does, because every unit failed");
}

function askAboutEntry(mapping: Mapping, time: Column): void {
  const what = "the age from which each unit was watched";
  const from = mapping.get("from");
  const states = STATE_FIELDS.flatMap((id) => mapping.get(id) ?? []);
  const hasIntervals = states.some(({ filled }) =>
    filled.some((cell) => /^(left|interval)$/.test(meaningOf(STATE_WORDS, cell) ?? "")),
  );
  // "Start, stop, event" is how survival programs write late entry, and others an interval.
  if (
    from?.says("start from") &&
    states.length > 0 &&
    !hasIntervals &&
    !mapping.isChosen("from") &&
    mapping.isOpen("entry")
  )
    mapping.ask("entry", [from], `Does "${from.heading}" give ${what}?`, "It is when the unit was last seen working");
  const mayBeEntry = (column: Column): boolean =>
    column.isNumbers &&
    !column.isIdentifier &&
    (column.split.unit === undefined || column.measures("duration")) &&
    column.split.remark === undefined &&
    !column.says(GROUP_HEADINGS) &&
    Math.max(...column.values) > Math.max(...time.values) / 50 &&
    (isMeasured(column) || column.says("age time") || !isGroups(column) || column.values.includes(0)) &&
    holdsAcross([column, time], (entry, end) => entry <= end, 1);
  if (!mapping.has("from") || mapping.unused(isMeasured).length > 0)
    mapping.doubt("entry", mayBeEntry, what, "Every unit was watched from new");
}

/** Whether units come again and again with ever greater times, as in a history of repairs. */
function recurs(system: Column, time: Column): boolean {
  const latest = new Map<string, number>();
  let repeats = 0;
  for (const [row, name] of system.cells.entries()) {
    const at = time.numbers[row];
    if (name === "" || at === undefined) continue;
    if (at < (latest.get(name) ?? 0)) return false;
    if (latest.has(name)) repeats++;
    latest.set(name, at);
  }
  return repeats >= 4;
}

export const isHistory = (mapping: Mapping): boolean => {
  const time = mapping.get("time");
  const system = mapping.get("system");
  return time !== undefined && (time.says("cumulative") || (system !== undefined && recurs(system, time)));
};

function findTime(mapping: Mapping): void {
  // A lower bound with no upper one is simply the time.
  if (!mapping.has("time")) mapping.move("from", "time");
  const time = mapping.get("time");
  if (!time || mapping.isChosen("time")) return;
  const rivals = mapping.unused((column) => isMeasured(column) && !holdsAcross([column, time], (a, b) => a <= b, 1));
  const others = [
    ...rivals,
    ...mapping.unused((column) => column.isNumbers && column.says("upper end") && !rivals.includes(column)),
  ];
  if (others.length > 0)
    mapping.ask(
      "time",
      [time, ...others],
      `Both "${time.heading}" and "${others[0].heading}" could be the life. Which is?`,
    );
}

export function examineLives(mapping: Mapping): void {
  findFlags(mapping);
  findInterval(mapping);
  findTime(mapping);
  findCounts(mapping);
  const time = mapping.get("time");
  if (!time) return;
  if (isHistory(mapping) && !mapping.isChosen("system") && !mapping.isChosen("time"))
    mapping.ask(
      "time",
      [time],
      `"${time.heading}" looks like the cumulative times of repairable systems, which are fitted as reliability growth (--growth). Is each row a life of its own?`,
    );
  askAboutStates(
    mapping,
    (column) => column.distinct <= 4 && !column.isIdentifier && (column.isWords || column.isWhole(-9, 9)),
  );
  if (!mapping.has("failures")) {
    const mayCount = (column: Column): boolean =>
      column.isWhole(0) && !column.isIdentifier && column.values.includes(1) && column.within(0, 1) < 1;
    mapping.doubt("count", mayCount, "the number of units in each row", "Each row is one unit");
  }
  askAboutEntry(mapping, time);
  for (const id of ["group", "subgroup"])
    mapping.infer(
      id,
      mapping.unused(
        (column) =>
          isGroups(column) &&
          column.distinct > 1 &&
          column.filled.length === column.cells.length &&
          !column.says("note comment remark"),
      ),
    );
}

export function examineGrowth(mapping: Mapping): void {
  const time = mapping.get("time");
  const system = mapping.get("system");
  // "Failure 1, 2, 3" numbers the rows.
  for (const id of ["system", "count", "state", "failures"]) {
    const column = mapping.get(id);
    if (column?.isIdentifier && column.isNumbers) mapping.drop(id);
  }
  mapping.move("failures", "count");
  askAboutStates(mapping, () => false);
  if (!time || !mapping.isOpen("gap") || mapping.isChosen("time")) return;
  const falls = time.numbers.some(
    (at = Infinity, row) =>
      at < (time.numbers[row - 1] ?? 0) && (!mapping.has("system") || system?.cells[row] === system?.cells[row - 1]),
  );
  if (falls)
    mapping.ask(
      "gap",
      [time],
      `The times under "${time.heading}" do not rise. Are they the times between failures?`,
      "They are cumulative, in no order",
    );
}
