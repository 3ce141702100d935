// biome-ignore-all lint/a11y/useSemanticElements: the sheet's rows cannot be table elements
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus
import { type ReactNode, useMemo, useState } from "react";
import { Help } from "../popover";
import { compareCells, SortButton, sortDirection } from "../table";
import type { SheetColumn } from "./column";
import styles from "./sheet.module.css";

interface Sort {
  id: string;
  sign: number;
  ranks: Map<string, number>;
}

/** The order is fixed when one sorts, so that a row does not jump away while it is edited. */
export function useSort<Row>(
  given: readonly Row[],
  rowKey: (row: Row) => string,
): { rows: readonly Row[]; sort?: Sort; sortOn(column: SheetColumn<Row>): void } {
  const [sort, setSort] = useState<Sort>();
  const rows = useMemo(
    () => (sort ? given.toSorted((a, b) => compareCells(sort.ranks.get(rowKey(a)), sort.ranks.get(rowKey(b)))) : given),
    [given, sort, rowKey],
  );
  const sortOn = ({ id, value, sortBy = value }: SheetColumn<Row>): void => {
    const sign = sort?.id !== id ? 1 : sort.sign === 1 ? -1 : 0;
    const ordered = given
      .map((row) => [rowKey(row), sortBy(row)] as const)
      .sort((a, b) => sign * compareCells(a[1], b[1]));
    setSort(sign === 0 ? undefined : { id, sign, ranks: new Map(ordered.map(([key], rank) => [key, rank])) });
  };
  return { rows, sort, sortOn };
}

interface HeadProps<Row> {
  columns: SheetColumn<Row>[];
  sort?: Sort;
  onSort(column: SheetColumn<Row>): void;
}

export function Head<Row>({ columns, sort, onSort }: HeadProps<Row>): ReactNode {
  return (
    <div className={styles.head} role="row" aria-rowindex={1}>
      {columns.map((column) => {
        const sign = sort?.id === column.id ? sort.sign : 0;
        return (
          <div
            key={column.id}
            className={styles.cell}
            role="columnheader"
            data-numeric={column.numeric || undefined}
            aria-sort={sortDirection(sign)}
          >
            <SortButton className="sort truncate" sign={sign} onClick={() => onSort(column)}>
              {column.header}
            </SortButton>
            {column.help && (
              <Help term={column.header} quiet>
                {column.help}
              </Help>
            )}
          </div>
        );
      })}
    </div>
  );
}
