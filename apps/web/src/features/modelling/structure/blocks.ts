import { formatPath, isObject, type Json, type JsonObject } from "@meantime/model";
import { linksOf, networkOf, withLinks } from "./network";

// A block is the study's own spelling of it: an item's id, a tank, or a gate with a list of blocks.
// A network is a gate whose blocks are those that its links run through.
export const GATE_KINDS = ["series", "parallel", "atLeast", "standby", "network"] as const;
export type GateKind = (typeof GATE_KINDS)[number];

/** A block's position at each level, from the root down. */
export type Address = readonly number[];

/** Before and after are in series with a block; above and below, alongside it. */
export type Side = "before" | "after" | "above" | "below" | "inside";

const listKey = (kind: GateKind): string => (kind === "atLeast" ? "of" : kind);
export const isInside = (inner: Address, outer: Address): boolean =>
  outer.length <= inner.length && outer.every((step, depth) => step === inner[depth]);

export function kindOf(block: Json | undefined): GateKind | undefined {
  return isObject(block)
    ? (GATE_KINDS.find((kind) => kind in block) ?? ("of" in block ? "atLeast" : undefined))
    : undefined;
}

/** The id of the tank that a block stands for. */
export function tankOf(block: Json | undefined): string | undefined {
  return isObject(block) && block.buffer != null ? String(block.buffer) : undefined;
}

export function childrenOf(block: Json | undefined): Json[] {
  const kind = kindOf(block);
  if (kind === "network") return linksOf(block).map(({ through }) => through ?? null);
  const list = kind && (block as JsonObject)[listKey(kind)];
  return Array.isArray(list) ? list : [];
}

/** The path from a gate to one of its blocks. */
export function stepTo(gate: Json, position: number): string {
  const kind = kindOf(gate) ?? "series";
  if (kind !== "network") return formatPath([listKey(kind), position]);
  return formatPath([kind, String(linksOf(gate)[position].id ?? position), "through"]);
}

function withChildren(gate: Json, children: Json[]): Json {
  const kind = kindOf(gate) ?? "series";
  return kind === "network" ? withLinks(gate, children) : { ...(gate as JsonObject), [listKey(kind)]: children };
}

export function gateOf(kind: GateKind, children: Json[]): JsonObject {
  if (kind === "network") return networkOf(children, "in series");
  if (kind === "standby") return { standby: children, revert: true };
  return kind === "atLeast" ? { atLeast: Math.max(1, children.length - 1), of: children } : { [kind]: children };
}

export function blockAt(root: Json, address: Address): Json | undefined {
  return address.reduce<Json | undefined>((block, step) => childrenOf(block)[step], root);
}

/** The ids that a block names, with repeats. */
export function itemsOf(block: Json): string[] {
  return typeof block === "object" ? childrenOf(block).flatMap(itemsOf) : [String(block)];
}

/** Its items and tanks, in order. */
export function leavesOf(block: Json): Json[] {
  return kindOf(block) ? childrenOf(block).flatMap(leavesOf) : [block];
}

export function mapLeaves(block: Json, change: (leaf: Json) => Json): Json {
  if (!kindOf(block)) return change(block);
  const children = childrenOf(block).map((child) => mapLeaves(child, change));
  return withChildren(block, children);
}

export function mapItems(block: Json, change: (id: string) => Json): Json {
  return mapLeaves(block, (leaf) => (typeof leaf === "object" ? leaf : change(String(leaf))));
}

function replace(root: Json, address: Address, change: (block: Json) => Json): Json {
  if (address.length === 0) return change(root);
  const [step, ...rest] = address;
  return withChildren(root, childrenOf(root).with(step, replace(childrenOf(root)[step], rest, change)));
}

/** Drops the gaps (nulls) that a removal leaves. A plain gate that is left with one block gives way to it. */
function closeGaps(block: Json): Json {
  const kind = kindOf(block);
  if (!kind) return block;
  const before = childrenOf(block);
  const closed = before.map(closeGaps);
  const after = closed.filter((child) => child !== null);
  if (after.length === 0) return null;
  if (kind === "network") {
    const links = linksOf(withLinks(block, closed)).filter(({ through }) => through !== null);
    return { ...(block as JsonObject), network: links };
  }
  const plain = (kind === "series" || kind === "parallel") && !(block as JsonObject).name;
  return plain && after.length === 1 && before.length > 1 ? after[0] : withChildren(block, after);
}

