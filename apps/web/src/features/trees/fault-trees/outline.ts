import type { JsonObject } from "@meantime/model";
import { type Entry, toTyped } from "../../../study/entries";
import { entriesOf, textsOf } from "../raw";

export const BOX = { width: 120, height: 46 };
export const SPACING = { across: 130, down: 122 };
const MARGIN = 12;
/** A tree opens with about this many nodes in view, and never shows more than the most. */
const FIRST_NODES = 30;
const MOST_NODES = 4000;

/** A tree's logic, with the events of every tree, which it may use. */
export interface Logic {
  top: string;
  gates: Map<string, Entry>;
  events: Map<string, { entry: Entry; tree: string }>;
  /** The top, then what nothing leads to, so that nothing is out of sight. */
  roots: string[];
}

export const inputsOf = (gate: JsonObject | undefined): string[] => textsOf(gate?.inputs);

export function logicOf(tree: Entry, trees: Entry[]): Logic {
  const gates = new Map(entriesOf(tree.gates).map((gate) => [gate.id, gate]));
  const events = new Map(
    [...trees, tree].flatMap((one) => entriesOf(one.events).map((entry) => [entry.id, { entry, tree: one.id }])),
  );
  const top = toTyped(tree.top);
  const used = new Set([top, ...[...gates.values()].flatMap(inputsOf)]);
  const loose = [...gates.keys(), ...entriesOf(tree.events).map(({ id }) => id)].filter((id) => !used.has(id));
  return { top, gates, events, roots: [top, ...loose] };
}

/** The gates under `starts`, nearest first, each with the gate through which it is first reached. */
export function reach({ gates }: Logic, starts: string[]): Map<string, string | undefined> {
  const parents = new Map<string, string | undefined>(starts.map((id) => [id, undefined]));
  for (const id of parents.keys())
    for (const input of inputsOf(gates.get(id))) if (!parents.has(input)) parents.set(input, id);
  return parents;
}

/** The gates that are open at first: from the top down, for as long as the drawing stays small. */
export function firstOpen(logic: Logic): Set<string> {
  const open = new Set([logic.top]);
  let count = inputsOf(logic.gates.get(logic.top)).length;
  for (const [id, parent] of reach(logic, logic.roots)) {
    const { length } = inputsOf(logic.gates.get(id));
    if (
      open.has(id) ||
      (parent !== undefined && !open.has(parent)) ||
      count + length > FIRST_NODES ||
      length > FIRST_NODES / 3
    )
      continue;
    open.add(id);
    count += length;
  }
  return open;
}

/** The gates above these gates and events, as they are drawn. */
export function gatesAbove(logic: Logic, ids: string[]): Set<string> {
  const parents = reach(logic, logic.roots);
  const above = new Set<string>();
  for (const id of ids)
    for (let gate = parents.get(id); gate !== undefined && !above.has(gate); gate = parents.get(gate)) above.add(gate);
  return above;
}

export interface TreeNode {
  /** Its parent's id and its own, which name its place. */
  key: string;
  id: string;
  parent?: TreeNode;
  children: TreeNode[];
  /** A gate that is drawn in full elsewhere. */
  repeated: boolean;
  folded: boolean;
  x: number;
  y: number;
}

export const keyOf = (parent: string | undefined, id: string): string => JSON.stringify([parent ?? null, id]);

/** Packs subtrees side by side as closely as their outlines allow, with each gate over its inputs (Reingold and Tilford). */
function place(nodes: TreeNode[], roots: TreeNode[]): void {
  const outlines = new Map<TreeNode, [left: number, right: number][]>();
  const pack = (row: TreeNode[]): [number, number][] => {
    const whole: [number, number][] = [];
    for (const node of row) {
      const outline = outlines.get(node) ?? [];
      node.x = outline.reduce(
        (least, [left], depth) => (whole[depth] ? Math.max(least, whole[depth][1] - left + 1) : least),
        0,
      );
      for (const [depth, [left, right]] of outline.entries())
        whole[depth] = [whole[depth]?.[0] ?? left + node.x, right + node.x];
      outlines.delete(node);
    }
    const middle = (row.at(-1)?.x ?? 0) / 2;
    for (const node of row) node.x -= middle;
    return whole.map(([left, right]) => [left - middle, right - middle]);
  };
  for (const node of nodes.toReversed()) outlines.set(node, [[0, 0], ...pack(node.children)]);
  const leftmost = pack(roots).reduce((least, [left]) => Math.min(least, left), 0);
  for (const node of nodes) {
    node.x = node.x * SPACING.across + (node.parent?.x ?? MARGIN + BOX.width / 2 - leftmost * SPACING.across);
    node.y = node.parent ? node.parent.y + SPACING.down : MARGIN;
  }
}

/** The nodes in view, parents first. A gate with several parents is drawn in full once, at its highest place. */
export function layOut(
  logic: Logic,
  isOpen: (gate: string) => boolean,
): { nodes: TreeNode[]; width: number; height: number } {
  const drawn = new Set<string>();
  const nodeOf = (id: string, parent?: TreeNode): TreeNode => {
    const repeated = inputsOf(logic.gates.get(id)).length > 0 && drawn.has(id);
    drawn.add(id);
    return { key: keyOf(parent?.id, id), id, parent, children: [], repeated, folded: false, x: 0, y: 0 };
  };
  const roots = logic.roots.slice(0, MOST_NODES).map((id) => nodeOf(id));
  const nodes = [...roots];
  for (const node of nodes) {
    const inputs = node.repeated ? [] : [...new Set(inputsOf(logic.gates.get(node.id)))];
    node.folded = inputs.length > 0 && (!isOpen(node.id) || nodes.length + inputs.length > MOST_NODES);
    node.children = node.folded ? [] : inputs.map((id) => nodeOf(id, node));
    nodes.push(...node.children);
  }
  place(nodes, roots);
  const furthest = (key: "x" | "y"): number => nodes.reduce((most, node) => Math.max(most, node[key]), 0);
  return { nodes, width: furthest("x") + BOX.width / 2 + MARGIN, height: furthest("y") + SPACING.down - MARGIN };
}
