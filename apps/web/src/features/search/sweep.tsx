import type { StudyDocument } from "@meantime/model";
import { formatVaried, type SearchResult, type SweepPoint } from "@meantime/solver";
import type { ReactNode } from "react";
import { EstimateText } from "../../results";
import {
  Chart,
  type ChartOption,
  Checkbox,
  type Column,
  dashOf,
  figureAxis,
  type Palette,
  shortNumber,
  Table,
  type TableData,
  timeUnitFor,
  useParam,
} from "../../ui";
import { BreakEvens, nameIn } from "./break-evens";
import { describeFigure } from "./study-values";

type Props = { result: SearchResult & { type: "sweep" }; study: StudyDocument };

function SweepChart({ result, study }: Props): ReactNode {
  const { options, points, dimension, breakEvens, current } = result;
  const [shown, setShown] = useParam("against");
  const comparable = options.length > 1 && points.every((point) => point.options[0].figure);
  // Options often lie too close together to be told apart in their totals.
  const relative = comparable && (shown ?? (result.result.startsWith("/work") ? "baseline" : "zero")) === "baseline";
  const figure = describeFigure(study, result.result, result.currency);
  const [first, last] = [points[0].value, points[points.length - 1].value];
  const { hours, symbol } =
    dimension === "duration"
      ? timeUnitFor(last)
      : { hours: 1, symbol: { rate: "/h", factor: "factor", number: "" }[dimension] };
  const byRatio = first > 0 && points.length > 2 && last > 10 * first && points[points.length >> 1].value < last / 3;
  const heightAt = ({ options: own }: SweepPoint, place: number): number | null => {
    const value = own[place].figure?.value;
    return value === undefined ? null : value - (relative ? (own[0].figure?.value ?? 0) : 0);
  };
  const marks = [
    ...breakEvens.map(({ value }) => ({ value, text: formatVaried(value, dimension), position: "end" as const })),
    ...(current !== null && current >= first && current <= last
      ? [{ value: current, text: "now", position: "insideStartTop" as const }]
      : []),
  ];
  const option = ({ series, muted, text, background }: Palette): ChartOption => ({
    legend: options.length > 1 ? {} : undefined,
    grid: { left: 8, right: 24, top: 56, bottom: 8, outerBoundsMode: "same", outerBoundsContain: "all" },
    tooltip: {
      trigger: "axis",
      axisPointer: { label: { formatter: ({ value }) => formatVaried(Number(value) * hours, dimension) } },
    },
    xAxis: {
      ...figureAxis(symbol ? `${result.label} (${symbol})` : result.label),
      type: byRatio ? "log" : "value",
      min: first / hours,
      max: last / hours,
      axisLine: { onZero: false },
      splitLine: { show: false },
    } as ChartOption["xAxis"],
    yAxis: {
      type: "value",
      scale: true,
      axisLine: { show: false },
      axisLabel: { formatter: (value: number) => `${shortNumber(value)} ${figure.unit}` },
    },
    series: [
      ...options.map(({ name }, place) => {
        const color = series[place % series.length];
        return {
          type: "line" as const,
          name,
          color,
          showSymbol: true,
          symbol: "circle",
          symbolSize: 7,
          lineStyle: { type: dashOf(place) },
          data: points.map((point) => ({
            value: [point.value / hours, heightAt(point, place)],
            itemStyle: point.options[place].feasible ? {} : { color: background, borderColor: color, borderWidth: 1.5 },
          })),
        };
      }),
      {
        type: "line",
        markLine: {
          silent: true,
          symbol: "none",
          precision: -1,
          lineStyle: { color: muted },
          data: marks.map(({ value, text: formatter, position }) => ({
            xAxis: value / hours,
            label: { formatter, position, color: text },
          })),
        },
      },
    ],
  });
  const title = relative ? `${figure.label}, less that of ${options[0].name}` : figure.label;
  const data = (): TableData => ({
    headers: [result.label, ...options.map(({ name }) => name)],
    rows: points.map((point) => [point.value, ...options.map((_, place) => heightAt(point, place))]),
  });
  const toggle = comparable && (
    <Checkbox label="Against the baseline" checked={relative} onValue={(on) => setShown(on ? "baseline" : "zero")} />
  );
  const help =
    "A hollow point is infeasible. Upright lines mark the study's own value and those at which the best option changes.";
  return <Chart title={title} help={help} option={option} data={data} height={380} actions={toggle} />;
}

export function SweepView({ result, study }: Props): ReactNode {
  const { options, dimension } = result;
  const { label, unit } = describeFigure(study, result.result, result.currency);
  const columns: Column<SweepPoint>[] = [
    {
      header: result.label,
      unit: { duration: "h", rate: "/h", factor: "factor", number: "" }[dimension],
      value: ({ value }) => value,
      cell: ({ value }) => <span className="numeric">{formatVaried(value, dimension)}</span>,
    },
    { header: "Best", value: ({ best, clear }) => nameIn(options, best) + (clear ? "" : " (narrowly)") },
    ...options.map(
      ({ name }, place): Column<SweepPoint> => ({
        header: name,
        unit,
        numeric: true,
        value: (point) => point.options[place].figure?.value,
        cell: (point) => (
          <>
            <EstimateText estimate={point.options[place].figure} exact={!result.settings.histories} />
            {!point.options[place].feasible && <div className="muted small">infeasible</div>}
          </>
        ),
      }),
    ),
  ];
  return (
    <>
      <SweepChart result={result} study={study} />
      <BreakEvens options={options} rows={result.breakEvens.map((change) => ({ ...change, varied: result }))} />
      <Table
        titled
        label={`${label} at each value${unit && ` (${unit})`}`}
        columns={columns}
        rows={result.points}
        rowKey={({ value }) => String(value)}
      />
    </>
  );
}
