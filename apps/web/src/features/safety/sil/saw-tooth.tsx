import { formatExponent, pfdCurve, type SafetyFunctionResult, silLimit } from "@meantime/solver";
import { type ReactNode, useCallback, useMemo } from "react";
import { Chart, type ChartOption, type Palette, timeUnitFor } from "../../../ui";

export function SawTooth({ whole }: { whole: SafetyFunctionResult }): ReactNode {
  const curve = useMemo(() => pfdCurve(whole.subsystems.map(({ design }) => design)), [whole]);
  const key = whole.demand === "low" ? "pfd" : "pfh";
  const name = key === "pfd" ? "PFD(t)" : "Failure frequency (/h)";
  const end = curve[curve.length - 1].time;
  const unit = timeUnitFor(end);
  const peak = Math.max(whole[key], ...curve.map((point) => point[key]));
  const option = useCallback(
    (palette: Palette): ChartOption => {
      const max = 10 ** (Math.floor(Math.log10(peak)) + 1);
      const min = 10 ** (Math.floor(Math.log10(whole[key] || peak)) - 1);
      const bands = [1, 2, 3, 4]
        .map((sil) => ({
          sil,
          top: Math.min(max, silLimit(sil, whole.demand)),
          bottom: Math.max(min, sil === 4 ? 0 : silLimit(sil + 1, whole.demand)),
        }))
        .filter(({ top, bottom }) => top > 1.01 * bottom);
      const average = Math.max(min, whole[key]);
      return {
        legend: {},
        grid: { left: 8, right: 52, top: 44, bottom: 8, outerBoundsMode: "same", outerBoundsContain: "all" },
        tooltip: { trigger: "axis", valueFormatter: (value) => formatExponent(Number(value)) },
        xAxis: {
          type: "value",
          name: `Time (${unit.name})`,
          nameLocation: "middle",
          nameGap: 26,
          max: Number((end / unit.hours).toPrecision(4)),
          splitLine: { show: false },
        },
        yAxis: { type: "log", min, max, axisLabel: { formatter: (value: number) => value.toExponential(0) } },
        series: [
          {
            type: "line",
            name: `${name}, exact`,
            data: curve.map((point) => [point.time / unit.hours, Math.max(min, point[key])]),
            markArea: {
              silent: true,
              data: bands.map(({ sil, top, bottom }) => [
                {
                  name: `SIL ${sil}`,
                  yAxis: bottom,
                  itemStyle: { color: palette.muted, opacity: sil % 2 ? 0.04 : 0.12 },
                  label: { position: "right", color: palette.text, opacity: 1 },
                },
                { yAxis: top },
              ]),
            },
          },
          {
            type: "line",
            name: whole.demand === "low" ? "PFDavg" : "PFH",
            lineStyle: { type: "dashed" },
            data: [
              [0, average],
              [end / unit.hours, average],
            ],
          },
        ],
      };
    },
    [whole, curve, key, name, end, unit, peak],
  );
  if (peak === 0) return null;
  return (
    <Chart
      title={`${name} over the SIL bands`}
      help="From a moment when everything is tested at once. The SIL goes by the average, so the curve may spend time in a lower band."
      height={270}
      option={option}
      data={() => ({ headers: ["Time (h)", name], rows: curve.map((point) => [point.time, point[key]]) })}
    />
  );
}
