import type { EChartsOption } from "echarts";
import type { ECharts } from "echarts/core";
import { Download } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { download, downloadCsv, type TableData } from "../export";
import { Help, Menu } from "../popover";
import { Failed, Loading } from "../states";
import { useTheme } from "../theme";
import { type Palette, readPalette } from "./palette";

export type ChartOption = EChartsOption;
type Engine = typeof import("./engine");

const EXPORT_WIDTH = 960;

interface ChartProps {
  title: string;
  help?: string;
  /** An ECharts option. The theme, grid and tooltip have defaults; `legend: {}` adds a legend. */
  option(palette: Palette): ChartOption;
  /** The figures behind it, for the CSV file. */
  data(): TableData;
  height?: number;
  actions?: ReactNode;
}

export function Chart({ title, help, option, data, height = 300, actions }: ChartProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const theme = useTheme();
  const [engine, setEngine] = useState<Engine | "failed">();
  const [drawing, setDrawing] = useState<{ chart: ECharts; palette: Palette }>();
  const ready = typeof engine === "object" ? engine : undefined;

  useEffect(() => {
    import("./engine").then(setEngine, () => setEngine("failed"));
  }, []);
  useEffect(() => {
    if (!ready || !element.current) return;
    const palette = readPalette(theme, element.current.clientWidth);
    const chart = ready.create(element.current, palette);
    const observer = new ResizeObserver(([{ contentRect }]) => {
      chart.resize();
      const width = Math.round(contentRect.width);
      setDrawing((last) => (last?.palette.width === width ? last : { chart, palette: { ...palette, width } }));
    });
    observer.observe(element.current);
    setDrawing({ chart, palette });
    return () => {
      observer.disconnect();
      chart.dispose();
    };
  }, [ready, theme]);
  useEffect(() => {
    if (drawing && !drawing.chart.isDisposed()) ready?.draw(drawing.chart, option(drawing.palette));
  }, [ready, drawing, option]);

  const svg = ({ toSvg }: Engine): string => {
    const palette = readPalette("light", EXPORT_WIDTH);
    return toSvg(option(palette), palette, { width: EXPORT_WIDTH, height });
  };
  const exports = ready && [
    { label: "SVG", onSelect: () => download(`${title}.svg`, svg(ready), "image/svg+xml") },
    { label: "PNG", onSelect: async () => download(`${title}.png`, await ready.toPng(svg(ready))) },
    { label: "CSV", onSelect: () => downloadCsv(title, data()) },
  ];
  return (
    <figure className="stack-tight" aria-label={title}>
      <div className="row">
        <div className="grow field-head" style={{ flexBasis: 150 }}>
          <h2>{title}</h2>
          {help && <Help term={title}>{help}</Help>}
        </div>
        {actions}
        <Menu label={`Export ${title}`} icon={Download} variant="ghost" small disabled={!exports} items={exports ?? []}>
          Export
        </Menu>
      </div>
      {ready ? (
        <div ref={element} role="img" aria-label={`Chart: ${title}`} style={{ height, overflow: "hidden" }} />
      ) : (
        <div style={{ height }}>
          {engine ? <Failed>The chart could not be fetched from the server.</Failed> : <Loading />}
        </div>
      )}
    </figure>
  );
}
