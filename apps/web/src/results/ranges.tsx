import type { Percentiles } from "@meantime/solver";
import type { ReactNode } from "react";
import {
  Chart,
  type ChartOption,
  figureAxis,
  formatNumber,
  heightOf,
  type Palette,
  rowAxes,
  type TableData,
  TIGHT_GRID,
} from "../ui";

interface RangesProps {
  title: string;
  help: string;
  unit: string;
  scale?: number;
  ranges: (Percentiles & { name: string })[];
  actions?: ReactNode;
}

/** Enough to tell the ends apart, however narrow the range is beside its size. */
function digitsOf([low, , high]: number[]): number {
  const narrowness = Math.max(Math.abs(low), Math.abs(high)) / (high - low);
  return Number.isFinite(narrowness) ? Math.min(12, 3 + Math.max(0, Math.floor(Math.log10(narrowness)))) : 6;
}

/** From P10 to P90 for each option, with a mark at P50. */
export function Ranges({ title, help, unit, scale = 1, ranges, actions }: RangesProps): ReactNode {
  const rows = ranges.map(({ p10, p50, p90 }) => [p10, p50, p90].map((value) => value * scale));
  const option = (palette: Palette): ChartOption => ({
    grid: TIGHT_GRID,
    xAxis: { ...figureAxis(unit), scale: true },
    yAxis: rowAxes(
      ranges.map(({ name }) => name),
      rows.map((row) =>
        row.map((value) => formatNumber(Number(value.toPrecision(digitsOf(row))), digitsOf(row))).join(" · "),
      ),
      palette,
    ),
    series: [
      {
        type: "custom",
        silent: true,
        encode: { y: 0, x: [1, 2, 3] },
        data: rows.map((row, place) => [place, ...row]),
        renderItem: (_, api) => {
          const [[left, y], [middle], [right]] = [1, 2, 3].map((end) => api.coord([api.value(end), api.value(0)]));
          return {
            type: "group",
            children: [
              {
                type: "rect",
                shape: { x: left, y: y - 6, width: right - left, height: 12, r: 2 },
                style: { fill: palette.series[0] },
              },
              { type: "rect", shape: { x: middle - 1, y: y - 9, width: 2, height: 18 }, style: { fill: palette.text } },
            ],
          };
        },
      },
    ],
  });
  const data = (): TableData => ({
    headers: ["Option", ...["P10", "P50", "P90"].map((name) => (unit ? `${name} (${unit})` : name))],
    rows: ranges.map(({ name }, place) => [name, ...rows[place]]),
  });
  return (
    <Chart title={title} help={help} option={option} data={data} height={heightOf(ranges.length)} actions={actions} />
  );
}