/** In the diagram's order, and without those that lie inside another of them. */
export function outermost(addresses: readonly Address[]): Address[] {
  const keys = new Map(addresses.map((address) => [String(address), address]));
  const order = (a: Address, b: Address): number => a.map((step, depth) => step - b[depth]).find(Boolean) ?? 0;
  return [...keys.values()]
    .filter((address) => !address.some((_, depth) => keys.has(String(address.slice(0, depth)))))
    .toSorted(order);
}

const leaveGaps = (root: Json, addresses: readonly Address[]): Json =>
  outermost(addresses).reduce<Json>((block, address) => replace(block, address, () => null), root);

/** Undefined if nothing is left. */
export function remove(root: Json, addresses: readonly Address[]): Json | undefined {
  return closeGaps(leaveGaps(root, addresses)) ?? undefined;
}

export function withoutItems(root: Json, gone: ReadonlySet<string>): Json | undefined {
  return closeGaps(mapItems(root, (id) => (gone.has(id) ? null : id))) ?? undefined;
}

export function withoutTank(root: Json, id: string): Json | undefined {
  return closeGaps(mapLeaves(root, (leaf) => (tankOf(leaf) === id ? null : leaf))) ?? undefined;
}

export function insert(root: Json, target: Address, side: Side, blocks: Json[]): Json {
  const inSeries = side === "before" || side === "after";
  const first = side === "before" || side === "above";
  const runsThatWay = (block: Json | undefined): boolean =>
    kindOf(block) !== undefined && kindOf(block) !== "network" && (kindOf(block) === "series") === inSeries;
  const around = (list: Json[]): Json[] => (first ? [...blocks, ...list] : [...list, ...blocks]);
  if (side === "inside" || (target.length === 0 && runsThatWay(root)))
    return replace(root, target, (gate) => withChildren(gate, around(childrenOf(gate))));
  const parent = target.slice(0, -1);
  if (target.length === 0 || !runsThatWay(blockAt(root, parent)))
    return replace(root, target, (block) => gateOf(inSeries ? "series" : "parallel", around([block])));
  return replace(root, parent, (gate) =>
    withChildren(gate, childrenOf(gate).toSpliced(target[target.length - 1] + Number(!first), 0, ...blocks)),
  );
}

export function move(root: Json, addresses: readonly Address[], target: Address, side: Side): Json {
  if (addresses.some((address) => isInside(target, address))) return root;
  const blocks = outermost(addresses).map((address) => blockAt(root, address) ?? null);
  return closeGaps(insert(leaveGaps(root, addresses), target, side, blocks));
}

/** Puts blocks into a new gate, where the first of them was. */
export function wrap(root: Json, addresses: readonly Address[], kind: GateKind): Json {
  const [first, ...rest] = outermost(addresses);
  const gate = gateOf(
    kind,
    [first, ...rest].map((address) => blockAt(root, address) ?? null),
  );
  return closeGaps(replace(leaveGaps(root, rest), first, () => gate));
}

export function changeKind(root: Json, address: Address, kind: GateKind): Json {
  return replace(root, address, (gate) => {
    const { name } = gate as JsonObject;
    if (kindOf(gate) === kind) return gate;
    const children = childrenOf(gate);
    const changed =
      kind === "network" && kindOf(gate) !== "series" ? networkOf(children, "side by side") : gateOf(kind, children);
    return { ...(name === undefined ? {} : { name }), ...changed };
  });
}

/** Puts a gate's blocks in its place. */
export function unwrapGate(root: Json, address: Address): Json {
  const blocks = childrenOf(blockAt(root, address));
  // A link has room for one block.
  if (address.length === 0 || kindOf(blockAt(root, address.slice(0, -1))) === "network")
    return replace(root, address, () => (address.length > 0 && blocks.length === 1 ? blocks[0] : { series: blocks }));
  return replace(root, address.slice(0, -1), (gate) =>
    withChildren(gate, childrenOf(gate).toSpliced(address[address.length - 1], 1, ...blocks)),
  );
}

/** Moves a block one place among its neighbours; undefined at either end. */
export function shift(root: Json, address: Address, by: 1 | -1): { root: Json; address: Address } | undefined {
  const parent = address.slice(0, -1);
  const from = address.at(-1);
  const list = childrenOf(blockAt(root, parent));
  if (from === undefined || list[from + by] === undefined) return undefined;
  return {
    root: replace(root, parent, (gate) =>
      withChildren(gate, list.with(from, list[from + by]).with(from + by, list[from])),
    ),
    address: [...parent, from + by],
  };
}
