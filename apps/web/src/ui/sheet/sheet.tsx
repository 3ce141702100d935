// biome-ignore-all lint/a11y/useSemanticElements: rows that are drawn on demand cannot be table elements
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus, and names its active cell

import { useVirtualizer } from "@tanstack/react-virtual";
import {
  type CSSProperties,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useId,
  useRef,
  useState,
} from "react";
import type { TableData } from "../export";
import { ExportMenu } from "../table";
import { toast } from "../toast";
import { CellEditor } from "./cell-editor";
import { readClipboard, useClipboard, writeClipboard } from "./clipboard";
import type { RowEdit, SheetColumn } from "./column";
import { Head, useSort } from "./head";
import { columnsOf, covers, moved, type Placed, type Position, place, rowsOf, type Selection } from "./range";
import styles from "./sheet.module.css";

interface SheetProps<Row> {
  label: string;
  columns: SheetColumn<Row>[];
  rows: readonly Row[];
  rowKey(row: Row): string;
  /** Called once for each edit, paste or fill. Without it the sheet is read-only. */
  onEdit?(edits: RowEdit<Row>[]): void;
  /** Is offered a paste that may have headings of its own, and says whether it took it. */
  onPasteTable?(text: string): Promise<boolean>;
  /** What a cell's text stands for, if it is a reference. That is shown until the cell is edited. */
  nameFor?(text: string): string | undefined;
  /** Offers a blank last row, to type or paste new ones into. */
  grows?: boolean;
  /** The cell to go to, whenever this changes. */
  reveal?: { rowKey: string; columnId?: string };
  /** Above the sheet; it is given the selected rows. */
  toolbar?(selected: Row[]): ReactNode;
  height?: CSSProperties["height"];
}

const ROW_HEIGHT = 30;
const WIDTH = 130;
const FIRST = { row: 0, column: 0 };

function shown(text: string, nameFor: SheetProps<unknown>["nameFor"]): ReactNode {
  const name = nameFor?.(text);
  return name === undefined ? text : <em title={name}>{name}</em>;
}

