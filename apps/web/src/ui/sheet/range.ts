export interface Position {
  row: number;
  column: number;
}

/** The active cell, and the opposite corner of what is selected. */
export interface Selection {
  active: Position;
  corner: Position;
}

export interface Placed extends Position {
  text: string;
}

const span = (a: number, b: number): number[] =>
  Array.from({ length: Math.abs(a - b) + 1 }, (_, step) => Math.min(a, b) + step);
const between = (value: number, a: number, b: number): boolean => value >= Math.min(a, b) && value <= Math.max(a, b);

export const rowsOf = ({ active, corner }: Selection): number[] => span(active.row, corner.row);
export const columnsOf = ({ active, corner }: Selection): number[] => span(active.column, corner.column);

export function covers({ active, corner }: Selection, { row, column }: Position): boolean {
  return between(row, active.row, corner.row) && between(column, active.column, corner.column);
}

/** Where pasted cells land. As in a spreadsheet, they repeat to fill a selection that is a whole multiple of them. */
export function place(block: string[][], selection: Selection): Placed[] {
  const [rows, columns] = [rowsOf(selection), columnsOf(selection)];
  const width = block.reduce((most, line) => Math.max(most, line.length), 0);
  if (width === 0) return [];
  const fit = (size: number, room: number): number[] => span(0, (room % size === 0 ? room : size) - 1);
  return fit(block.length, rows.length).flatMap((down) =>
    fit(width, columns.length).map((across) => ({
      row: rows[0] + down,
      column: columns[0] + across,
      text: block[down % block.length][across % width] ?? "",
    })),
  );
}

const PAGE = 15;

/** Where a navigation key leads, before it is kept inside the sheet; undefined for any other key. */
export function moved({ row, column }: Position, key: string, jump: boolean): Position | undefined {
  const step = jump ? Infinity : 1;
  const targets: Record<string, Position> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - PAGE, column },
    PageDown: { row: row + PAGE, column },
    Home: { row: jump ? 0 : row, column: 0 },
    End: { row: jump ? Infinity : row, column: Infinity },
  };
  return targets[key];
}
