import { isWithin, type Json, type JsonObject } from "@meantime/model";
import type { Box } from "../../../ui/canvas";
import { type Address, childrenOf, type GateKind, kindOf, type Side, stepTo } from "../structure/blocks";
import { layOutNetwork, type NetworkLayout } from "./network-layout";

const BLOCK = { width: 148, height: 50 };
const GAP = { across: 18, down: 10 };
const FRAME = { side: 20, top: 26, bottom: 10 };
const MARGIN = 10;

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
  /** The bus bars of networks, and the points at which links join them. */
  junctions: (NetworkLayout["junctions"][number] & { joints: number[] })[];
  width: number;
  height: number;
}

interface Measured extends Omit<Placed, "x" | "y"> {
  /** The height at which the wire enters and leaves. */
  axis: number;
  children: Measured[];
  network?: NetworkLayout;
}

const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
const total = (values: number[], gap: number): number => values.reduce((a, b) => a + b + gap, -gap);

function contentOf(kind: GateKind, children: Measured[]): Pick<Measured, "width" | "height" | "axis"> {
  const widths = children.map(({ width }) => width);
  if (kind === "series") {
    const axis = most(children.map((child) => child.axis));
    const below = most(children.map((child) => child.height - child.axis));
    return { width: total(widths, GAP.across), height: axis + below, axis };
  }
  const heights = children.map((child) => child.height);
  const height = total(heights, GAP.down);
  const last = children[children.length - 1];
  return { width: most(widths), height, axis: (children[0].axis + height - last.height + last.axis) / 2 };
}

function measure(block: Json, address: Address, path: string, folded: ReadonlySet<string>): Measured {
  const kind = kindOf(block);
  const base = { key: String(address), address, path, block, kind };
  if (!kind || folded.has(base.key) || childrenOf(block).length === 0)
    return { ...base, ...BLOCK, axis: BLOCK.height / 2, solid: true, children: [] };
  const children = childrenOf(block).map((child, step) =>
    measure(child, [...address, step], path + stepTo(block, step), folded),
  );
  const network = kind === "network" ? layOutNetwork(block, children) : undefined;
  const content = network ?? contentOf(kind, children);
  return {
    ...base,
    children,
    network,
    solid: false,
    axis: content.axis + FRAME.top,
    width: content.width + 2 * FRAME.side,
    height: content.height + FRAME.top + FRAME.bottom,
  };
}

/** Gives measured blocks their places, and draws the wires between them. */
class Placer {
  readonly nodes: Placed[] = [];
  readonly wires: string[] = [];
  readonly junctions: Layout["junctions"] = [];

  /** Blocks from left to right, starting at `x`, on a wire at height `y` that runs from `from` to `to`. */
  line(blocks: Measured[], x: number, y: number, from: number, to: number): void {
    let wire = from;
    let left = x;
    for (const block of blocks) {
      this.wires.push(`M${wire} ${y}H${left}`);
      this.place(block, left, y - block.axis);
      wire = left + block.width;
      left = wire + GAP.across;
    }
    this.wires.push(`M${wire} ${y}H${to}`);
  }

  private place(measured: Measured, x: number, y: number): void {
    const { children, network, axis, ...node } = measured;
    const unframed =
      node.address.length === 0 && node.kind === "series" && !node.solid && !(node.block as JsonObject).name;
    if (!unframed) this.nodes.push({ ...node, x, y });
    if (network) this.network(measured, network, x, y);
    else if (node.kind === "series" && !node.solid) this.line(children, x + FRAME.side, y + axis, x, x + node.width);
    else this.branches(measured, x, y);
  }

  private branches({ children, axis, width }: Measured, x: number, y: number): void {
    const leftRail = x + FRAME.side / 2;
    const rightRail = x + width - FRAME.side / 2;
    let top = y + FRAME.top;
    for (const [index, child] of children.entries()) {
      this.line([child], x + (width - child.width) / 2, top + child.axis, leftRail, rightRail);
      const rail = `${top + child.axis}V${y + axis}`;
      if (index === 0 || index === children.length - 1)
        this.wires.push(`M${leftRail} ${rail}H${x}M${rightRail} ${rail}H${x + width}`);
      top += child.height + GAP.down;
    }
  }

