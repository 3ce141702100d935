import type { Estimate, StudyResult, WorkResult } from "@meantime/solver";
import type { ReactNode } from "react";
import {
  Chart,
  type ChartOption,
  dashOf,
  figureAxis,
  formatNumber,
  type Palette,
  type TableData,
  type TimeUnit,
} from "../ui";

type Figure = "availability" | "production";

const TITLES: Record<Figure, string> = {
  availability: "Availability over time",
  production: "Production availability over time",
};

/** Runs stored by release 0.1.0 have only the value at each instant. */
function intervalsOf({ meanCurve, curve }: WorkResult, figure: Figure): (Estimate & { from: number; to: number })[] {
  if (meanCurve) return meanCurve.map(({ from, to, ...means }) => ({ from, to, ...means[figure] }));
  return figure === "availability"
    ? curve.map(({ time, value, error }) => ({ from: time, to: time, value, error }))
    : [];
}

/** The least round number that is at least so large, for four steps down from 100%. */
function roundStep(least: number): number {
  if (least < 1e-9) return 0.25;
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 2.5, 5].find((factor) => factor * power >= least) ?? 10);
}

/** A line for each option, through its mean over each interval of the horizon. */
export function MeanCurves({
  result,
  unit,
  figure,
}: {
  result: StudyResult;
  unit: TimeUnit;
  figure: Figure;
}): ReactNode {
  const curves = result.options.flatMap(({ name, work }, index) =>
    work ? [{ name, index, work, intervals: intervalsOf(work, figure) }] : [],
  );
  const horizon = Math.max(...curves.map(({ work }) => work.horizon));
  const axis = unit.hours === 1 && horizon >= 2 * 8760 ? { name: "years", symbol: "y", hours: 8760 } : unit;
  const lowest = curves.flatMap(({ intervals }) => intervals).reduce((least, { value }) => Math.min(least, value), 1);
  const interval = roundStep((100 * (1 - lowest)) / 4);
  const option = ({ series }: Palette): ChartOption => ({
    legend: curves.length > 1 ? {} : undefined,
    tooltip: {
      trigger: "axis",
      axisPointer: { label: { formatter: ({ value }) => `${formatNumber(Number(value))} ${axis.symbol}` } },
    },
    xAxis: { ...figureAxis(`Time (${axis.name})`), max: horizon / axis.hours, splitLine: { show: false } },
    yAxis: {
      type: "value",
      min: 100 - 4 * interval,
      max: 100,
      interval,
      axisLabel: { formatter: (value: number) => `${+value.toPrecision(12)}%` },
    },
    series: curves.map(({ name, index, intervals }) => ({
      type: "line",
      name,
      symbol: "none",
      color: series[index % series.length],
      lineStyle: { width: 1.6, type: dashOf(index) },
      data: intervals.map(({ from, to, value }) => [(from + to) / 2 / axis.hours, 100 * value]),
    })),
  });
  const data = (): TableData => ({
    headers: ["Option", "From (h)", "To (h)", "Mean", "Error"],
    rows: curves.flatMap(({ name, intervals }) =>
      intervals.map(({ from, to, value, error }) => [name, from, to, value, error]),
    ),
  });
  const help = curves.every(({ work }) => work.meanCurve)
    ? "The mean over each short interval, so that every stop counts, however brief. The papers call the availability at an instant y(t)."
    : "The probability of working at each of many instants, y(t). A short stop shows only if it falls on one.";
  return <Chart title={TITLES[figure]} help={help} option={option} data={data} height={240} />;
}
