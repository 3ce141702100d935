import { type ImportKind, type TableReading, type TableSettings, tableKind } from "@meantime/formats";
import type { ReactNode } from "react";
import { type Choice, Disclosure, Field, Input, Select, Table } from "../../../ui";
import styles from "../field-data.module.css";
import { Clipped } from "../parts";

interface Props {
  settings: TableSettings;
  reading: TableReading<object> | undefined;
  set(path: string[], value: string | number | undefined): void;
}

const choices = (usual: string, labels: Record<string, string>): Choice[] => [
  { value: "", label: usual },
  ...Object.entries(labels).map(([value, label]) => ({ value, label })),
];
const named = (names: readonly string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, name]));

const ENCODINGS = {
  "utf-8": "UTF-8",
  "windows-1252": "Western (1252)",
  "windows-1250": "Central European (1250)",
  "windows-1251": "Cyrillic (1251)",
  "windows-1253": "Greek (1253)",
  "windows-1254": "Turkish (1254)",
  macintosh: "Mac Roman",
  shift_jis: "Japanese (Shift JIS)",
  gbk: "Chinese (GBK)",
  big5: "Chinese (Big5)",
  "euc-kr": "Korean",
};
const UNITS = { duration: named(["s", "min", "h", "d", "wk", "mo", "y"]), rate: named(["/h", "/y", "FPMH", "FIT"]) };

export function FileSettings({ settings, reading, set }: Props): ReactNode {
  const select = (
    key: "sheet" | "encoding" | "separator" | "decimalMark" | "dateOrder" | "timeZone",
    label: string,
    usual: string,
    labels: Record<string, string>,
  ): ReactNode => (
    <Field label={label}>
      <Select value={settings[key] ?? ""} choices={choices(usual, labels)} onValue={(value) => set([key], value)} />
    </Field>
  );
  const sheets = reading?.sheet.names ?? [];
  return (
    <Disclosure title="How the file is written" open={sheets.length > 1}>
      <div className={styles.filters}>
        {(sheets.length > 0 || settings.sheet) && select("sheet", "Sheet", "The best match", named(sheets))}
        {sheets.length === 0 && select("encoding", "Encoding", "As found", ENCODINGS)}
        {sheets.length === 0 &&
          select("separator", "Separator", "As found", { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar" })}
        <Field label="Row of the headings">
          <Input
            type="number"
            min={0}
            placeholder={String(reading?.layout.headerRow ?? "")}
            value={settings.headerRow ?? ""}
            onValue={(text) => set(["headerRow"], /^\d+$/.test(text) ? Number(text) : undefined)}
          />
        </Field>
        {select("decimalMark", "Decimal mark", "As found", { ".": "Point", ",": "Comma" })}
        {select("dateOrder", "Dates", "As found", { "day-first": "Day first", "month-first": "Month first" })}
        {select(
          "timeZone",
          "Time zone",
          "UTC",
          named(Intl.supportedValuesOf("timeZone").filter((zone) => zone !== "UTC")),
        )}
      </div>
    </Disclosure>
  );
}

/** Each column of the file, with the field that it is read as. */
export function Columns({
  kind,
  reading,
  settings,
  set,
}: Props & { kind: ImportKind; reading: TableReading<object> }): ReactNode {
  const { fields } = tableKind(kind);
  const rows = reading.mapping.columns.map((column) => ({
    heading: column.heading,
    ...reading.mapping.fieldOf(column),
    cells: [...new Set(column.filled)].slice(0, 3).join(" · "),
  }));
  const offered = choices("Not used", Object.fromEntries(fields.map(({ id, label }) => [id, label])));
  return (
    <Table
      titled
      label="Columns"
      exportable={false}
      rows={rows}
      rowKey={({ heading }) => heading}
      columns={[
        { header: "Heading", cell: ({ heading }) => <Clipped>{heading}</Clipped> },
        {
          header: "First values",
          cell: ({ cells }) => (
            <span className="muted">
              <Clipped>{cells}</Clipped>
            </span>
          ),
        },
        {
          header: "Read as",
          cell: ({ heading, field, evidence }) => (
            <div className="row">
              <Select
                aria-label={`Read ${heading} as`}
                value={field?.id ?? ""}
                choices={offered}
                onValue={(id) => {
                  if (field) set(["columns", field.id], "");
                  if (id) set(["columns", id], heading);
                }}
              />
              {evidence === "cells" && <span className="muted small">by its cells</span>}
            </div>
          ),
        },
        {
          header: "Unit",
          cell: ({ heading, field }) =>
            (field?.type === "duration" || field?.type === "rate") && (
              <Select
                aria-label={`Unit of ${heading}`}
                value={settings.units?.[field.id] ?? ""}
                choices={choices("As written", UNITS[field.type])}
                onValue={(unit) => set(["units", field.id], unit)}
              />
            ),
        },
      ]}
    />
  );
}
