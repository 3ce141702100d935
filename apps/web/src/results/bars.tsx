import { type Estimate, Z95 } from "@meantime/solver";
import type { ReactNode } from "react";
import {
  Chart,
  type ChartOption,
  figureAxis,
  heightOf,
  NARROW,
  type Palette,
  rowAxes,
  type TableData,
  TIGHT_GRID,
} from "../ui";
import { describeEstimate } from "./estimate";

export interface Bar {
  name: string;
  estimate: Estimate;
  /** Shown after its figure. */
  note?: string;
}

interface BarsProps {
  title: string;
  help?: string;
  unit: string;
  /** Multiplies every figure, to change its unit. */
  scale?: number;
  bars: Bar[];
  /** The end of the axis. */
  max?: number;
  /** Keeps their order, in place of the largest first. */
  ordered?: boolean;
}

const MOST_BARS = 12;

export function estimateText(estimate: Estimate, exact = false): string {
  const { value, interval } = describeEstimate(estimate, exact);
  return interval ? `${value} ± ${interval}` : value;
}

/** Figures as labelled bars. The chart shows the first few, and its CSV file has them all. */
export function Bars({ title, help, unit, scale = 1, bars, max, ordered }: BarsProps): ReactNode {
  const all = (ordered ? bars : bars.toSorted((a, b) => b.estimate.value - a.estimate.value)).map(
    ({ name, note, estimate }) => ({
      name,
      note,
      value: estimate.value * scale,
      error: estimate.error * scale,
    }),
  );
  if (all.length === 0) return null;
  const shown = ordered ? all : all.slice(0, MOST_BARS);
  const option = (palette: Palette): ChartOption => ({
    grid: TIGHT_GRID,
    xAxis: { ...figureAxis(unit), max },
    yAxis: rowAxes(
      shown.map(({ name }) => name),
      shown.map((bar) => estimateText(bar) + (bar.note && palette.width >= NARROW ? `  ${bar.note}` : "")),
      palette,
    ),
    series: [{ type: "bar", barMaxWidth: 16, itemStyle: { borderRadius: 2 }, data: shown.map(({ value }) => value) }],
  });
  const data = (): TableData => ({
    headers: ["Name", unit ? `${title} (${unit})` : title, "Half the 95% interval"],
    rows: all.map(({ name, value, error }) => [name, value, Z95 * error]),
  });
  return (
    <div className="stack-tight">
      <Chart title={title} help={help} option={option} data={data} height={heightOf(shown.length)} />
      {all.length > shown.length && (
        <p className="muted small">
          The largest {shown.length} of {all.length}. The CSV export has them all.
        </p>
      )}
    </div>
  );
}
