import { INK, MUTED, type Report, RULE } from "./writer";

/** Okabe and Ito's palette, which survives colour blindness; the dashes carry the same meaning in print. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const DASHES = [[], [5, 2], [1.5, 1.5], [6, 2, 1.5, 2], [9, 3], [3, 3]];
export const MOST_LINES = COLOURS.length;

export interface Bar {
  label: string;
  value: number;
  /** Half the width of its interval. */
  spread: number;
  text: string;
  emphasised: boolean;
}

export interface Line {
  label: string;
  points: [x: number, y: number][];
}

interface Axis {
  ticks: number[];
  place(value: number): number;
}

/** Round ticks that cover the values, laid out between two places on the page. */
function axis(values: number[], start: number, end: number): Axis {
  const [least, most] = [Math.min(...values), Math.max(...values)];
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

const tickText = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 8 });

/** Horizontal bars from zero, with whiskers. */
export function barChart(report: Report, title: string, bars: Bar[]): void {
  const { pdf, left, width } = report;
  const rowHeight = 18;
  report.makeRoom(bars.length * rowHeight + 45);
  report.paragraph(title, { size: 9, bold: true });
  const [top, bottom] = [pdf.y, pdf.y + bars.length * rowHeight];
  const x = axis(
    [0, ...bars.flatMap(({ value, spread }) => [value - spread, value + spread])],
    left + 140,
    left + width - 105,
  );
  for (const tick of x.ticks) {
    pdf
      .moveTo(x.place(tick), top)
      .lineTo(x.place(tick), bottom)
      .lineWidth(0.5)
      .stroke(tick === 0 ? MUTED : RULE);
    label(report, tickText(tick), x.place(tick) - 30, bottom + 8, 60, "center");
  }
  for (const [index, { value, spread, emphasised, ...bar }] of bars.entries()) {
    const y = top + (index + 0.5) * rowHeight;
    pdf.rect(x.place(0), y - 5, x.place(value) - x.place(0), 10).fill(emphasised ? COLOURS[0] : "#aab4be");
    pdf
      .moveTo(x.place(value - spread), y)
      .lineTo(x.place(value + spread), y)
      .lineWidth(1)
      .stroke(INK);
    label(report, bar.label, left, y, 132, "right", emphasised);
    label(report, bar.text, left + width - 100, y, 100, "right", emphasised);
  }
  pdf.y = bottom + 24;
}

export function lineChart(report: Report, title: string, xTitle: string, lines: Line[]): void {
  const { pdf, left, width } = report;
  const height = 140;
  report.makeRoom(height + 60);
  report.paragraph(title, { size: 9, bold: true });
  const [top, bottom, start, end] = [pdf.y + 4, pdf.y + 4 + height, left + 45, left + width - 140];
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
    pdf.moveTo(start, y.place(tick)).lineTo(end, y.place(tick)).lineWidth(0.5).stroke(RULE);
    label(report, tickText(tick), left - 10, y.place(tick), 50, "right");
  }
  for (const tick of x.ticks) label(report, tickText(tick), x.place(tick) - 30, bottom + 9, 60, "center");
  label(report, xTitle, start, bottom + 21, end - start, "center");
  for (const [index, line] of lines.slice(0, MOST_LINES).entries()) {
    const key = top + 6 + index * 14;
    pdf.save().lineWidth(1.2);
    if (DASHES[index].length > 0) pdf.addContent(`[${DASHES[index].join(" ")}] 0 d`);
    for (const [step, point] of line.points.entries())
      pdf[step === 0 ? "moveTo" : "lineTo"](x.place(point[0]), y.place(point[1]));
    pdf
      .moveTo(end + 12, key)
      .lineTo(end + 34, key)
      .stroke(COLOURS[index])
      .restore();
    label(report, line.label, end + 39, key, 101, "left");
  }
  pdf.y = bottom + 36;
}
