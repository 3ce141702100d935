import { type Estimate, Z95 } from "@meantime/solver";
import type { ReactNode } from "react";
import { describeEstimate } from "../../results";
import { Chart, type ChartOption, type Palette, type TableData } from "../../ui";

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

export const shortNumber = (value: number): string =>
  value.toLocaleString("en", {
    notation: Math.abs(value) >= 1e4 ? "compact" : value !== 0 && Math.abs(value) < 1e-3 ? "scientific" : "standard",
    maximumSignificantDigits: 8,
  });

/** An axis of figures, with its name below it. */
export function figureAxis(name: string): {
  type: "value";
  name: string;
  nameLocation: "middle";
  nameGap: number;
  splitNumber: number;
  axisLabel: object;
} {
  return {
    type: "value",
    name,
    nameLocation: "middle",
    nameGap: 26,
    splitNumber: 4,
    axisLabel: { formatter: shortNumber },
  };
}

export const TIGHT_GRID = {
  left: 8,
  right: 8,
  top: 8,
  bottom: 8,
  outerBoundsMode: "same",
  outerBoundsContain: "all",
} as const;

/** Names on the left of a chart's rows, and their figures on the right. */
export function rowAxes(names: string[], figures: string[], { text }: Palette, width = 170): ChartOption["yAxis"] {
  // A row has room for two lines.
  const overflow = names.every(({ length }) => length < width / 4) ? "break" : "truncate";
  return [
    {
      type: "category",
      inverse: true,
      data: names,
      axisLine: { onZero: false },
      axisLabel: { color: text, width, overflow, lineHeight: 12, interval: 0 },
    },
    {
      type: "category",
      inverse: true,
      data: figures,
      axisLine: { show: false },
      axisLabel: { color: text, interval: 0 },
    },
  ];
}

export const heightOf = (rows: number): number => 56 + 26 * rows;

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
      shown.map((bar) => estimateText(bar) + (bar.note ? `  ${bar.note}` : "")),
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
