// Lays a reliability block diagram out for paper. What does not fit across a page is drawn as one box, and again on its own.
import { isObject, type Json, type JsonObject } from "@meantime/model";
import type { Diagram } from "../content/parts";

export const BOX = { width: 74, height: 30 };
export const GAP = 12;
export const ROW_GAP = 6;
export const CAPTION = 12;
/** The margin inside a frame. */
export const INSET = 10;
const TALLEST = 380;
const MOST_MEMBERS = 9;

interface Size {
  width: number;
  height: number;
  /** How far below its top the line runs. */
  line: number;
}

export interface Link {
  from: number;
  to: number;
  bothWays: boolean;
  shape: Shape;
}

export type Shape = Size &
  (
    | { kind: "box"; label: string; look: "item" | "tank" | "subsystem" | "more" }
    | { kind: "series"; members: Shape[] }
    | { kind: "stack"; caption: string; members: Shape[] }
    | { kind: "network"; caption: string; junctions: string[]; links: Link[] }
  );

interface Drawing {
  title: string;
  /** A series that is longer than the page goes on in the next row. */
  rows: Shape[];
}

const listAt = (block: JsonObject, key: string): Json[] => (Array.isArray(block[key]) ? (block[key] as Json[]) : []);

function box(label: string, look: Extract<Shape, { kind: "box" }>["look"]): Shape {
  return { kind: "box", label, look, ...BOX, line: BOX.height / 2 };
}

function series(members: Shape[]): Shape {
  if (members.length === 1) return members[0];
  const line = Math.max(0, ...members.map((member) => member.line));
  const below = Math.max(0, ...members.map((member) => member.height - member.line));
  const width = members.reduce((sum, member) => sum + member.width + GAP, -GAP);
  return { kind: "series", members, width, height: line + below, line };
}

function stack(caption: string, members: Shape[]): Shape {
  const inner = members.reduce((sum, member) => sum + member.height + ROW_GAP, -ROW_GAP);
  const width = Math.max(...members.map((member) => member.width)) + 4 * INSET;
  return {
    kind: "stack",
    caption,
    members,
    width,
    height: inner + 2 * CAPTION + ROW_GAP,
    line: 2 * CAPTION + inner / 2,
  };
}

function ruleOf(block: JsonObject, count: number): string {
  const need = block.atLeast ?? block.need ?? 1;
  const extras = [block.standby && "standby", block.partLoad && "part load"].filter(Boolean);
  return [`${need} of ${count}`, ...extras].join(", ");
}

/** Junctions in the order in which flow reaches them, with the sink last. */
function junctionsOf(block: JsonObject, links: JsonObject[]): string[] {
  const reached = new Set([String(block.source)]);
  for (const junction of reached) {
    for (const { from, to, bothWays } of links) {
      if (from === junction && to !== block.sink) reached.add(String(to));
      if (to === junction && bothWays && from !== block.sink) reached.add(String(from));
    }
  }
  for (const end of links.flatMap(({ from, to }) => [from, to])) if (end !== block.sink) reached.add(String(end));
  return [...reached, String(block.sink)];
}

class Layout {
  readonly pending: { title: string; block: Json }[] = [];
  private unnamed = 0;

  constructor(
    private readonly nameOf: Diagram["nameOf"],
    private readonly room: number,
  ) {}

  private apart(block: Json): Shape {
    const title =
      isObject(block) && typeof block.name === "string" && block.name !== ""
        ? block.name
        : `Subsystem ${++this.unnamed}`;
    this.pending.push({ title, block });
    return box(title, "subsystem");
  }

  /** The block whole if it fits, and otherwise one box. */
  private member(block: Json, room: number, tallest = TALLEST): Shape {
    const shape = new Layout(this.nameOf, Infinity).shape(block, Infinity);
    // A redundant block in the main line stays there, and has its own members drawn apart.
    const stays = shape.kind === "stack" && room === this.room;
    return stays || shape.kind === "box" || (shape.width <= room && shape.height <= tallest)
      ? this.shape(block, room)
      : this.apart(block);
  }

  private shape(block: Json, room: number): Shape {
    if (!isObject(block)) return box(this.nameOf(String(block), "items"), "item");
    if (block.buffer !== undefined) return box(this.nameOf(String(block.buffer), "buffers"), "tank");
    const inner = (each: Json, space: number, tallest?: number): Shape =>
      this.room === Infinity ? this.shape(each, Infinity) : this.member(each, space, tallest);
    if (block.series) return series(listAt(block, "series").map((each) => inner(each, room)));
    const name = typeof block.name === "string" ? block.name : "";
    if (block.network) return this.network(block, name);
    const all = ["parallel", "standby", "of"].flatMap((key) => listAt(block, key));
    const shown = all.length > MOST_MEMBERS ? all.slice(0, MOST_MEMBERS - 1) : all;
    const members = shown.map((each) => inner(each, room - 4 * INSET, (1.5 * TALLEST) / (shown.length + 1)));
    const rest = all.length > shown.length ? [box(`and ${all.length - shown.length} more`, "more")] : [];
    return stack(`${name}\n${ruleOf(block, all.length)}`, [...members, ...rest]);
  }

  /** As in a single-line diagram: a bar for each junction, and a row for each link. */
  private network(block: JsonObject, name: string): Shape {
    const entries = listAt(block, "network").filter(isObject);
    const junctions = junctionsOf(block, entries);
    const links = entries.map(({ from, to, bothWays, through = null }) => ({
      from: junctions.indexOf(String(from)),
      to: junctions.indexOf(String(to)),
      bothWays: bothWays === true,
      shape: isObject(through) ? this.apart(through) : this.shape(through, BOX.width),
    }));
    const inner = links.length * (BOX.height + ROW_GAP);
    const width = (junctions.length - 1) * (BOX.width + 2 * GAP) + 4 * INSET;
    return {
      kind: "network",
      caption: name,
      junctions,
      links,
      width,
      height: inner + 2 * CAPTION + ROW_GAP,
      line: 2 * CAPTION + inner / 2,
    };
  }

  rows(block: Json): Shape[] {
    if (!isObject(block) || !block.series) return [this.shape(block, this.room)];
    const isNamedSeries = (each: Json): boolean => isObject(each) && Boolean(each.series && each.name);
    const fits = new Layout(this.nameOf, Infinity).shape(block, Infinity).width <= this.room;
    const flat = (each: Json): Json[] =>
      isObject(each) && each.series && !each.name ? listAt(each, "series").flatMap(flat) : [each];
    const members = listAt(block, "series")
      .flatMap(flat)
      .map((each) => (!fits && isNamedSeries(each) ? this.apart(each) : this.member(each, this.room)));
    const rows: Shape[][] = [[]];
    for (const member of members) {
      const last = rows[rows.length - 1];
      if (last.length > 0 && series([...last, member]).width > this.room) rows.push([member]);
      else last.push(member);
    }
    return rows.filter((row) => row.length > 0).map(series);
  }
}

/** The whole, and then each subsystem that stands in it as one box. */
export function drawingsOf(
  { title, structure, nameOf }: Diagram,
  room: number,
  most: number,
): { drawings: Drawing[]; leftOut: number } {
  const layout = new Layout(nameOf, room);
  const drawings: Drawing[] = [];
  layout.pending.push({ title, block: structure });
  for (const next of layout.pending) {
    if (drawings.length < most) drawings.push({ title: next.title, rows: layout.rows(next.block) });
  }
  return { drawings, leftOut: layout.pending.length - drawings.length };
}
