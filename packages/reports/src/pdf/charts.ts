import type { Bar, Bars, Lines } from "../content/parts";
import { INK, MUTED, type Report, RULE } from "./writer";

/** Okabe and Ito's palette, which survives colour blindness; the dashes carry the same meaning in print. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const DASHES = [[], [5, 2], [1.5, 1.5], [6, 2, 1.5, 2], [9, 3], [3, 3]];
const MOST_LINES = COLOURS.length;

interface Axis {
  ticks: number[];
  place(value: number): number;
}

/** Round ticks that cover the values, laid out between two places on the page. */
function axis(values: number[], start: number, end: number): Axis {
  const least = Math.min(...values);
  const most = Math.max(...values);
  const rough = (most - least || Math.abs(most) || 1) / 5;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  const first = Math.floor(least / step + 1e-9);
  const count = Math.max(1, Math.ceil(most / step - 1e-9) - first);
  return {
    ticks: Array.from({ length: count + 1 }, (_, index) => (first + index) * step),
    place: (value) => start + ((value / step - first) / count) * (end - start),
  };
}

function label(
  report: Report,
  text: string,
  x: number,
  y: number,
  width: number,
  align: "left" | "center" | "right",
  bold: boolean = false,
): void {
  report
    .style(8, { bold, colour: bold ? INK : MUTED })
    .text(text, x, y - 4.5, { width, align, height: 10, ellipsis: true });
}

const tickText = (value: number): string =>
  value !== 0 && Math.abs(value) < 1e-4
    ? value.toExponential(1)
    : value.toLocaleString("en", {
        maximumSignificantDigits: 8,
        notation: Math.abs(value) >= 1e6 ? "compact" : "standard",
      });
const PALE = "#aab4be";
const ROW_HEIGHT = 16;
const LINES_HEIGHT = 140;

export const barChartHeight = (bars: Bar[]): number => bars.length * ROW_HEIGHT + 45;
export const LINE_CHART_HEIGHT = LINES_HEIGHT + 60;

function widest(report: Report, texts: string[], most: number): number {
  return Math.min(most, 4 + Math.max(...texts.map((text) => report.style(8, { bold: true }).widthOfString(text))));
}

/** A long name loses its middle, since inputs of one item differ only at the end. */
function shortened(report: Report, text: string, width: number): string {
  const pdf = report.style(8, { bold: true });
  let kept = Math.min(text.length, 100);
  const cut = (): string => (kept === text.length ? text : `${text.slice(0, kept / 3)}…${text.slice((-2 * kept) / 3)}`);
  while (kept > 10 && pdf.widthOfString(cut()) > width) kept -= 1;
  return cut();
}

/** Horizontal bars from zero, with whiskers. A bar with two ends has a half for each. */
export function barChart(report: Report, { title, bars, fromZero }: Bars): void {
  const { pdf, left, width } = report;
  if (bars.length === 0) return;
  report.makeRoom(barChartHeight(bars));
  report.paragraph(title, { size: 9, bold: true });
  const top = pdf.y;
  const bottom = top + bars.length * ROW_HEIGHT;
  const names = widest(
    report,
    bars.map((bar) => bar.label),
    230,
  );
  const figures = widest(
    report,
    bars.map((bar) => bar.text),
    120,
  );
  const lowEnd = (value: number, spread: number): number => Math.max(fromZero ? 0 : -Infinity, value - spread);
  const x = axis(
    [0, ...bars.flatMap(({ from = 0, value, spread = 0 }) => [from, lowEnd(value, spread), value + spread])],
    left + names + 12,
    left + width - figures - 16,
  );
  for (const tick of x.ticks) {
    pdf
      .moveTo(x.place(tick), top)
      .lineTo(x.place(tick), bottom)
      .lineWidth(0.5)
      .stroke(tick === 0 ? MUTED : RULE);
    label(report, tickText(tick), x.place(tick) - 30, bottom + 8, 60, "center");
  }
  for (const [index, { from, value, spread = 0, emphasised, ...bar }] of bars.entries()) {
    const y = top + (index + 0.5) * ROW_HEIGHT;
    const halves = [
      { end: value, colour: emphasised || from !== undefined ? COLOURS[0] : PALE },
      { end: from ?? 0, colour: PALE },
    ];
    // The shorter comes last, so that it shows where both go one way.
    for (const { end, colour } of halves.sort((a, b) => Math.abs(b.end) - Math.abs(a.end)))
      if (end !== 0) pdf.rect(x.place(0), y - 5, x.place(end) - x.place(0), 10).fill(colour);
    pdf
      .moveTo(x.place(lowEnd(value, spread)), y)
      .lineTo(x.place(value + spread), y)
      .lineWidth(1)
      .stroke(INK);
    label(report, shortened(report, bar.label, names), left, y, names, "right", emphasised);
    label(report, bar.text, left + width - figures, y, figures, "right", emphasised);
  }
  pdf.y = bottom + 24;
}

export function lineChart(report: Report, { title, xTitle, series }: Lines): void {
  const { pdf, left, width } = report;
  const lines = series.slice(0, MOST_LINES);
  if (lines.every(({ points }) => points.length === 0)) return;
  report.makeRoom(LINE_CHART_HEIGHT);
  report.paragraph(title, { size: 9, bold: true });
  const top = pdf.y + 4;
  const bottom = top + LINES_HEIGHT;
  const key =
    lines.length > 1
      ? widest(
          report,
          lines.map((line) => line.label),
          130,
        )
      : 0;
  const start = left + 50;
  const end = left + width - (key > 0 ? key + 39 : 12);
  const points = lines.flatMap((line) => line.points);
  const x = axis(
    points.map((point) => point[0]),
    start,
    end,
  );
  const y = axis(
    points.map((point) => point[1]),
    bottom,
    top,
  );
  for (const tick of y.ticks) {
    pdf
      .moveTo(start, y.place(tick))
      .lineTo(end, y.place(tick))
      .lineWidth(0.5)
      .stroke(tick === 0 ? MUTED : RULE);
    label(report, tickText(tick), left - 15, y.place(tick), 60, "right");
  }
  for (const tick of x.ticks) label(report, tickText(tick), x.place(tick) - 30, bottom + 9, 60, "center");
  label(report, xTitle, start, bottom + 21, end - start, "center");
  for (const [index, line] of lines.entries()) {
    const row = top + 6 + index * 14;
    pdf.save().lineWidth(1.2);
    if (DASHES[index].length > 0) pdf.addContent(`[${DASHES[index].join(" ")}] 0 d`);
    for (const [step, point] of line.points.entries())
      pdf[step === 0 ? "moveTo" : "lineTo"](x.place(point[0]), y.place(point[1]));
    if (key > 0) pdf.moveTo(end + 12, row).lineTo(end + 34, row);
    pdf.stroke(COLOURS[index]).restore();
    if (key > 0) label(report, line.label, end + 39, row, key, "left");
  }
  pdf.y = bottom + 36;
  if (series.length > lines.length)
    report.paragraph(`The first ${lines.length} of ${series.length} are drawn.`, { size: 8, colour: MUTED });
}