  private network(
    { children, axis, width }: Measured,
    { links, junctions }: NetworkLayout,
    x: number,
    y: number,
  ): void {
    const left = x + FRAME.side;
    const top = y + FRAME.top;
    this.wires.push(`M${x} ${y + axis}H${left}M${x + width - FRAME.side} ${y + axis}H${x + width}`);
    for (const [index, link] of links.entries()) {
      const wire = top + link.wire;
      const start = left + link.x;
      const end = start + children[index].width;
      this.line(
        [children[index]],
        start,
        wire,
        left + Math.min(link.from, link.to),
        left + Math.max(link.from, link.to),
      );
      if (link.bothWays || link.to > link.from) this.wires.push(`M${end + 9} ${wire - 4}l6 4l-6 4`);
      if (link.bothWays || link.to < link.from) this.wires.push(`M${start - 9} ${wire - 4}l-6 4l6 4`);
    }
    for (const bar of junctions) {
      const joints = links.filter(({ from, to }) => from === bar.x || to === bar.x).map(({ wire }) => top + wire);
      this.junctions.push({ name: bar.name, x: left + bar.x, top: top + bar.top, bottom: top + bar.bottom, joints });
    }
  }
}

interface View {
  /** The structure's path in the study. */
  path?: string;
  /** The keys of the gates that are drawn as one block. */
  folded?: ReadonlySet<string>;
  /** Only this subsystem is drawn. */
  inside?: Address;
}

/** A series runs from left to right, and branches stand one above the other. */
export function layOut(root: Json, { path = "", folded = new Set(), inside = [] }: View = {}): Layout {
  const shown = inside.reduce(
    (outer, step) => ({ block: childrenOf(outer.block)[step], path: outer.path + stepTo(outer.block, step) }),
    { block: root, path },
  );
  const unfolded = new Set([...folded].filter((key) => inside.length === 0 || key !== String(inside)));
  const whole = measure(shown.block, inside, shown.path, unfolded);
  const width = whole.width + 2 * MARGIN;
  const placer = new Placer();
  placer.line([whole], MARGIN, MARGIN / 2 + whole.axis, 2, width - 2);
  const { nodes, wires, junctions } = placer;
  return { nodes, junctions, wires: wires.join(""), width, height: whole.height + 2 * MARGIN };
}

/** About the widest drawing whose text can still be read once it is fitted to a screen. */
const OVERSEEN = 1400;
const MOST_FOLDED = 40;

/** Which subsystems to fold so that a wide diagram can be seen at a glance: the widest first. `kept` stays in view. */
export function foldsToFit(root: Json, view: View, kept = ""): Set<string> {
  const { nodes, width } = layOut(root, { ...view, folded: undefined });
  const depth = (view.inside?.length ?? 0) + 1;
  const subsystems = nodes
    .filter((node) => !node.solid && node.address.length === depth && !isWithin(kept, node.path))
    .toSorted((a, b) => b.width - a.width);
  const folded = new Set<string>();
  for (let left = width; left > OVERSEEN && folded.size < Math.min(subsystems.length, MOST_FOLDED); ) {
    folded.add(subsystems[folded.size].key);
    left = layOut(root, { ...view, folded }).width;
  }
  return folded;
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
  const across = (x - node.x) / node.width - 0.5;
  const down = (y - node.y) / node.height - 0.5;
  const atEnd = node.solid ? Math.abs(across) > Math.abs(down) : (0.5 - Math.abs(across)) * node.width < FRAME.side / 2;
  return {
    node,
    side: atEnd ? (across < 0 ? "before" : "after") : !node.solid ? "inside" : down < 0 ? "above" : "below",
  };
}

/** The block that an arrow key leads to. Left and right go through all of them in turn. */
export function neighbour({ nodes }: Layout, from: Placed, key: string): Placed | undefined {
  const solid = nodes.filter((node) => node.solid);
  if (!from.solid) return nodes.slice(nodes.indexOf(from)).find((node) => node.solid);
  if (key === "ArrowLeft" || key === "ArrowRight") return solid[solid.indexOf(from) + (key === "ArrowRight" ? 1 : -1)];
  const sign = key === "ArrowDown" ? 1 : -1;
  const distance = (node: Placed): number => Math.abs(node.y - from.y) + 2 * Math.abs(node.x - from.x);
  return solid.filter((node) => sign * (node.y - from.y) >= BLOCK.height).sort((a, b) => distance(a) - distance(b))[0];
}
