import type { Json } from "@meantime/model";
import { toTyped } from "../../../study/entries";
import { junctionsOf, linksOf } from "../structure/network";

// A network is drawn like a single-line diagram: each junction is an upright bus bar, and each link runs level between two.

const GAP = { across: 26, down: 12, empty: 40 };
/** Above the bars, for the junctions' names. */
const HEAD = 18;
const MOST_REORDERED = 12;

interface Size {
  width: number;
  height: number;
  /** The height at which its wire runs. */
  axis: number;
}

interface Span {
  position: number;
  left: number;
  right: number;
}

export interface NetworkLayout extends Size {
  links: { x: number; y: number; wire: number; from: number; to: number; bothWays: boolean }[];
  junctions: { name: string; x: number; top: number; bottom: number }[];
}

const touches = ({ left, right }: Span, bar: number): boolean => left === bar || right === bar;

/** How many links pass over a bar that they do not join. */
function crossings(rows: Span[][]): number {
  const joined = (some: Span[][], bar: number): boolean => some.flat().some((span) => touches(span, bar));
  let count = 0;
  for (const [level, row] of rows.entries())
    for (const { left, right } of row)
      for (let bar = left + 1; bar < right; bar++)
        if (joined(rows.slice(0, level), bar) && joined(rows.slice(level + 1), bar)) count++;
  return count;
}

/** Each link takes the first row with room for it; then rows change places for as long as that saves a crossing. */
function intoRows(spans: Span[]): Span[][] {
  let rows: Span[][] = [];
  for (const span of spans) {
    const free = rows.find((row) => row.every(({ left, right }) => right <= span.left || span.right <= left));
    if (free) free.push(span);
    else rows.push([span]);
  }
  for (let improved = rows.length <= MOST_REORDERED; improved; ) {
    const present = rows;
    const least = crossings(present);
    const swaps = present.flatMap((upper, a) =>
      present.slice(0, a).map((lower, b) => present.with(a, lower).with(b, upper)),
    );
    rows = swaps.findLast((swapped) => crossings(swapped) < least) ?? present;
    improved = rows !== present;
  }
  return rows;
}

/** Where the links' blocks, of these sizes, and the bars go. */
export function layOutNetwork(network: Json, sizes: Size[]): NetworkLayout {
  const names = junctionsOf(network);
  const ends = linksOf(network).map(({ from, to, bothWays }) => ({
    from: names.indexOf(toTyped(from)),
    to: names.indexOf(toTyped(to)),
    bothWays: bothWays === true,
  }));
  const spans = ends.map(({ from, to }, position): Span => {
    // A link from a junction to itself is a mistake, but it needs a place in which to be mended.
    const left = Math.min(from, to, names.length - 2);
    return { position, left, right: Math.max(from, to, left + 1) };
  });
  const bars = [0];
  for (let bar = 0; bar < names.length - 1; bar++) {
    const widths = spans
      .filter(({ left }) => left === bar)
      .map(({ position }) => sizes[position].width + 2 * GAP.across);
    bars.push(bars[bar] + Math.max(GAP.empty, ...widths));
  }
  const wires: number[] = [];
  let top = HEAD;
  for (const row of intoRows(spans)) {
    const above = Math.max(...row.map(({ position }) => sizes[position].axis));
    const below = Math.max(...row.map(({ position }) => sizes[position].height - sizes[position].axis));
    for (const { position } of row) wires[position] = top + above;
    top += above + below + GAP.down;
  }
  const height = top - GAP.down;
  const axis = (HEAD + height) / 2;
  const junctions = names.map((name, bar) => {
    const heights = spans.filter((span) => touches(span, bar)).map(({ position }) => wires[position]);
    if (bar === 0 || bar === names.length - 1 || heights.length === 0) heights.push(axis);
    return { name, x: bars[bar], top: Math.min(...heights), bottom: Math.max(...heights) };
  });
  const links = spans.map(({ position, left }) => ({
    x: bars[left] + GAP.across,
    y: wires[position] - sizes[position].axis,
    wire: wires[position],
    from: bars[ends[position].from],
    to: bars[ends[position].to],
    bothWays: ends[position].bothWays,
  }));
  return { width: bars[bars.length - 1], height, axis, links, junctions };
}
