import type { Estimate, Explanation, WorkResult } from "@meantime/solver";
import type { ReactNode } from "react";
import { EstimateText } from "../../../results";
import { type Column, formatPercent, Table, type TimeUnit } from "../../../ui";
import type { Loss, Namer } from "./loss";

type Row = Explanation["items"][number] & Partial<WorkResult["items"][number]>;

interface ItemTableProps {
  work: WorkResult;
  explanation: Explanation;
  loss: Loss;
  time: TimeUnit;
  name: Namer;
}

/** One row for each item and shutdown, the worst first. */
export function ItemTable({ work, explanation, loss, time, name }: ItemTableProps): ReactNode {
  const counts = new Map(work.items.map((item) => [item.id, item]));
  const rows: Row[] = explanation.items
    .map((share) => ({ ...counts.get(share.id), ...share }))
    .toSorted((a, b) => loss.of(b).value - loss.of(a).value);
  const total = loss.of(explanation).value;
  /** A column, unless it would hold nothing but zeros. */
  const figure = (
    header: string,
    help: string,
    of: (row: Row) => Estimate | undefined,
    unit = "",
    scale = 1,
  ): Column<Row>[] => {
    const value = (row: Row): number | null => (of(row) ? (of(row)?.value ?? 0) * scale : null);
    const cell = (row: Row): ReactNode => <EstimateText estimate={of(row)} scale={scale} />;
    return rows.some(value)
      ? [{ header: unit ? `${header} (${unit})` : header, help, numeric: true, value, cell }]
      : [];
  };
  const share = (row: Row): number => (total > 0 ? loss.of(row).value / total : 0);
  const columns: Column<Row>[] = [
    { header: "Item", value: (row) => row.name ?? name("items", row.id) },
    { header: "Share of the loss", numeric: true, value: share, cell: (row) => formatPercent(share(row), 2) },
    ...figure(
      `${loss.title} caused`,
      "What the system loses through this item itself, without its parts.",
      loss.of,
      loss.unit,
      loss.scale,
    ),
    ...figure("Failures", "Over the horizon, with all its copies and parts.", (row) => row.failures),
    ...figure("Tasks", "Planned tasks done over the horizon.", (row) => row.preventives),
    ...figure(
      "Own downtime",
      "Time in which it was down, whether or not the system was.",
      (row) => row.downHours,
      time.symbol,
      1 / time.hours,
    ),
    ...figure(
      "Availability",
      "The share of the time in which it was running or ready to.",
      (row) => row.availability,
      "%",
      100,
    ),
    ...figure(
      "Cost",
      "The present value of its repairs, tasks, inspections, parts and labour.",
      (row) => row.cost,
      work.currency,
    ),
  ];
  return <Table label="By item" titled columns={columns} rows={rows} rowKey={({ id }) => id} />;
}
