import { describeTrend, type Growth } from "@meantime/solver";
import type { ReactNode } from "react";
import { Chart, type ChartOption, formatNumber, type Palette, plural, Stat } from "../../../ui";
import styles from "../field-data.module.css";
import { Warnings } from "../parts";
import { decadeEnds, timeAxis } from "./charts";

interface Props {
  growth: Growth;
  unit: string;
}

const CURVE_STEPS = 60;

function GrowthCharts({ growth: { points, beta, lambda, end, systems }, unit }: Props): ReactNode {
  const expected = (time: number): number => lambda * time ** beta;
  const first = points[0].time;
  const counts = ({ series }: Palette): ChartOption => ({
    legend: {},
    xAxis: { type: "value", ...timeAxis(unit) },
    yAxis: { type: "value" },
    series: [
      {
        type: "line",
        name: "Data",
        step: "end",
        color: series[0],
        data: [[0, 0], ...points.map(({ time, failures }) => [time, failures]), [end, points.at(-1)?.failures ?? 0]],
      },
      {
        type: "line",
        name: "Power law",
        color: series[1],
        lineStyle: { type: "dashed" },
        data: Array.from({ length: CURVE_STEPS + 1 }, (_, step) => (end * step) / CURVE_STEPS).map((time) => [
          time,
          expected(time),
        ]),
      },
    ],
  });
  const line = (factor: number): number[][] => [first, end].map((time) => [time, (factor * time) / expected(time)]);
  const seen = points.map(({ time, failures }) => [time, time / failures]);
  const heights = [...seen, ...line(1), ...line(1 / beta)].map(([, mtbf]) => mtbf);
  const duane = ({ series }: Palette): ChartOption => ({
    legend: {},
    xAxis: { type: "log", ...decadeEnds(first, end), ...timeAxis(unit) },
    yAxis: {
      type: "log",
      ...decadeEnds(Math.min(...heights), Math.max(...heights)),
      axisLabel: { formatter: (mtbf: number) => formatNumber(mtbf) },
    },
    series: [
      { type: "scatter", name: "Data", data: seen, symbolSize: 5, color: series[0] },
      { type: "line", name: "Cumulative", data: line(1), color: series[1], lineStyle: { type: "dashed" } },
      { type: "line", name: "Current", data: line(1 / beta), color: series[2], lineStyle: { type: "solid" } },
    ],
  });
  return (
    <div className="columns">
      <Chart
        title={systems > 1 ? "Failures so far, for each system" : "Failures so far"}
        help="A curve that flattens shows growth, and one that steepens shows wear."
        option={counts}
        data={() => ({
          headers: [`Time (${unit})`, "Failures", "Fitted"],
          rows: points.map(({ time, failures }) => [time, failures, expected(time)]),
        })}
      />
      <Chart
        title={`MTBF in ${unit} (Duane plot)`}
        help="Each point is the time so far over the failures so far. Under a power law they lie on a straight line."
        option={duane}
        data={() => ({
          headers: [`Time (${unit})`, "Cumulative MTBF", "Fitted cumulative", "Fitted current"],
          rows: seen.map(([time, mtbf]) => [time, mtbf, time / expected(time), time / expected(time) / beta]),
        })}
      />
    </div>
  );
}

export function GrowthResult({ growth, unit }: Props): ReactNode {
  const { beta, betaInterval, lambda, currentMtbf, currentMtbfInterval, cumulativeMtbf, test } = growth;
  const between = ({ lower, upper }: Growth["betaInterval"]): string =>
    `95%: ${formatNumber(lower, 3)} to ${formatNumber(upper, 3)}`;
  return (
    <>
      <h2>
        {describeTrend(growth)}, and the MTBF is now {formatNumber(currentMtbf, 3)} {unit}
      </h2>
      <div className={styles.stats}>
        <Stat label="Current MTBF" note={between(currentMtbfInterval)}>
          {formatNumber(currentMtbf, 3)} {unit}
        </Stat>
        <Stat
          label="Cumulative MTBF"
          note={`${plural(growth.failures, "failure")} of ${plural(growth.systems, "system")}`}
        >
          {formatNumber(cumulativeMtbf, 3)} {unit}
        </Stat>
        <Stat
          label="Beta (Crow-AMSAA)"
          help="Below 1 failures are getting rarer, and above 1 more frequent."
          note={between(betaInterval)}
        >
          {formatNumber(beta, 3)}
        </Stat>
        <Stat label="Lambda" help="A system is expected to have failed lambda × time^beta times.">
          {formatNumber(lambda, 3)}
        </Stat>
        <Stat
          label="Test of fit"
          help="The Cramér-von Mises test of whether the failures follow a power law. It fails with p under 0.05."
          note={test && (test.pValue < 0.001 ? "p < 0.001" : `p = ${formatNumber(test.pValue, 2)}`)}
        >
          {test ? (test.pValue < 0.05 ? "Failed" : "Passed") : "Too few data"}
        </Stat>
      </div>
      <Warnings messages={growth.warnings.map(({ message }) => message)} />
      <GrowthCharts growth={growth} unit={unit} />
    </>
  );
}
