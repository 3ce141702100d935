import type { Json, JsonObject } from "@meantime/model";
import { type Address, childrenOf, type GateKind, kindOf, listKey, type Side } from "./blocks";

export const BLOCK = { width: 148, height: 50 };
const GAP = { across: 18, down: 10, rows: 26 };
const FRAME = { side: 20, top: 26, bottom: 10 };
const MARGIN = 10;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Placed extends Box {
  /** The address as text. */
  key: string;
  address: Address;
  /** Its path in the study. */
  path: string;
  block: Json;
  kind?: GateKind;
  /** Drawn as one block: an item, or a folded gate. */
  solid: boolean;
}

export interface Layout {
  /** Each gate comes before its blocks. */
  nodes: Placed[];
  /** Every wire, as one SVG path. */
  wires: string;
  width: number;
  height: number;
}

/** A size, with the heights at which the wire enters and leaves. They differ where a series runs over several lines. */
interface Extent {
  width: number;
  height: number;
  entry: number;
  exit: number;
}

interface Line extends Extent {
  blocks: Measured[];
}

interface Measured extends Extent, Omit<Placed, keyof Box> {
  /** From top to bottom: the lines of a series, or one for each block of any other gate. */
  lines: Line[];
}

const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
const total = (values: number[], gap: number): number => values.reduce((a, b) => a + b + gap, -gap);

function lineOf(blocks: Measured[]): Line {
  const entry = most(blocks.map((block) => block.entry));
  const height = entry + most(blocks.map((block) => block.height - block.entry));
  return {
    blocks,
    width: total(
      blocks.map(({ width }) => width),
      GAP.across,
    ),
    height,
    entry,
    exit: blocks.length === 1 ? blocks[0].exit : entry,
  };
}

/** Breaks a series into lines no wider than `room`, as words are. A block that is itself broken has a line of its own. */
function intoLines(blocks: Measured[], room: number): Line[] {
  const lines: Measured[][] = [];
  let used = 0;
  let full = true;
  for (const block of blocks) {
    const broken = block.entry !== block.exit;
    if (full || broken || used + block.width > room) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(block);
    used += block.width + GAP.across;
    full = broken;
  }
  return lines.map(lineOf);
}

function measure(block: Json, address: Address, path: string, folded: ReadonlySet<string>, room: number): Measured {
  const [kind, key] = [kindOf(block), String(address)];
  const base = { key, address, path, block, kind };
  if (!kind || folded.has(key) || childrenOf(block).length === 0)
    return { ...base, ...BLOCK, entry: BLOCK.height / 2, exit: BLOCK.height / 2, solid: true, lines: [] };
  // A branch that wrapped would look like two branches.
  const inner = kind === "series" ? room - 2 * FRAME.side : Infinity;
  const children = childrenOf(block).map((child, step) =>
    measure(child, [...address, step], `${path}/${listKey(kind)}/${step}`, folded, inner),
  );
  const lines = kind === "series" ? intoLines(children, inner) : children.map((child) => lineOf([child]));
  const height = total(
    lines.map((line) => line.height),
    kind === "series" ? GAP.rows : GAP.down,
  );
  const last = lines[lines.length - 1];
  const [first, final] = [FRAME.top + lines[0].entry, FRAME.top + height - last.height + last.exit];
  const [entry, exit] = kind === "series" ? [first, final] : [(first + final) / 2, (first + final) / 2];
  return {
    ...base,
    lines,
    entry,
    exit,
    solid: false,
    width: most(lines.map(({ width }) => width)) + 2 * FRAME.side,
    height: height + FRAME.top + FRAME.bottom,
  };
}

