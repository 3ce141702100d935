import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import {
  Button,
  type Column,
  downloadCsv,
  downloadXlsx,
  formatNumber,
  Menu,
  type Paged,
  Table,
  toast,
} from "../../../ui";

interface ListPage<Row> extends Omit<Paged, "totalCount"> {
  nodes: Row[];
  totalCount?: number;
}

export const PAGE_ROWS = 100;

export async function everyRow<Row>(
  fetchPage: (after: string | null) => Promise<ListPage<Row> | undefined>,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (let after: string | null = null, more = true; more; ) {
    const page: ListPage<Row> | undefined = await fetchPage(after);
    if (!page) throw new Error("The server did not send all the rows. Try again.");
    rows.push(...page.nodes);
    after = page.pageInfo.endCursor;
    more = page.pageInfo.hasNextPage;
  }
  return rows;
}

interface Props<Row> {
  label: string;
  columns: Column<Row>[];
  page: ListPage<Row>;
  /** The cursors of the pages before this one. */
  trail: string[];
  onTrail(trail: string[]): void;
  fetchAll(): Promise<Row[]>;
}

/** One page of a long list. Its export has every row that matches. */
export function PagedTable<Row extends { id: string }>({
  label,
  columns,
  page,
  trail,
  onTrail,
  fetchAll,
}: Props<Row>): ReactNode {
  const [busy, setBusy] = useState(false);
  const save = (write: typeof downloadCsv) => (): void => {
    setBusy(true);
    fetchAll()
      .then((all) =>
        write(label, {
          headers: columns.map(({ header }) => header),
          rows: all.map((row) => columns.map(({ value }) => value?.(row))),
        }),
      )
      .catch((error: Error) => toast(error.message))
      .finally(() => setBusy(false));
  };
  const { nodes, totalCount = 0, pageInfo } = page;
  const first = trail.length * PAGE_ROWS;
  const exports = [
    { label: "CSV", onSelect: save(downloadCsv) },
    { label: "Excel (XLSX)", onSelect: save(downloadXlsx) },
  ];
  return (
    <>
      <div className="row">
        <span className="muted grow">
          {totalCount === 0
            ? ""
            : `${formatNumber(first + 1)} to ${formatNumber(first + nodes.length)} of ${formatNumber(totalCount)}`}
        </span>
        <Button small disabled={trail.length === 0} onClick={() => onTrail(trail.slice(0, -1))}>
          Previous
        </Button>
        <Button small disabled={!pageInfo.hasNextPage} onClick={() => onTrail([...trail, pageInfo.endCursor ?? ""])}>
          Next
        </Button>
        <Menu label={`Export ${label}`} icon={Download} variant="ghost" small disabled={busy} items={exports}>
          {busy ? "Exporting…" : "Export"}
        </Menu>
      </div>
      <Table
        label={label}
        exportable={false}
        rows={nodes}
        rowKey={({ id }) => id}
        columns={columns.map((column) => ({ ...column, value: undefined, cell: column.cell ?? column.value }))}
        empty="Nothing matches."
      />
    </>
  );
}
