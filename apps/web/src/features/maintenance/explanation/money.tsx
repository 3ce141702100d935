import { HOURS } from "@meantime/model";
import { COST_NAMES, type Explanation, type OptionResult, type StudyResult } from "@meantime/solver";
import type { ReactNode } from "react";
import { Bars } from "../../../results/bars";
import {
  Chart,
  type ChartOption,
  dashOf,
  figureAxis,
  formatDuration,
  formatPercent,
  type Palette,
  shortNumber,
  type TableData,
} from "../../../ui";

function Years({ years, currency }: { years: Explanation["years"]; currency: string }): ReactNode {
  const option = (): ChartOption => ({
    tooltip: { trigger: "axis" },
    xAxis: { type: "category", name: "Year", nameLocation: "middle", nameGap: 26, data: years.map(({ id }) => id) },
    yAxis: { type: "value", name: currency, splitNumber: 4, axisLabel: { formatter: shortNumber } },
    series: [{ type: "bar", name: "Cost", barMaxWidth: 40, data: years.map(({ cost }) => cost.value) }],
  });
  const data = (): TableData => ({
    headers: ["Year", "Cost", "Standard error of the cost", "Revenue", "Standard error of the revenue"],
    rows: years.map(({ id, cost, revenue }) => [Number(id), cost.value, cost.error, revenue.value, revenue.error]),
  });
  return (
    <Chart
      title="Cost by year"
      help="In present values. The investment falls in the first year."
      option={option}
      data={data}
      height={260}
    />
  );
}

/** What an option has gained over the baseline by the start and by the end of each year, as [years, gain]. */
function gainsOf(option: OptionResult, baseline: OptionResult): number[][] {
  const [own, base] = [option, baseline].map(({ work }) => work?.explanation?.years);
  const horizon = option.work?.horizon;
  if (!own || !base || horizon === undefined || horizon !== baseline.work?.horizon) return [];
  let total = 0;
  const yearly = own.map(({ revenue, cost }, year) => {
    total += revenue.value - cost.value - base[year].revenue.value + base[year].cost.value;
    return [year === own.length - 1 ? horizon / HOURS.year : year + 1, total];
  });
  return [[0, baseline.investment - option.investment], ...yearly];
}

function Payback({ result, currency }: { result: StudyResult; currency: string }): ReactNode {
  const [baseline] = result.options;
  const invested = result.options.flatMap((option, place) => {
    const gain = result.comparison.gains.find(({ id }) => id === option.id);
    if (!gain || gain.returnOnInvestment === null) return [];
    // Only the goal's gain has the small error that shared luck gives.
    const error =
      result.comparison.goal === "profit"
        ? gain.error
        : Math.hypot(option.work?.profit.error ?? 0, baseline.work?.profit.error ?? 0);
    const returned = { value: gain.returnOnInvestment, error: error / (option.investment - baseline.investment) };
    return [{ name: option.name, place, returned, paybackHours: gain.paybackHours, points: gainsOf(option, baseline) }];
  });
  if (invested.length === 0) return null;
  const option = ({ series, muted }: Palette): ChartOption => ({
    legend: {},
    tooltip: { trigger: "axis" },
    xAxis: {
      ...figureAxis("Years"),
      max: "dataMax",
      axisLine: { lineStyle: { color: muted } },
      splitLine: { show: false },
    },
    yAxis: {
      type: "value",
      splitNumber: 4,
      axisLabel: { formatter: (value: number) => `${shortNumber(value)} ${currency}` },
    },
    series: invested.map(({ name, place, points }) => ({
      type: "line",
      name,
      symbol: "none",
      color: series[place % series.length],
      lineStyle: { type: dashOf(place) },
      data: points,
    })),
  });
  const data = (): TableData => ({
    headers: ["Option", "Years", "Gain so far"],
    rows: invested.flatMap(({ name, points }) => points.map((point) => [name, ...point])),
  });
  const paid = ({ paybackHours, points }: (typeof invested)[number]): string =>
    paybackHours !== null
      ? `(pays back in ${formatDuration(paybackHours, 2)})`
      : points.length > 0
        ? "(no payback)"
        : "";
  return (
    <>
      <Chart
        title="Payback"
        help={`Profit over ${baseline.name} so far, in present values. An option has paid back where its line crosses zero.`}
        option={option}
        data={data}
        height={260}
      />
      <Bars
        title="Return on the investment"
        help={`The extra profit over the horizon, as a share of the extra investment over ${baseline.name}.`}
        unit="%"
        scale={100}
        ordered
        bars={invested.map((entry) => ({
          name: entry.name,
          estimate: entry.returned,
          note: paid(entry),
        }))}
      />
    </>
  );
}

export function Money({
  result,
  option,
  explanation,
}: {
  result: StudyResult;
  option: OptionResult;
  explanation: Explanation;
}): ReactNode {
  const currency = option.work?.currency ?? "";
  const costs = explanation.costs.filter(({ cost }) => cost.value > 0);
  const total = costs.reduce((sum, { cost }) => sum + cost.value, 0);
  return (
    <div className="columns">
      <Bars
        title="Cost by kind"
        help="In present values."
        unit={currency}
        bars={costs.map(({ id, cost }) => ({
          name: COST_NAMES[id],
          estimate: cost,
          note: `(${formatPercent(cost.value / total, 2)})`,
        }))}
      />
      {total > 0 && <Years years={explanation.years} currency={currency} />}
      <Payback result={result} currency={currency} />
    </div>
  );
}
