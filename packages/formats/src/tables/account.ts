import { LIMITS, type Mistake, plural } from "@meantime/model";
import type { Evidence } from "./mapping";
import type { Question } from "./settings";

export interface RowProblem {
  row: number;
  message: string;
}

/** Rows that made no record for one reason, with the first few of their numbers. */
export interface RowGroup {
  reason: string;
  count: number;
  rows: number[];
}

/** Where every row and column went. `rows` is the sum of those read, merged, passed over, refused and waiting. */
export interface Account {
  /** All that are not empty, but for the headings. */
  rows: number;
  merged: RowGroup[];
  passed: RowGroup[];
  /** Rows that wait for the answer to a question. */
  waiting: number;
  /** `field` is a label, and is missing for a column that was not used. */
  columns: { heading: string; field?: string; unit?: string; evidence?: Evidence }[];
  /** Sums over the records, to hold against the source. */
  totals: Record<string, number>;
}

export interface TableReport {
  /** Rows that became records. */
  read: number;
  bad: number;
  /** The first 10,000 of the bad rows. */
  problems: RowProblem[];
  questions: Question[];
  /** What was assumed. */
  notes: string[];
  /** Reports that release 0.1.0 stored have none. */
  account?: Account;
}

const countOf = (groups: RowGroup[]): number => groups.reduce((total, { count }) => total + count, 0);
const written = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 12 });

function describeGroup(verb: string, { reason, count, rows }: RowGroup): string {
  const more = count > rows.length ? ` and ${written(count - rows.length)} more` : "";
  return `${verb} as ${reason}: ${count > 1 ? "rows" : "row"} ${rows.join(", ")}${more}.`;
}

/** The rows and the totals of an account, as sentences. */
export function describeRows({ read, bad, account }: TableReport): string[] {
  if (!account) return [];
  const { rows, merged, passed, waiting, totals } = account;
  const parts = [
    `${written(read)} read`,
    `${written(countOf(merged))} merged`,
    `${written(countOf(passed))} passed over`,
    `${written(bad)} refused`,
    ...(waiting > 0 ? [`${written(waiting)} waiting for an answer`] : []),
  ];
  const sums = Object.entries(totals).map(([what, value]) => `${what} ${written(value)}`);
  return [
    `${plural(rows, "row")}: ${parts.join(", ")}.`,
    ...merged.map((group) => describeGroup("Merged", group)),
    ...passed.map((group) => describeGroup("Passed over", group)),
    ...(sums.length > 0 && waiting === 0 ? [`Totals: ${sums.join("; ")}.`] : []),
  ];
}

/** What each column was taken for, as sentences. */
export function describeColumns({ account }: TableReport): string[] {
  const used = (account?.columns ?? []).flatMap(({ heading, field, unit, evidence }) =>
    field ? [`"${heading}" as ${field}${unit ? ` (${unit})` : ""}${evidence === "cells" ? ", by its cells" : ""}`] : [],
  );
  const unused = (account?.columns ?? []).flatMap(({ heading, field }) => (field ? [] : [`"${heading}"`]));
  return [
    ...(used.length > 0 ? [`Columns read: ${used.join("; ")}.`] : []),
    ...(unused.length > 0 ? [`Columns not used: ${unused.join(", ")}.`] : []),
  ];
}

function adviceFor({ setting, choices }: Question): string {
  const values = choices.flatMap(({ value }) => (value === "" ? [] : [`"${value}"`]));
  const none = choices.find(({ value }) => value === "");
  return `Set ${setting.join(".")} to one of ${values.join(", ")}.${none ? ` An empty value says: ${none.label}.` : ""}`;
}

/** What keeps a table from being imported: open questions, and bad rows unless they are to be skipped. */
export function obstacles({ questions, problems, bad, read }: TableReport, skipBadRows = false): Mistake[] {
  const asked = questions.map(
    (one): Mistake => ({ path: "", line: one.row, message: one.message, fix: adviceFor(one), code: "needs-setting" }),
  );
  const wrong = skipBadRows && read > 0 ? [] : problems.slice(0, LIMITS.mistakes);
  const mistakes: Mistake[] = [...asked, ...wrong.map(({ row, message }) => ({ path: "", line: row, message }))];
  if (wrong.length > 0 && bad > wrong.length)
    mistakes.push({ path: "", message: `${bad - wrong.length} more rows are bad.` });
  return mistakes.length === 0 && read === 0
    ? [{ path: "", message: "There are no rows under the headings." }]
    : mistakes;
}
