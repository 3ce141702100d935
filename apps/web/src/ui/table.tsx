import { ArrowDown, ArrowUp, Download } from "lucide-react";
import { type ComponentProps, type ReactNode, useMemo, useState } from "react";
import { Button } from "./button";
import { type CellValue, downloadCsv, downloadXlsx, type TableData } from "./export";
import { Help, Menu } from "./popover";
import { Empty } from "./states";

export interface Column<Row> {
  header: string;
  /** What is sorted and exported, at full precision; and shown, if there is no `cell`. */
  value?(row: Row): CellValue;
  cell?(row: Row): ReactNode;
  /** The unit of `value`, for the heading of an export. */
  unit?: string;
  numeric?: boolean;
  help?: string;
  /** "export" is in files only; "header" hides only the heading, for a column of buttons. */
  hidden?: "export" | "header";
}

interface TableProps<Row> {
  /** Names the table for screen readers, and its files. */
  label: string;
  /** Shows the label as a heading. */
  titled?: boolean;
  columns: Column<Row>[];
  rows: readonly Row[];
  rowKey(row: Row): string;
  /** The study or result path of a row, so that links can find it. */
  rowPath?(row: Row): string;
  selected?(row: Row): boolean;
  empty?: ReactNode;
  actions?: ReactNode;
  exportable?: boolean;
}

const PAGE = 200;

export function compareCells(a: CellValue, b: CellValue): number {
  if (a == null || b == null) return Number(a == null) - Number(b == null);
  return typeof a === "number" && typeof b === "number"
    ? a - b || 0
    : String(a).localeCompare(String(b), "en", { numeric: true });
}

export function sortDirection(sign: number): "ascending" | "descending" | undefined {
  return sign === 0 ? undefined : sign > 0 ? "ascending" : "descending";
}

export function SortButton({ sign, children, ...props }: ComponentProps<"button"> & { sign: number }): ReactNode {
  return (
    <button type="button" className="sort" {...props}>
      {children}
      {sign > 0 && <ArrowUp aria-hidden />}
      {sign < 0 && <ArrowDown aria-hidden />}
    </button>
  );
}

export function ExportMenu({ name, data }: { name: string; data(): TableData }): ReactNode {
  const items = [
    { label: "CSV", onSelect: () => downloadCsv(name, data()) },
    { label: "Excel (XLSX)", onSelect: () => downloadXlsx(name, data()) },
  ];
  return (
    <Menu label={`Export ${name}`} icon={Download} variant="ghost" small items={items}>
      Export
    </Menu>
  );
}

/** Marks a text that a narrow column would break into too many lines. */
function isLong(text: unknown, characters = 14): true | undefined {
  return (typeof text === "string" && text.length > characters && text.includes(" ")) || undefined;
}

export function Table<Row>({
  label,
  titled,
  columns,
  rows,
  rowKey,
  rowPath,
  selected,
  empty,
  actions,
  exportable = true,
}: TableProps<Row>): ReactNode {
  const [sort, setSort] = useState<{ header: string; sign: 1 | -1 }>();
  const [limit, setLimit] = useState(PAGE);
  const sorted = useMemo(() => {
    const value = columns.find(({ header }) => header === sort?.header)?.value;
    return sort && value ? rows.toSorted((a, b) => sort.sign * compareCells(value(a), value(b))) : rows;
  }, [rows, columns, sort]);
  if (rows.length === 0) return empty ?? <Empty title="Nothing here yet" />;

  const shown = columns.filter(({ hidden }) => hidden !== "export");
  const exported = columns.filter(({ value }) => value);
  const data = (): TableData => ({
    headers: exported.map(({ header, unit }) => (unit ? `${header} (${unit})` : header)),
    rows: sorted.map((row) => exported.map(({ value }) => value?.(row))),
  });
  const cycle = (header: string): void =>
    setSort(sort?.header !== header ? { header, sign: 1 } : sort.sign === 1 ? { header, sign: -1 } : undefined);
  const exportMenu = exportable && <ExportMenu name={label} data={data} />;
  const hasHead = titled || actions;
  return (
    <div className="stack-tight">
      {hasHead && (
        <div className="row">
          <div className="grow" style={{ flexBasis: titled ? 150 : 0 }}>
            {titled && <h2>{label}</h2>}
          </div>
          {actions}
          {exportMenu}
        </div>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
      <div className="table-scroll" tabIndex={0}>
        <table className="table" aria-label={label}>
          <thead>
            <tr>
              {shown.map(({ header, value, numeric, help, hidden }, position) => {
                const sign = sort?.header === header ? sort.sign : 0;
                return (
                  <th
                    key={position}
                    scope="col"
                    className={numeric ? "numeric" : undefined}
                    aria-sort={sortDirection(sign)}
                    data-long={hidden ? undefined : isLong(header, 26)}
                  >
                    <span className="heading">
                      {value && !hidden ? (
                        <SortButton sign={sign} onClick={() => cycle(header)}>
                          {header}
                        </SortButton>
                      ) : (
                        <span className={hidden ? "visually-hidden" : undefined}>{header}</span>
                      )}
                      {help && <Help term={header}>{help}</Help>}
                    </span>
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {sorted.slice(0, limit).map((row) => (
              <tr key={rowKey(row)} data-path={rowPath?.(row)} data-selected={selected?.(row) || undefined}>
                {shown.map(({ value, cell, numeric }, position) => (
                  <td key={position} className={numeric ? "numeric" : undefined} data-long={isLong(value?.(row))}>
                    {cell ? cell(row) : (value?.(row) ?? "–")}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {(rows.length > limit || (!hasHead && exportable)) && (
        <div className="row">
          <div className="grow">
            {rows.length > limit && (
              <Button small onClick={() => setLimit(limit * 3)}>
                Show more ({limit} of {rows.length} shown)
              </Button>
            )}
          </div>
          {!hasHead && exportMenu}
        </div>
      )}
    </div>
  );
}
