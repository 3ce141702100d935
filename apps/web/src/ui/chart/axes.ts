import type { ChartOption } from "./chart";
import type { Palette } from "./palette";

/** A chart of less than this width is on a phone. */
export const NARROW = 420;

export const shortNumber = (value: number): string =>
  value.toLocaleString("en", {
    notation: Math.abs(value) >= 1e4 ? "compact" : value !== 0 && Math.abs(value) < 1e-3 ? "scientific" : "standard",
    maximumSignificantDigits: 8,
  });

/** An axis of figures, with its name below it. */
export function figureAxis(name: string): {
  type: "value";
  name: string;
  nameLocation: "middle";
  nameGap: number;
  splitNumber: number;
  axisLabel: object;
} {
  return {
    type: "value",
    name,
    nameLocation: "middle",
    nameGap: 26,
    splitNumber: 4,
    axisLabel: { formatter: shortNumber },
  };
}

export const TIGHT_GRID = {
  left: 8,
  right: 8,
  top: 8,
  bottom: 8,
  outerBoundsMode: "same",
  outerBoundsContain: "all",
  outerBoundsClampWidth: 24,
} as const;

/** Names on the left of a chart's rows, and their figures on the right. */
export function rowAxes(names: string[], figures: string[], palette: Palette, widest = 220): ChartOption["yAxis"] {
  const longest = Math.max(...names.map(({ length }) => length));
  const width = Math.min(widest, 7 * longest + 8, Math.round(palette.width * (palette.width < NARROW ? 0.33 : 0.38)));
  // A row has room for two lines.
  const fitted = (name: string): string => (name.length > width / 3.6 ? `${name.slice(0, width / 3.6 - 1)}…` : name);
  const rows = { type: "category", inverse: true } as const;
  const label = { color: palette.text, interval: 0 };
  return [
    {
      ...rows,
      data: names,
      axisLine: { onZero: false },
      axisLabel: { ...label, width, overflow: "break", lineHeight: 12, formatter: fitted },
    },
    { ...rows, data: figures, axisLine: { show: false }, axisLabel: label },
  ];
}

export const heightOf = (rows: number): number => 56 + 26 * rows;
