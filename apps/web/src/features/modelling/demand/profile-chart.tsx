import type { ReactNode } from "react";
import { Chart, type ChartOption, figureAxis, shortNumber, type TableData, timeUnitFor } from "../../../ui";

interface ProfileChartProps {
  /** The demand in each step. */
  values: number[];
  /** In hours; unknown while its field has a mistake. */
  step?: number;
  unit: string;
}

export function ProfileChart({ values, step, unit }: ProfileChartProps): ReactNode {
  const time = timeUnitFor(values.length * (step ?? 0));
  const width = step === undefined ? 1 : step / time.hours;
  const option = (): ChartOption => ({
    tooltip: { trigger: "axis" },
    xAxis: { ...figureAxis(step === undefined ? "Step" : `Time (${time.name})`), max: values.length * width },
    yAxis: {
      type: "value",
      name: unit,
      nameTextStyle: { align: "left" },
      splitNumber: 4,
      axisLabel: { formatter: shortNumber },
    },
    series: [
      {
        type: "line",
        name: "Demand",
        step: "end",
        symbol: "none",
        sampling: "minmax",
        lineStyle: { width: values.length > 400 ? 0.8 : 1.8 },
        areaStyle: { opacity: 0.12 },
        data: [...values, values[values.length - 1]].map((value, index) => [index * width, value]),
      },
    ],
  });
  const data = (): TableData => ({
    headers: ["Step", `Demand ${unit}`.trim()],
    rows: values.map((value, index) => [index + 1, value]),
  });
  return <Chart title="Demand over one cycle" option={option} data={data} height={240} />;
}
