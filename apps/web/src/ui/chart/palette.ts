import type { Theme } from "../theme";

/** The tokens as plain colours, which is what charts and exported files need. */
export interface Palette {
  series: string[];
  text: string;
  muted: string;
  border: string;
  background: string;
  accent: string;
  good: string;
  warning: string;
  danger: string;
  /** Of the chart, in pixels. */
  width: number;
}

export function readPalette(theme: Theme, width: number): Palette {
  const root = document.documentElement;
  const chosen = root.dataset.theme;
  root.dataset.theme = theme;
  const probe = root.appendChild(document.createElement("span"));
  const colour = (token: string): string => {
    probe.style.color = `var(--${token})`;
    return getComputedStyle(probe).color;
  };
  const palette = {
    series: Array.from({ length: 8 }, (_, index) => colour(`series-${index + 1}`)),
    text: colour("text"),
    muted: colour("text-muted"),
    border: colour("border"),
    background: colour("bg"),
    accent: colour("accent"),
    good: colour("good"),
    warning: colour("warning"),
    danger: colour("danger"),
    width,
  };
  probe.remove();
  if (chosen) root.dataset.theme = chosen;
  else delete root.dataset.theme;
  return palette;
}

const DASHES = ["solid", [7, 4], [2, 3], [10, 3, 2, 3]] as const;

/** A dash pattern for the nth line, so that colour is not alone in telling lines apart. */
export function dashOf(index: number): "solid" | number[] {
  const dash = DASHES[index % DASHES.length];
  return dash === "solid" ? dash : [...dash];
}
