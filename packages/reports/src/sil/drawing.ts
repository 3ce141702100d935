// A function as a block diagram: subsystems in series, their channels in parallel, each channel's devices in series.
import {
  channelTag,
  type DeviceResult,
  devicesOf,
  type SafetyFunctionResult,
  type SubsystemResult,
} from "@meantime/solver";
import { INK, MUTED, type Report, RULE, TINT } from "../pdf/writer";
import { measureWords } from "./words";

const BOX = { widest: 84, narrowest: 58, height: 32, gap: 8 };
const ROW = BOX.height + 6;
const HEAD = 26;
const FOOT = 16;
const MOST_CHANNELS = 4;
const MOST_DEVICES = 6;

interface Drawn {
  part: SubsystemResult;
  channels: string[][][];
  /** Boxes in its longest channel. */
  length: number;
}

function linesOf(device: DeviceResult, index: number, count: number): string[] {
  const vote = device.copies > 1 ? ` (${device.need}oo${device.copies})` : "";
  return [device.tag === null ? "" : channelTag(device.tag, index, count), device.name + vote];
}

function drawnOf(part: SubsystemResult): Drawn {
  const devices = devicesOf(part);
  const unlike = [...new Set(devices.flatMap(({ steps }) => (steps[0] === "channels" ? [steps[1]] : [])))];
  const all = Array.from({ length: part.design.channels }, (_, index) =>
    unlike.length > 0
      ? devices.filter(({ steps }) => steps[1] === unlike[index]).map((device) => linesOf(device, 0, 1))
      : devices.map((device) => linesOf(device, index, part.design.channels)),
  );
  const shortened = <T>(list: T[], most: number, rest: (count: number) => T): T[] =>
    list.length > most ? [...list.slice(0, most - 1), rest(list.length - most + 1)] : list;
  const channels = shortened(all, MOST_CHANNELS, (count) => [["", `${count} more channels`]]).map((boxes) =>
    shortened(boxes, MOST_DEVICES, (count) => ["", `${count} more devices`]),
  );
  return { part, channels, length: Math.max(...channels.map(({ length }) => length)) };
}

const boxesIn = (line: Drawn[]): number => line.reduce((count, { length }) => count + length, 0);
/** Gaps stand between the boxes, and on both sides of each subsystem's rails. */
const gapsIn = (line: Drawn[]): number => (boxesIn(line) + 3 * line.length) * BOX.gap;
const heightOf = (line: Drawn[]): number =>
  HEAD + ROW * Math.max(...line.map(({ channels }) => channels.length)) + FOOT;

function drawLine(report: Report, line: Drawn[], demand: SafetyFunctionResult["demand"]): void {
  const { pdf } = report;
  const width = Math.min(BOX.widest, (report.width - gapsIn(line)) / boxesIn(line));
  const height = heightOf(line);
  report.makeRoom(height);
  const top = pdf.y;
  const middle = top + HEAD + (height - HEAD - FOOT) / 2;
  const wire = (x1: number, y1: number, x2: number, y2: number): void => {
    pdf.moveTo(x1, y1).lineTo(x2, y2).lineWidth(0.8).stroke(MUTED);
  };
  const centred = (
    text: string,
    x: number,
    y: number,
    across: number,
    lines: number,
    size: number,
    look = {},
  ): void => {
    report
      .style(size, look)
      .text(text, x, y, { width: across, height: 1.25 * size * lines, align: "center", ellipsis: true });
  };
  let x = report.left + (report.width - gapsIn(line) - boxesIn(line) * width) / 2;
  for (const { part, channels, length } of line) {
    const span = length * width + (length + 3) * BOX.gap;
    const rails = [x + BOX.gap, x + span - BOX.gap];
    const first = middle - ((channels.length - 1) * ROW) / 2;
    centred(`${part.name}, ${part.design.voting}`, x + 2, top, span - 4, 2, 8, { bold: true });
    centred(measureWords({ ...part, demand }), x, top + height - 11, span, 1, 7.5, { colour: MUTED });
    wire(x, middle, rails[0], middle);
    wire(rails[1], middle, x + span, middle);
    for (const rail of rails) wire(rail, first, rail, 2 * middle - first);
    for (const [row, boxes] of channels.entries()) {
      const y = first + row * ROW;
      wire(rails[0], y, rails[1], y);
      for (const [place, [tag, name]] of boxes.entries()) {
        const left = rails[0] + BOX.gap + (place + (length - boxes.length) / 2) * (width + BOX.gap);
        pdf
          .roundedRect(left, y - BOX.height / 2, width, BOX.height, 3)
          .lineWidth(0.7)
          .fillAndStroke(TINT, RULE);
        const lines = report.style(7).heightOfString(name, { width: width - 4 }) > 10 ? 2 : 1;
        const start = y - (8.3 * (lines + (tag ? 1 : 0))) / 2;
        if (tag) centred(tag, left + 2, start, width - 4, 1, 7, { bold: true, colour: INK });
        centred(name, left + 2, start + (tag ? 8.3 : 0), width - 4, lines, 7);
      }
    }
    x += span;
  }
  pdf.y = top + height + 8;
}

/** Subsystems that do not fit beside each other go on in a line below. */
function linesFor(report: Report, whole: SafetyFunctionResult): Drawn[][] {
  const lines: Drawn[][] = [];
  for (const drawn of whole.subsystems.map(drawnOf)) {
    const longer = [...(lines.at(-1) ?? []), drawn];
    if (lines.length > 0 && gapsIn(longer) + boxesIn(longer) * BOX.narrowest <= report.width)
      lines[lines.length - 1] = longer;
    else lines.push([drawn]);
  }
  return lines;
}

export function drawingHeight(report: Report, whole: SafetyFunctionResult): number {
  return heightOf(linesFor(report, whole)[0]);
}

export function drawArchitecture(report: Report, whole: SafetyFunctionResult): void {
  for (const line of linesFor(report, whole)) drawLine(report, line, whole.demand);
}
