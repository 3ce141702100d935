import type { Diagram } from "../content/parts";
import { BOX, CAPTION, drawingsOf, GAP, INSET, ROW_GAP, type Shape } from "./diagram-layout";
import { ACCENT, INK, MUTED, type Report, RULE, TINT } from "./writer";

const MOST_DRAWINGS = 20;
const MOST_ROWS = 24;
/** The line that leads into and out of a row. */
const LEAD = 10;
const BETWEEN_ROWS = 10;
/** A drawing is shrunk this far before it is broken up. */
const SMALLEST = 0.82;
const TALLEST_ROW = 640;

type Of<Kind> = Extract<Shape, { kind: Kind }>;

function wire({ pdf }: Report, ...points: [x: number, y: number][]): void {
  for (const [step, [x, y]] of points.entries()) pdf[step === 0 ? "moveTo" : "lineTo"](x, y);
  pdf.lineWidth(0.7).stroke(MUTED);
}

function arrow({ pdf }: Report, x: number, y: number, direction: number): void {
  pdf.polygon([x, y], [x - 4 * direction, y - 2.5], [x - 4 * direction, y + 2.5]).fill(MUTED);
}

function drawBox(report: Report, { label, look }: Of<"box">, x: number, y: number): void {
  const { pdf } = report;
  const isSubsystem = look === "subsystem";
  pdf.roundedRect(x, y, BOX.width, BOX.height, look === "tank" ? 13 : 2).lineWidth(isSubsystem ? 1.3 : 0.7);
  pdf.fillAndStroke(isSubsystem ? TINT : "white", isSubsystem ? ACCENT : look === "more" ? RULE : INK);
  const area = { width: BOX.width - 6, align: "center" } as const;
  const height = Math.min(BOX.height - 4, report.style(7, { bold: isSubsystem }).heightOfString(label, area));
  pdf.text(label, x + 3, y + (BOX.height - height) / 2, { ...area, height: BOX.height - 4, ellipsis: true });
}

function drawFrame(report: Report, { caption, width, height }: Of<"stack" | "network">, x: number, y: number): void {
  report.pdf.roundedRect(x, y, width, height, 3).lineWidth(0.5).stroke(RULE);
  const [name, rule = ""] = caption.split("\n");
  const line = { width: width - 8, height: 9, ellipsis: true };
  report.style(7, { bold: true }).text(name, x + 4, y + 3, line);
  report.style(7, { colour: MUTED }).text(rule, x + 4, y + (name ? 12 : 3), line);
}

function drawStack(report: Report, shape: Of<"stack">, x: number, y: number): void {
  drawFrame(report, shape, x, y);
  const middle = y + shape.line;
  const left = x + INSET;
  const right = x + shape.width - INSET;
  let top = y + 2 * CAPTION;
  for (const member of shape.members) {
    const start = x + (shape.width - member.width) / 2;
    const line = top + member.line;
    wire(report, [x, middle], [left, middle], [left, line], [start, line]);
    wire(report, [start + member.width, line], [right, line], [right, middle], [x + shape.width, middle]);
    draw(report, member, start, top);
    top += member.height + ROW_GAP;
  }
}

function drawNetwork(report: Report, shape: Of<"network">, x: number, y: number): void {
  drawFrame(report, shape, x, y);
  const { pdf } = report;
  const barAt = (junction: number): number => x + 2 * INSET + junction * (BOX.width + 2 * GAP);
  const top = y + 2 * CAPTION;
  wire(report, [x, y + shape.line], [barAt(0), y + shape.line]);
  wire(report, [barAt(shape.junctions.length - 1), y + shape.line], [x + shape.width, y + shape.line]);
  for (const [index, name] of shape.junctions.entries()) {
    pdf
      .moveTo(barAt(index), top)
      .lineTo(barAt(index), y + shape.height - ROW_GAP)
      .lineWidth(1.6)
      .stroke(MUTED);
    report
      .style(6.5, { colour: MUTED })
      .text(name, barAt(index) - 30, top - 10, { width: 60, height: 9, align: "center", ellipsis: true });
  }
  for (const [row, { from, to, bothWays, shape: through }] of shape.links.entries()) {
    const line = top + row * (BOX.height + ROW_GAP) + BOX.height / 2;
    const direction = Math.sign(to - from);
    wire(report, [barAt(from), line], [barAt(to), line]);
    for (const end of [from, to]) pdf.circle(barAt(end), line, 2.2).fill(INK);
    arrow(report, barAt(to) - 3 * direction, line, direction);
    if (bothWays) arrow(report, barAt(from) + 3 * direction, line, -direction);
    draw(report, through, barAt(Math.min(from, to)) + GAP, line - BOX.height / 2);
  }
}

function draw(report: Report, shape: Shape, x: number, y: number): void {
  if (shape.kind === "box") drawBox(report, shape, x, y);
  else if (shape.kind === "stack") drawStack(report, shape, x, y);
  else if (shape.kind === "network") drawNetwork(report, shape, x, y);
  else {
    let left = x;
    for (const member of shape.members) {
      if (left > x) wire(report, [left - GAP, y + shape.line], [left, y + shape.line]);
      draw(report, member, left, y + shape.line - member.line);
      left += member.width + GAP;
    }
  }
}

const roomIn = (report: Report): number => report.width - 2 * LEAD;
const scaleOf = (report: Report, rows: Shape[]): number =>
  Math.min(1, ...rows.flatMap(({ width, height }) => [roomIn(report) / width, TALLEST_ROW / height]));

/** A row that goes on in the next ends in an arrow, and that one starts with one. The system's own ends are dots. */
function drawRow(report: Report, row: Shape, scale: number, isFirst: boolean, isLast: boolean): void {
  const { pdf, left } = report;
  report.makeRoom(row.height * scale);
  const top = pdf.y;
  const end = row.width + 2 * LEAD;
  pdf.save().translate(left, top).scale(scale);
  wire(report, [0, row.line], [LEAD, row.line]);
  wire(report, [end - LEAD, row.line], [end, row.line]);
  if (isFirst) pdf.circle(1, row.line, 2).fill(INK);
  else arrow(report, 5, row.line, 1);
  if (isLast) pdf.circle(end - 1, row.line, 2).fill(INK);
  else arrow(report, end, row.line, 1);
  draw(report, row, LEAD, 0);
  pdf.restore();
  pdf.y = top + row.height * scale + BETWEEN_ROWS;
}

export function blockDiagram(report: Report, diagram: Diagram): void {
  const { drawings, leftOut } = drawingsOf(diagram, roomIn(report) / SMALLEST, MOST_DRAWINGS);
  const note = (sentence: string): void => report.paragraph(sentence, { size: 8, colour: MUTED });
  for (const { title, rows } of drawings) {
    const shown = rows.slice(0, MOST_ROWS);
    const scale = scaleOf(report, shown);
    const height = shown.reduce((sum, row) => sum + row.height * scale + BETWEEN_ROWS, 20);
    report.makeRoom(Math.min(height, 330));
    report.paragraph(title, { size: 9, bold: true });
    for (const [place, row] of shown.entries()) drawRow(report, row, scale, place === 0, place === rows.length - 1);
    if (rows.length > shown.length) note("The series goes on with the other items, which are listed under Inputs.");
  }
  if (leftOut > 0) note(`Another ${leftOut} subsystems are not drawn.`);
}