/** A spreadsheet over any rows: keyboard, ranges, copy, paste, fill down and sorting. Only the rows in view are drawn. */
export function Sheet<Row>({
  label,
  columns,
  rows: given,
  rowKey,
  onEdit,
  onPasteTable,
  nameFor,
  grows,
  reveal,
  toolbar,
  height = "62vh",
}: SheetProps<Row>): ReactNode {
  const id = useId();
  const grid = useRef<HTMLDivElement>(null);
  const [chosen, setSelection] = useState<Selection>({ active: FIRST, corner: FIRST });
  const [editing, setEditing] = useState<{ text: string; key?: string }>();
  const { rows, sort, sortOn } = useSort(given, rowKey);
  const count = rows.length + Number(Boolean(grows && onEdit));
  const virtual = useVirtualizer({
    count,
    getScrollElement: () => grid.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    scrollMargin: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
    useFlushSync: false,
  });

  const inside = ({ row, column }: Position): Position => ({
    row: Math.max(0, Math.min(row, count - 1)),
    column: Math.max(0, Math.min(column, columns.length - 1)),
  });
  // An edit stays with its row when rows come or go above it, as they may when a colleague saves.
  const edited = editing && {
    row: editing.key === undefined ? rows.length : rows.findIndex((row) => rowKey(row) === editing.key),
    column: inside(chosen.active).column,
  };
  if (edited?.row === -1) setEditing(undefined);
  const selection = { active: inside(edited ?? chosen.active), corner: inside(edited ?? chosen.corner) };
  const { active } = selection;
  const textAt = (row: number, column: number): string =>
    row < rows.length ? String(columns[column].value(rows[row]) ?? "") : "";
  const isLocked = ({ row, column }: Position): boolean => {
    const { readOnly } = columns[column] ?? { readOnly: true };
    if (!onEdit || (row >= rows.length && !grows)) return true;
    return typeof readOnly === "function" ? row < rows.length && readOnly(rows[row]) : Boolean(readOnly);
  };
  const go = (target: Position, extend = false): void => {
    setSelection({ active: extend ? active : target, corner: target });
    const { row, column } = inside(target);
    virtual.scrollToIndex(row);
    const [scroller, head] = [grid.current, grid.current?.querySelectorAll<HTMLElement>("[role=columnheader]")[column]];
    if (scroller && head)
      scroller.scrollLeft = Math.min(
        head.offsetLeft,
        Math.max(scroller.scrollLeft, head.offsetLeft + head.offsetWidth - scroller.clientWidth),
      );
  };
  const write = (cells: Placed[]): void => {
    const edits = new Map<number, RowEdit<Row>>();
    for (const cell of cells) {
      if (isLocked(cell) || cell.text === textAt(cell.row, cell.column)) continue;
      const edit = edits.get(cell.row) ?? { row: rows.at(cell.row), cells: new Map() };
      edits.set(cell.row, edit);
      edit.cells.set(columns[cell.column].id, cell.text);
    }
    if (edits.size > 0) onEdit?.([...edits.values()]);
  };
  const selectedText = (): string[][] =>
    rowsOf(selection).map((row) => columnsOf(selection).map((column) => textAt(row, column)));
  const clear = (): void => write(place([[""]], selection));
  // Filling never adds the blank last row.
  const fill = (block: string[][]): void =>
    write(place(block, selection).filter(({ row }) => row < rows.length || row - rowsOf(selection)[0] < block.length));
  const paste = async (text: string): Promise<void> => {
    const block = readClipboard(text);
    const [left] = columnsOf(selection);
    const isHeading =
      block.length > 1 &&
      block[0].every((cell, across) => cell.toLowerCase() === columns[left + across]?.header.toLowerCase());
    const mayHaveHeadings =
      block.length > 1 && block.some((line) => line.length > 1) && !block[0].some((cell) => /^[\d.,]+$/.test(cell));
    if (onEdit && onPasteTable && mayHaveHeadings && !isHeading && (await onPasteTable(text))) return;
    const beyond = block.some((line) => line.slice(columns.length - left).some(Boolean));
    fill(isHeading ? block.slice(1) : block);
    if (onEdit && (beyond || (!grows && rowsOf(selection)[0] + block.length - Number(isHeading) > rows.length)))
      toast("Some of the pasted cells lay beyond the table, and were left out.");
  };
  useClipboard(grid, { copy: () => writeClipboard(selectedText()), clear, paste });

  // Only a new target moves the cursor.
  useEffect(() => {
    const row = reveal ? rows.findIndex((other) => rowKey(other) === reveal.rowKey) : -1;
    if (row >= 0)
      go({
        row,
        column: Math.max(
          0,
          columns.findIndex((column) => column.id === reveal?.columnId),
        ),
      });
  }, [reveal?.rowKey, reveal?.columnId]);

  const startEditing = (text = textAt(active.row, active.column)): void =>
    setEditing(
      isLocked(active) ? undefined : { text, key: active.row < rows.length ? rowKey(rows[active.row]) : undefined },
    );
  const press = (event: KeyboardEvent): void => {
    if (event.target !== grid.current || count === 0) return;
    const mod = event.ctrlKey || event.metaKey;
    const target = moved(event.shiftKey ? selection.corner : active, event.key, mod);
    if (target) go(inside(target), event.shiftKey);
    else if (mod && event.key === "a")
      setSelection({ active: FIRST, corner: { row: rows.length - 1, column: columns.length - 1 } });
    else if (mod && event.key === "d") fill(selectedText().slice(0, 1));
    else if (event.key === "Delete" || event.key === "Backspace") clear();
    else if (!mod && (event.key === "Enter" || event.key === "F2")) startEditing();
    else if (event.key.length === 1 && (!mod || event.altKey)) startEditing(event.key);
    else return;
    event.preventDefault();
  };
  const finishEditing = (text: string | undefined, move?: string): void => {
    setEditing(undefined);
    if (text !== undefined) write([{ ...active, text: text.trim() }]);
    if (!move) return;
    grid.current?.focus();
    go(moved(active, move, false) ?? active);
  };
  const point = (event: PointerEvent, position: Position): void => {
    const dragging = event.type === "pointerenter";
    if (event.target instanceof HTMLInputElement || (dragging && (event.buttons !== 1 || editing !== undefined)))
      return;
    // Ends an edit while its cell is still the active one.
    grid.current?.focus();
    setSelection({ active: dragging || event.shiftKey ? active : position, corner: position });
  };
  const data = (): TableData => ({
    headers: columns.map(({ header, unit }) => (unit ? `${header} (${unit})` : header)),
    rows: rows.map((row) => columns.map(({ value }) => value(row))),
  });

  const widths = columns.map(({ width = WIDTH }) => width);
  const sizes = {
    maxHeight: height,
    "--columns": widths.map((width) => `minmax(${width}px, ${width}fr)`).join(" "),
    "--width": `${widths.reduce((sum, width) => sum + width, 0)}px`,
  };
  const inView = virtual.getVirtualItems().map(({ index }) => index);
  const drawn = count === 0 || inView.includes(active.row) ? inView : [...inView, active.row].sort((a, b) => a - b);
  const activeRow = rows.at(active.row);
  const error = activeRow && columns[active.column].error?.(activeRow);
  return (
    <div className="stack-tight">
      <div className="row">
        <div className="row grow">
          {toolbar?.(rowsOf(selection).flatMap((row) => (row < rows.length ? [rows[row]] : [])))}
        </div>
        <ExportMenu name={label} data={data} />
      </div>
      <div
        ref={grid}
        className={styles.sheet}
        style={sizes}
        role="grid"
        tabIndex={0}
        aria-label={label}
        aria-rowcount={count + 1}
        aria-multiselectable
        aria-activedescendant={count > 0 ? id : undefined}
        onKeyDown={press}
      >
        <Head columns={columns} sort={sort} onSort={sortOn} />
        <div role="rowgroup" style={{ position: "relative", height: count * ROW_HEIGHT }}>
          {drawn.map((row) => {
            const entry = rows.at(row);
            return (
              <div
                key={entry ? `row ${rowKey(entry)}` : "new"}
                className={styles.row}
                role="row"
                aria-rowindex={row + 2}
                style={{ transform: `translateY(${row * ROW_HEIGHT}px)` }}
              >
                {columns.map((spec, column) => {
                  const position = { row, column };
                  const isActive = row === active.row && column === active.column;
                  const content = entry
                    ? (spec.cell?.(entry) ?? shown(textAt(row, column), nameFor))
                    : column === 0 && <span className="muted">Type or paste to add</span>;
                  return (
                    <div
                      key={spec.id}
                      id={isActive ? id : undefined}
                      className={styles.cell}
                      role="gridcell"
                      aria-selected={covers(selection, position)}
                      aria-readonly={onEdit && isLocked(position)}
                      aria-invalid={entry && spec.error?.(entry) ? true : undefined}
                      data-active={isActive || undefined}
                      data-numeric={spec.numeric || undefined}
                      data-path={entry && spec.path?.(entry)}
                      onPointerDown={(event) => point(event, position)}
                      onPointerEnter={(event) => point(event, position)}
                      onDoubleClick={() => editing === undefined && startEditing()}
                    >
                      <span className="truncate">{content}</span>
                      {isActive && editing !== undefined && (
                        <CellEditor
                          label={spec.header}
                          initial={editing.text}
                          choices={spec.choices}
                          onDone={finishEditing}
                        />
                      )}
                    </div>
                  );
                })}
              </div>
            );
          })}
        </div>
      </div>
      <div className={error ? "field-error" : "field-hint"} role="status" style={{ minHeight: 18 }}>
        {error ||
          (activeRow && columns[active.column].hint?.(activeRow)) ||
          (onEdit &&
            "Type to edit. Shift and the arrows select a range, Ctrl D fills it down, and pasting from a spreadsheet works.")}
      </div>
    </div>
  );
}