/** Series run from left to right, and wrap at `room`; everything else runs from top to bottom. */
export function layOut(root: Json, folded: ReadonlySet<string>, room: number): Layout {
  const nodes: Placed[] = [];
  const wires: string[] = [];
  /** A line whose top left is at x and y, with its wire from `from` to `to`. */
  const placeLine = ({ blocks, entry, exit }: Line, x: number, y: number, from: number, to: number): void => {
    let [wire, left] = [from, x];
    for (const block of blocks) {
      wires.push(`M${wire} ${y + entry}H${left}`);
      place(block, left, y + entry - block.entry);
      wire = left + block.width;
      left = wire + GAP.across;
    }
    wires.push(`M${wire} ${y + exit}H${to}`);
  };
  const place = ({ lines, entry, exit, ...node }: Measured, x: number, y: number): void => {
    const unframed = node.address.length === 0 && node.kind === "series" && !node.solid && !(root as JsonObject).name;
    if (!unframed) nodes.push({ ...node, x, y });
    const right = x + node.width;
    const [leftRail, rightRail] = [x + FRAME.side / 2, right - FRAME.side / 2];
    let top = y + FRAME.top;
    for (const [index, line] of lines.entries()) {
      const next = lines[index + 1];
      if (node.kind === "series") {
        const turn = x + FRAME.side * 1.5 + line.width;
        const back = top + line.height + GAP.rows / 2;
        placeLine(line, x + FRAME.side, top, index === 0 ? x : leftRail, next ? turn : right);
        top += line.height + GAP.rows;
        // The arrowhead tells the way back to the next line from the rail of a parallel.
        if (next) wires.push(`V${back}H${leftRail}V${top + next.entry}M${(x + turn) / 2} ${back - 4}l-6 4l6 4`);
      } else {
        placeLine(line, x + (node.width - line.width) / 2, top, leftRail, rightRail);
        const rail = `${top + line.entry}V${y + entry}`;
        if (index === 0 || !next) wires.push(`M${leftRail} ${rail}H${x}M${rightRail} ${rail}H${right}`);
        top += line.height + GAP.down;
      }
    }
  };
  const whole = measure(root, [], "/model/structure", folded, room - 2 * MARGIN);
  const width = whole.width + 2 * MARGIN;
  placeLine(lineOf([whole]), MARGIN, MARGIN / 2, 2, width - 2);
  return { nodes, wires: wires.join(""), width, height: whole.height + 2 * MARGIN };
}

/** Where a block that is dropped at a point would go: beside the nearest edge of a block, or into a gate. */
export function dropAt({ nodes }: Layout, x: number, y: number): { node: Placed; side: Side } | undefined {
  const reach = ({ solid }: Placed): number => (solid ? GAP.down : 0);
  const node = nodes.findLast(
    (box) =>
      Math.abs(x - box.x - box.width / 2) <= box.width / 2 + reach(box) &&
      Math.abs(y - box.y - box.height / 2) <= box.height / 2 + reach(box),
  );
  if (!node) return undefined;
  const [across, down] = [(x - node.x) / node.width - 0.5, (y - node.y) / node.height - 0.5];
  const atEnd = node.solid ? Math.abs(across) > Math.abs(down) : (0.5 - Math.abs(across)) * node.width < FRAME.side / 2;
  return {
    node,
    side: atEnd ? (across < 0 ? "before" : "after") : !node.solid ? "inside" : down < 0 ? "above" : "below",
  };
}

/** The block that an arrow key leads to. Left and right run on into the next line. */
export function neighbour({ nodes }: Layout, from: Placed, key: string): Placed | undefined {
  const solid = nodes.filter((node) => node.solid);
  if (!from.solid) return nodes.slice(nodes.indexOf(from)).find((node) => node.solid);
  if (key === "ArrowLeft" || key === "ArrowRight") return solid[solid.indexOf(from) + (key === "ArrowRight" ? 1 : -1)];
  const sign = key === "ArrowDown" ? 1 : -1;
  const distance = (node: Placed): number => Math.abs(node.y - from.y) + 2 * Math.abs(node.x - from.x);
  return solid.filter((node) => sign * (node.y - from.y) >= BLOCK.height).sort((a, b) => distance(a) - distance(b))[0];
}
