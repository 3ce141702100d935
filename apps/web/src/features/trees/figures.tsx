import { type Bounds, formatEstimate } from "@meantime/solver";
import type { ReactNode } from "react";
import { Chart, type ChartOption, type Column, formatNumber, type Palette, timeUnitFor } from "../../ui";

/** A probability, or its bounds, which are never shown as if they were one. */
export function chanceText(
  { probability, bounds, error }: { probability: number | null; bounds?: Bounds; error?: number },
  digits = 4,
): string {
  if (probability !== null && error !== undefined) return formatEstimate({ value: probability, error });
  return bounds
    ? `${formatNumber(bounds.lower, digits)} to ${formatNumber(bounds.upper, digits)} (bounds)`
    : formatNumber(probability, digits);
}

export function numberColumn<Row>(
  header: string,
  figureOf: (row: Row) => number | "Infinity" | null | undefined,
  help?: string,
): Column<Row> {
  const value = (row: Row): number | null => (figureOf(row) == null ? null : Number(figureOf(row)));
  return { header, help, numeric: true, value, cell: (row) => formatNumber(figureOf(row)) };
}

export function CurveChart({ title, curve }: { title: string; curve: { time: number; value: number }[] }): ReactNode {
  const unit = timeUnitFor(curve.at(-1)?.time ?? 0);
  const axisLabel = { formatter: (value: number): string => formatNumber(value, 3) };
  const option = ({ series }: Palette): ChartOption => ({
    xAxis: {
      type: "value",
      name: `Time (${unit.name})`,
      nameLocation: "middle",
      nameGap: 26,
      max: "dataMax",
      axisLabel,
    },
    yAxis: { type: "value", axisLabel },
    series: [
      {
        type: "line",
        name: title,
        showSymbol: false,
        color: series[0],
        data: curve.map(({ time, value }) => [time / unit.hours, value]),
      },
    ],
  });
  return (
    <Chart
      title={title}
      height={220}
      option={option}
      data={() => ({ headers: ["Time (h)", title], rows: curve.map(({ time, value }) => [time, value]) })}
    />
  );
}
