import { furnitureOf } from "./furniture";
import type { TableKind } from "./kind";
import { type Layout, layoutOf } from "./layout";
import { Mapping } from "./mapping";
import type { TableSettings } from "./settings";
import { isBlank, type Sheet, type SheetRow } from "./sheet";

/** The headings stand among so many rows. */
const HEADING_ROWS = 40;
/** Columns are judged by so many rows. */
const SAMPLE_ROWS = 1000;

/** A sheet as one kind of table would read it. */
export interface Survey {
  sheet: Sheet;
  layout: Layout;
  mapping: Mapping;
  /** The lists of fields from which one is needed and none has a column. */
  unmet: string[][];
}

const firstRows = new WeakMap<Sheet, SheetRow[]>();

function firstRowsOf(sheet: Sheet, from: number): SheetRow[] {
  const known = from === 0 ? firstRows.get(sheet) : undefined;
  if (known) return known;
  const rows: SheetRow[] = [];
  for (const row of sheet.rows()) {
    if (row.number >= from && !row.cells.every(isBlank) && rows.push(row) >= HEADING_ROWS + SAMPLE_ROWS) break;
  }
  if (from === 0) firstRows.set(sheet, rows);
  return rows;
}

/** Undefined for an empty sheet. */
export function surveyOf(sheet: Sheet, kind: TableKind<unknown>, settings: TableSettings = {}): Survey | undefined {
  const rows = firstRowsOf(sheet, Math.max(0, (settings.headerRow ?? 0) - 1));
  if (rows.length === 0) return undefined;
  const layout = layoutOf(rows.slice(0, HEADING_ROWS), kind.fields, settings.headerRow);
  const sample = rows.filter((row) => row.number > layout.headerRow && !furnitureOf(row, layout));
  const mapping = new Mapping(kind.fields, layout, sample, settings);
  if (layout.headerRow === 0 && Object.keys(settings.columns ?? {}).length === 0) {
    const unused = mapping.unused();
    const open = (kind.positions ?? []).filter((field) => mapping.isOpen(field));
    for (const [at, field] of open.entries()) mapping.infer(field, [unused[at]]);
  }
  kind.examine?.(mapping);
  return { sheet, layout, mapping, unmet: kind.needs.filter((fields) => !mapping.has(...fields)) };
}
