import { type StudyResult, type WorkResult, Z95 } from "@meantime/solver";
import type { ReactNode } from "react";
import { describeEstimate, isExact } from "../../results";
import { GAIN_HELP, type Measure } from "../../results/columns";
import {
  Chart,
  type ChartOption,
  dashOf,
  figureAxis,
  formatNumber,
  type Palette,
  rowAxes,
  type TableData,
  TIGHT_GRID,
  type TimeUnit,
} from "../../ui";

const axisLabel = { formatter: (value: number): string => formatNumber(value) };

/** Totals that lie within this share of each other would be bars of one length. */
const ALIKE = 0.04;

/** The goal's figure for each option as a bar from zero, with its 95% interval; or the gains, if the totals are alike. */
export function MeasureChart({ result, measure }: { result: StudyResult; measure: Measure }): ReactNode {
  const { unit, scale, of } = measure;
  const { gains, baseline } = result.comparison;
  const totals = result.options.flatMap(({ work }) => (work && of(work)?.value) ?? []);
  const alike = totals.length > 1 && Math.max(...totals) - Math.min(...totals) < ALIKE * Math.abs(totals[0]);
  const over = alike && gains.length > 0 ? result.options.find(({ id }) => id === baseline)?.name : undefined;
  const gained = `${measure.id === "cost" ? "Saving" : `Gain in ${measure.id}`} over ${over}`;
  const [header, help] = over === undefined ? [measure.header, measure.help] : [gained, GAIN_HELP];
  const bars = result.options.flatMap(({ id, name, work, feasible }, index) => {
    const estimate = over === undefined ? work && of(work) : id !== baseline && gains.find((gain) => gain.id === id);
    if (!estimate) return [];
    const [value, error] = [estimate.value * scale, estimate.error * scale];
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

/** Whether the area above the points is far from the lost work, as it is with short stops on a fixed calendar. */
function isCoarse({ curve, horizon, negativeHours }: WorkResult): boolean {
  const drawn = (horizon * curve.reduce((total, { value }) => total + 1 - value, 0)) / curve.length;
  return Math.abs(drawn - negativeHours.value) > 0.1 * negativeHours.value + 1e-9 * horizon;
}

export function CurveChart({ result, unit }: { result: StudyResult; unit: TimeUnit }): ReactNode {
  const curves = result.options.flatMap(({ name, work }, index) =>
    work ? [{ name, index, points: work.curve, horizon: work.horizon }] : [],
  );
  const option = ({ series }: Palette): ChartOption => ({
    legend: curves.length > 1 ? {} : undefined,
    tooltip: {
      trigger: "axis",
      axisPointer: { label: { formatter: ({ value }) => `${formatNumber(Number(value))} ${unit.symbol}` } },
    },
    xAxis: {
      type: "value",
      name: `Time (${unit.name})`,
      nameLocation: "middle",
      nameGap: 26,
      max: Math.max(...curves.map(({ horizon }) => horizon)) / unit.hours,
      axisLabel,
      splitLine: { show: false },
    },
    yAxis: { type: "value", scale: true, max: 1, splitNumber: 4 },
    series: curves.map(({ name, index, points }) => ({
      type: "line",
      name,
      symbol: "none",
      color: series[index % series.length],
      lineStyle: { width: 1.8, type: dashOf(index) },
      data: points.map(({ time, value }) => [time / unit.hours, value]),
    })),
  });
  const data = (): TableData => ({
    headers: ["Option", "Time (h)", "y(t)", "Error"],
    rows: curves.flatMap(({ name, points }) => points.map(({ time, value, error }) => [name, time, value, error])),
  });
  return (
    <div style={{ minWidth: 0 }}>
      <Chart
        title="Probability of working, y(t)"
        help="The probability that the system is working at each moment; also called point availability. Expected work is the area under this curve."
        option={option}
        data={data}
        height={240}
      />
      {result.options.some(({ work }) => work && isCoarse(work)) && (
        <p className="muted small">
          Drawn from {curves[0].points.length} instants, so a short stop shows only if it falls on one. Expected work
          counts every stop.
        </p>
      )}
    </div>
  );
}
