import { type BreakEven, formatVaried, type Named, type Varied, Z95 } from "@meantime/solver";
import type { ReactNode } from "react";
import { type Column, Table } from "../../ui";

type Row = BreakEven & { varied: Varied };

export function nameIn(options: Named[], id: string | null): string {
  return options.find((option) => option.id === id)?.name ?? "None feasible";
}

export function BreakEvens({ options, rows }: { options: Named[]; rows: Row[] }): ReactNode {
  const columns: Column<Row>[] = [
    { header: "Value", value: ({ varied }) => varied.label },
    {
      header: "Break-even",
      numeric: true,
      value: ({ value }) => value,
      cell: ({ value, error, varied }) => (
        <>
          {formatVaried(value, varied.dimension)}
          {Z95 * error > 1e-3 * Math.abs(value) && (
            <span className="muted"> ± {formatVaried(Number((Z95 * error).toPrecision(2)), varied.dimension)}</span>
          )}
        </>
      ),
    },
    { header: "Best below", value: ({ below }) => nameIn(options, below) },
    { header: "Best above", value: ({ above }) => nameIn(options, above) },
    {
      header: "Why",
      value: ({ cause, clear }) =>
        cause === "feasibility"
          ? "A requirement or the budget"
          : clear
            ? "One overtakes the other"
            : "Within the error",
    },
  ];
  const key = ({ varied, value }: Row): string => `${varied.path} ${value}`;
  return (
    rows.length > 0 && <Table titled label="Where the best option changes" columns={columns} rows={rows} rowKey={key} />
  );
}
