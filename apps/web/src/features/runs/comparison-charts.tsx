import type { StudyDocument } from "@meantime/model";
import { displayOf, GOAL_WORDS, type StudyResult, Z95 } from "@meantime/solver";
import type { ReactNode } from "react";
import { describeEstimate, isExact, useComparisonColumns, useUnits } from "../../results";
import {
  Chart,
  type ChartOption,
  figureAxis,
  formatNumber,
  type Palette,
  rowAxes,
  type TableData,
  TIGHT_GRID,
} from "../../ui";

const _axisLabel = { formatter: (value: number): string => formatNumber(value) };

/** Totals that lie within this share of each other would be bars of one length. */
const ALIKE = 0.04;

/** The goal's figure for each option as a bar from zero, with its 95% interval; or the gains, if the totals are alike. */
export function GoalChart({ result, study }: { result: StudyResult; study: StudyDocument }): ReactNode {
  const columns = useComparisonColumns(result, study);
  const units = useUnits(result, study);
  const total = columns.find(({ id }) => id === GOAL_WORDS[result.comparison.goal].figure);
  const totals = result.options.flatMap((each) => total?.of(each)?.value ?? []);
  const alike = totals.length > 1 && Math.max(...totals) - Math.min(...totals) < ALIKE * Math.abs(totals[0]);
  const drawn = (alike && columns.find(({ id }) => id === "gain")) || total;
  if (!drawn) return null;
  const { symbol: unit, scale } = displayOf(drawn.figure.unit, units);
  const header = drawn === total ? drawn.label : `${drawn.label} against ${result.options[0].name}`;
  const { help } = drawn.figure;
  const bars = result.options.flatMap((each, index) => {
    const { name, work, feasible } = each;
    const estimate = drawn.of(each);
    if (!estimate) return [];
    const value = estimate.value * scale;
    const error = estimate.error * scale;
    const text = describeEstimate({ value, error }, isExact(work));
    return [
      {
        name: feasible ? name : `${name} (infeasible)`,
        index,
        feasible,
        value,
        half: isExact(work) ? error : Z95 * error,
        text: text.interval ? `${text.value} ± ${text.interval}` : text.value,
      },
    ];
  });
  const option = ({ series, text, ...rest }: Palette): ChartOption => ({
    grid: TIGHT_GRID,
    xAxis: figureAxis(unit),
    yAxis: rowAxes(
      bars.map(({ name }) => name),
      bars.map((bar) => bar.text),
      { series, text, ...rest },
    ),
    series: [
      {
        type: "bar",
        barMaxWidth: 22,
        data: bars.map(({ value, index, feasible }) => ({
          value,
          itemStyle: { color: series[index % series.length], opacity: feasible ? 1 : 0.35, borderRadius: 3 },
        })),
      },
      {
        type: "custom",
        silent: true,
        z: 3,
        encode: { y: 0, x: [1, 2] },
        data: bars.map(({ value, half }, row) => [row, value - half, value + half]),
        renderItem: (_, api) => {
          const [[left, y], [right]] = [1, 2].map((end) => api.coord([api.value(end), api.value(0)]));
          const points = [
            [left, y - 5],
            [left, y + 5],
            [left, y],
            [right, y],
            [right, y - 5],
            [right, y + 5],
          ];
          return {
            type: "polyline",
            invisible: right - left < 1,
            shape: { points },
            style: { stroke: text, fill: "none", lineWidth: 1.5 },
          };
        },
      },
    ],
  });
  const data = (): TableData => ({
    headers: ["Option", `${header}${unit && ` (${unit})`}`, "Lower bound", "Upper bound"],
    rows: bars.map(({ name, value, half }) => [name, value, value - half, value + half]),
  });
  return <Chart title={header} help={help} option={option} data={data} height={Math.max(240, 60 + bars.length * 30)} />;
}
