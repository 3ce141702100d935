import { type Fit, fittedDistribution, type LifeAnalysis, timeDistribution } from "@meantime/solver";
import type { ReactNode } from "react";
import { Chart, type ChartOption, capitalise, formatNumber, formatPercent, type Palette } from "../../../ui";

interface Props {
  analysis: LifeAnalysis;
  fit: Fit | undefined;
  unit: string;
}

const spread = (count: number): number[] => Array.from({ length: count + 1 }, (_, index) => index / count);
export const timeAxis = (unit: string): object => ({
  name: `Time (${unit})`,
  nameLocation: "middle",
  nameGap: 26,
  axisLabel: { formatter: (value: number) => formatNumber(value) },
});
/** The ends of a logarithmic axis, at whole multiples of a power of ten. */
export function decadeEnds(first: number, last: number): { min: number; max: number } {
  const decade = (time: number): number => 10 ** Math.floor(Math.log10(time));
  return {
    min: Math.floor(first / decade(first)) * decade(first),
    max: Math.floor(1 + last / decade(last)) * decade(last),
  };
}

/** The first get a label before the later ones do. */
const SHARES = [0.5, 0.1, 0.9, 0.01, 0.99, 0.001, 0.3, 0.7, 0.0001, 0.05, 0.2, 0.02, 0.999];

export function SurvivalChart({ analysis: { survival }, fit, unit }: Props): ReactNode {
  const distribution = fit && timeDistribution(fittedDistribution(fit));
  const end = 1.05 * (survival.at(-1)?.time ?? 1);
  const option = ({ series, muted }: Palette): ChartOption => {
    const steps = (key: "survival" | "lower" | "upper"): (number | null)[][] => [
      [0, 1],
      ...survival.map((step) => [step.time, step[key]]),
    ];
    const band = (["lower", "upper"] as const).map(
      (key) =>
        ({
          type: "line",
          name: "95% band",
          step: "end",
          data: steps(key),
          color: muted,
          lineStyle: { width: 1, type: "dotted" },
        }) as const,
    );
    return {
      legend: {},
      xAxis: { type: "value", ...timeAxis(unit) },
      yAxis: {
        type: "value",
        max: 1,
        scale: true,
        axisLabel: { formatter: (share: number) => formatPercent(share, 4) },
      },
      series: [
        { type: "line", name: "Data", step: "end", data: steps("survival"), color: series[0] },
        ...(survival[0]?.lower === null ? [] : band),
        ...(distribution
          ? [
              {
                type: "line",
                name: capitalise(fit.type),
                color: series[1],
                lineStyle: { type: "dashed" },
                data: spread(100).map((at) => [at * end, distribution.survival(at * end)]),
              } as const,
            ]
          : []),
      ],
    };
  };
  return (
    <Chart
      title="Share still running (Kaplan-Meier)"
      help="The steps assume no distribution, and allow for suspensions. With interval data they are Turnbull's estimate."
      option={option}
      data={() => ({
        headers: [`Time (${unit})`, "Survival", "Lower", "Upper", "Fitted"],
        rows: survival.map(({ time, survival: share, lower, upper }) => [
          time,
          share,
          lower,
          upper,
          distribution?.survival(time),
        ]),
      })}
    />
  );
}

/** On the fitted distribution's own paper: the height of a share is the time by which the fit has it failed. */
export function ProbabilityPlot({ analysis: { survival }, fit, unit }: Props & { fit: Fit }): ReactNode {
  const distribution = timeDistribution(fittedDistribution(fit));
  const linear = fit.type === "normal";
  const heightOfTime = (time: number): number => (linear ? time : Math.log(time));
  const heightOf = (share: number): number => heightOfTime(distribution.quantile(share));
  const points = survival.map(({ time, position }) => [time, heightOf(position)]);
  const ends = [survival[0].time, survival.at(-1)?.time ?? 1].map((time) => [time, heightOfTime(time)]);
  const heights = [...points, ...ends].map(([, height]) => height);
  const margin = 0.04 * (Math.max(...heights) - Math.min(...heights)) || 1;
  const min = Math.min(...heights) - margin;
  const max = Math.max(...heights) + margin;
  const customValues: number[] = [];
  for (const height of SHARES.map(heightOf).filter((one) => one >= min && one <= max)) {
    if (customValues.every((other) => Math.abs(other - height) > (max - min) / 14)) customValues.push(height);
  }
  const shareAt = (height: number): string => formatPercent(distribution.cdf(linear ? height : Math.exp(height)));
  const option = ({ series }: Palette): ChartOption => ({
    legend: {},
    tooltip: {
      trigger: "item",
      formatter: (point) =>
        (([time, height]) => `${shareAt(height)} by ${formatNumber(time)} ${unit}`)(
          (point as { value: number[] }).value,
        ),
    },
    xAxis: {
      type: linear ? "value" : "log",
      ...(!linear && decadeEnds(ends[0][0], ends[1][0])),
      ...timeAxis(unit),
      axisLine: { onZero: false },
    },
    yAxis: {
      type: "value",
      min,
      max,
      axisTick: { customValues },
      axisLabel: { customValues, formatter: shareAt },
      axisLine: { onZero: false },
    },
    series: [
      { type: "scatter", name: "Data", data: points, symbolSize: 5, color: series[0] },
      { type: "line", name: capitalise(fit.type), data: ends, color: series[1], lineStyle: { type: "dashed" } },
    ],
  });
  return (
    <Chart
      title="Probability plot"
      help="The share failed, on a scale that makes the chosen distribution a straight line. A bend or a step in the points means that it does not describe the data."
      option={option}
      data={() => ({
        headers: [`Time (${unit})`, "Share failed", "Fitted"],
        rows: survival.map(({ time, position }) => [time, position, distribution.cdf(time)]),
      })}
    />
  );
}
