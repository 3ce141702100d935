import type { Distribution, Item, Model, Shock } from "@meantime/model";
import { exp, expm1 } from "../../math/elementary";

/** One way for a unit to go down. Copies of a unit share their causes. */
export interface Cause {
  /** Its place in `System.causes`. */
  index: number;
  kind: "life" | "shock" | "start" | "service";
  /** The item that it belongs to, as a place in `System.items`. */
  item: number;
  /** Names its random stream. */
  key: string;
  /** How its lost work divides among the item's modes. */
  modes: { id: string; share: number }[];
  /** The repair costs of the item and of the assemblies above it. */
  cost: number;
}

export interface LifeCause extends Cause {
  life: Distribution;
  copies: number;
}

/** What is up or down and restored as one: a copy of an item, with the parts that have no repair of their own. */
export interface Unit {
  /** The item's id, numbered if there are copies. */
  key: string;
  item: Item;
  lives: LifeCause[];
  /** Causes that are not ageing: a shock, a failure to start, and a preventive task or inspection. */
  shock?: Cause;
  start?: Cause;
  service?: Cause;
  agesWhileDown: boolean;
}

export interface Gate {
  type: "series" | "vote" | "standby";
  need: number;
  of: Node[];
  /** Caps the flow through it. */
  capacity: number;
  startFailure: number;
  dormantAgeing: number;
}

/** A gate, or a unit's place in `System.units`. */
export type Node = Gate | number;

/** A model as every work method sees it. Lists are in order of id, so the file's order changes nothing. */
export interface System {
  model: Model;
  horizon: number;
  /** The items that take part, each before its children, with its parent's place or -1. */
  items: { item: Item; parent: number }[];
  causes: Cause[];
  units: Unit[];
  root: Gate;
  groups: { id: string; units: number[] }[];
  shocks: (Shock & { units: number[] })[];
  /** Continuous, per hour, net of inflation. */
  discount: number;
  warnings: string[];
}

/** The share of the horizon within which two events are at one instant, whatever rounding did to them. */
export const COINCIDENCE = 1e-12;
/** y(t) is given at the ends of this many equal intervals. */
export const CURVE_INTERVALS = 256;

export function gatesIn(node: Node): Gate[] {
  return typeof node === "number" ? [] : [node, ...node.of.flatMap(gatesIn)];
}

export function unitsIn(node: Node): number[] {
  return typeof node === "number" ? [node] : node.of.flatMap(unitsIn);
}

/** Whether production can differ from being up. */
export function hasPartialCapacity({ root, units }: System): boolean {
  return units.some(({ item }) => item.capacity < 1) || gatesIn(root).some(({ capacity }) => capacity < 1);
}

/** Adds each item's figure to the assemblies above it, in place. */
export function rollUp({ items }: System, figures: Float64Array): void {
  for (let index = items.length - 1; index >= 0; index--) {
    if (items[index].parent >= 0) figures[items[index].parent] += figures[index];
  }
}

/** The present value of one unit an hour, from one time to another. */
export function presentHours(discount: number, from: number, to: number): number {
  return discount === 0 ? to - from : (-exp(-discount * from) * expm1(-discount * (to - from))) / discount;
}
