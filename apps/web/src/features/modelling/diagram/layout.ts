import type { Json, JsonObject } from "@meantime/model";
import { type Address, childrenOf, type GateKind, kindOf, listKey, type Side } from "./blocks";

export const BLOCK = { width: 148, height: 50 };
const GAP = { across: 24, down: 10, rows: 32 };
const FRAME = { side: 24, top: 26, bottom: 10 };
const MARGIN = 28;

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

/** A block's size, with the height at which the wire enters and leaves it. */
interface Measured extends Omit<Placed, "x" | "y"> {
  axis: number;
  children: Measured[];
}

const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
const total = (values: number[], gap: number): number => values.reduce((a, b) => a + b + gap, -gap);

function lineOf(children: Measured[]): { width: number; height: number; axis: number } {
  const axis = most(children.map((child) => child.axis));
  return {
    width: total(
      children.map(({ width }) => width),
      GAP.across,
    ),
    height: axis + most(children.map((child) => child.height - child.axis)),
    axis,
  };
}

function measure(block: Json, address: Address, path: string, folded: ReadonlySet<string>): Measured {
  const [kind, key] = [kindOf(block), String(address)];
  const base = { key, address, path, block, kind };
  if (!kind || folded.has(key) || childrenOf(block).length === 0)
    return { ...base, ...BLOCK, axis: BLOCK.height / 2, solid: true, children: [] };
  const children = childrenOf(block).map((child, step) =>
    measure(child, [...address, step], `${path}/${listKey(kind)}/${step}`, folded),
  );
  const height = total(
    children.map((child) => child.height),
    GAP.down,
  );
  const last = children[children.length - 1];
  const inner =
    kind === "series"
      ? lineOf(children)
      : {
          width: most(children.map(({ width }) => width)),
          height,
          axis: (children[0].axis + height - last.height + last.axis) / 2,
        };
  return {
    ...base,
    children,
    solid: false,
    width: inner.width + 2 * FRAME.side,
    height: inner.height + FRAME.top + FRAME.bottom,
    axis: inner.axis + FRAME.top,
  };
}

/** Breaks a series into lines no wider than `room`, as words are broken into lines. */
function intoLines(blocks: Measured[], room: number): Measured[][] {
  const lines: Measured[][] = [];
  let used = Infinity;
  for (const block of blocks) {
    if (used + block.width > room) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(block);
    used += block.width + GAP.across;
  }
  return lines;
}

/** Series run from left to right and everything else from top to bottom. The outermost series wraps at `room`. */
export function layOut(root: Json, folded: ReadonlySet<string>, room: number): Layout {
  const nodes: Placed[] = [];
  const wires: string[] = [];
  const placeLine = (blocks: Measured[], from: number, start: number, y: number, to: number): void => {
    let [wire, x] = [from, start];
    for (const block of blocks) {
      wires.push(`M${wire} ${y}H${x}`);
      place(block, x, y - block.axis);
      wire = x + block.width;
      x = wire + GAP.across;
    }
    wires.push(`M${wire} ${y}H${to}`);
  };
  const place = ({ children, axis, ...node }: Measured, x: number, y: number): void => {
    nodes.push({ ...node, x, y });
    const right = x + node.width;
    if (node.solid) return;
    if (node.kind === "series") {
      placeLine(children, x, x + FRAME.side, y + axis, right);
      return;
    }
    const [leftRail, rightRail] = [x + FRAME.side / 2, right - FRAME.side / 2];
    let top = y + FRAME.top;
    const levels = children.map((child) => {
      const level = top + child.axis;
      placeLine([child], leftRail, x + (node.width - child.width) / 2, level, rightRail);
      top += child.height + GAP.down;
      return level;
    });
    const rail = `${levels[0]}V${levels[levels.length - 1]}`;
    wires.push(
      `M${x} ${y + axis}H${leftRail}M${leftRail} ${rail}M${rightRail} ${rail}M${rightRail} ${y + axis}H${right}`,
    );
  };

  const top = measure(root, [], "/model/structure", folded);
  const unframed = top.kind === "series" && !top.solid && !(root as JsonObject).name;
  const lines = intoLines(unframed ? top.children : [top], room - 2 * MARGIN);
  let [y, width] = [MARGIN / 2, 0];
  lines.forEach((line, index) => {
    const { axis, height, width: length } = lineOf(line);
    const [left, right] = [MARGIN / 2, MARGIN * 1.5 + length];
    placeLine(line, left, MARGIN, y + axis, right);
    const next = lines[index + 1];
    const back = y + height + GAP.rows / 2;
    // The arrowhead tells the way back to the next line from the rail of a parallel.
    if (next)
      wires.push(
        `V${back}H${left}V${y + height + GAP.rows + lineOf(next).axis}M${(left + right) / 2} ${back - 4}l-6 4l6 4`,
      );
    y += height + (next ? GAP.rows : MARGIN / 2);
    width = Math.max(width, right + MARGIN / 2);
  });
  return { nodes, wires: wires.join(""), width, height: y };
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
