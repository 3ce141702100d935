import type { EChartsOption } from "echarts";
import { BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart } from "echarts/charts";
import {
  DataZoomComponent,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  MarkPointComponent,
  TooltipComponent,
  VisualMapComponent,
} from "echarts/components";
import { type ECharts, init, use as register } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";
import { formatNumber } from "../format";
import type { Palette } from "./palette";

register([
  BarChart,
  CustomChart,
  HeatmapChart,
  LineChart,
  ScatterChart,
  DataZoomComponent,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  MarkPointComponent,
  TooltipComponent,
  VisualMapComponent,
  SVGRenderer,
]);

function themeOf({ series, text, muted, border, background }: Palette): object {
  const axis = {
    axisLine: { lineStyle: { color: border } },
    axisTick: { show: false },
    axisLabel: { color: muted, hideOverlap: true },
    nameTextStyle: { color: muted },
    splitLine: { lineStyle: { color: border } },
  };
  return {
    color: series,
    textStyle: { color: text, fontFamily: "'Inter Variable', system-ui, sans-serif" },
    valueAxis: axis,
    logAxis: axis,
    timeAxis: axis,
    categoryAxis: axis,
    line: { showSymbol: false },
    legend: { textStyle: { color: text }, pageTextStyle: { color: muted } },
    tooltip: { backgroundColor: background, borderColor: border, textStyle: { color: text, fontSize: 12 } },
  };
}

export function create(
  element: HTMLElement | null,
  palette: Palette,
  size?: { width: number; height: number },
): ECharts {
  return init(element, themeOf(palette), { renderer: "svg", ssr: element === null, ...size });
}

export function draw(chart: ECharts, option: EChartsOption): void {
  const complete = {
    animation: false,
    grid: {
      left: 8,
      right: 20,
      top: option.legend ? 44 : 28,
      bottom: 8,
      outerBoundsMode: "same",
      outerBoundsContain: "all",
    },
    ...option,
    legend: option.legend && { type: "scroll", top: 0, left: 0, ...option.legend },
    tooltip: {
      confine: true,
      valueFormatter: (value: unknown) => (typeof value === "number" ? formatNumber(value, 5) : String(value ?? "–")),
      ...option.tooltip,
      // Drawn, never parsed as HTML: names in a tooltip come from users.
      renderMode: "richText",
    },
  };
  chart.setOption(complete, { notMerge: true });
}

export function toSvg(option: EChartsOption, palette: Palette, size: { width: number; height: number }): string {
  const chart = create(null, palette, size);
  draw(chart, {
    ...option,
    backgroundColor: palette.background,
    legend: option.legend && { ...option.legend, type: "plain" },
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
}

export async function toPng(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * 2, image.height * 2);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
