import { describeRows, type ImportKind, type TableReport } from "@meantime/formats";
import { isObject } from "@meantime/model";
import type { ReactNode } from "react";
import { type Column, capitalise, formatNumber, Notice, plural, Table } from "../../../ui";
import { Clipped, timeColumn } from "../parts";

type Flat = Record<string, unknown> & { place: number };

const SHOWN = 6;
const HEADERS: Record<string, string> = {
  externalId: "Id",
  lower: "Lasted at least",
  upper: "Failed by",
  entry: "Watched from",
};
const WORKSHEET_HEADERS: Record<string, string> = {
  name: "Failure mode",
  rate: "Rate (FIT)",
  itemRate: "Item's rate (FIT)",
  label: "A total, to be checked",
};
const HIDDEN = ["place", "tallies", "figures", "of", "assetName", "subtotal", "isFurtherCause"];

/** The first records as they were understood, which is where a misread date or unit shows. */
export function AsRead({ kind, records }: { kind: ImportKind; records: object[] }): ReactNode {
  const rows = records.slice(0, SHOWN).map((record, place): Flat => {
    if (kind === "parts" && "entry" in record) return { ...(record.entry as object), place };
    const { keys, ...rest } = record as { keys?: object };
    return { ...rest, ...keys, place };
  });
  const keys = [
    ...new Set(
      rows.flatMap((row) =>
        Object.keys(row).filter((key) => row[key] != null && !HIDDEN.includes(key) && !Array.isArray(row[key])),
      ),
    ),
  ];
  const rank = (key: string): number =>
    ["externalId", "asset", "kind", "lower", "upper"].includes(key) ? 0 : key === "description" ? 2 : 1;
  keys.sort((a, b) => rank(a) - rank(b));
  const column = (key: string): Column<Flat> => {
    const header =
      (kind === "worksheet" ? WORKSHEET_HEADERS : HEADERS)[key] ??
      capitalise(key.replace(/At$/, "").replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
    if (key.endsWith("At")) return timeColumn(`${header} (UTC)`, (row) => row[key] as number | undefined);
    const text = (value: unknown): string =>
      typeof value === "number"
        ? formatNumber(/rate$/i.test(key) ? 1e9 * value : value, 8)
        : isObject(value)
          ? Object.entries(value)
              .map(([name, part]) => (name === "type" || key === "ratings" ? part : `${name} ${part}`))
              .join(key === "ratings" ? " / " : ", ")
          : String(value ?? "");
    return {
      header,
      numeric: rows.some((row) => typeof row[key] === "number"),
      cell: (row) => (typeof row[key] === "number" ? text(row[key]) : <Clipped>{text(row[key])}</Clipped>),
    };
  };
  return (
    rows.length > 0 && (
      <Table
        titled
        label="First rows, as read"
        exportable={false}
        rows={rows}
        rowKey={({ place }) => String(place)}
        columns={keys.map(column)}
      />
    )
  );
}

/** What was assumed, the bad rows, and the account of all the rows. `partial` says that only the first were read. */
export function Problems({ report, partial }: { report: TableReport; partial?: boolean }): ReactNode {
  const { notes, problems, bad } = report;
  const [first, ...rest] = describeRows(report);
  return (
    <>
      {notes.length > 0 && (
        <Notice>
          {notes.map((note) => (
            <div key={note}>{note}</div>
          ))}
        </Notice>
      )}
      {bad > 0 && (
        <Table
          titled
          label={bad > problems.length ? `The first of ${plural(bad, "bad row")}` : plural(bad, "bad row")}
          rows={problems}
          rowKey={({ row }) => String(row)}
          columns={[
            { header: "Row", numeric: true, value: ({ row }) => row, cell: ({ row }) => row },
            { header: "Cause", value: ({ message }) => message },
          ]}
        />
      )}
      {first && (
        <section aria-label="Account of the rows">
          <strong>
            {partial && "The first "}
            {first}
          </strong>
          {rest.map((line) => (
            <div key={line} className="muted">
              {line}
            </div>
          ))}
        </section>
      )}
    </>
  );
}
