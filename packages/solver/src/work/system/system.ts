import {
  type Distribution,
  HOURS,
  type Item,
  type Model,
  type Shock,
  type Shutdown,
  type Tank,
  type Task,
} from "@meantime/model";
import { exp, expm1 } from "../../math/elementary";
import type { Warning } from "../warnings";

/** What it takes to put a failure right. */
export type Remedy = Pick<Item, "repair" | "delay" | "spare" | "crew" | "priority">;

/** One way for a unit to go down or to degrade. Copies of a unit share their causes. */
export interface Cause {
  /** Its place in `System.causes`. */
  index: number;
  /** `service` is the item's `preventive` and its inspections. */
  kind: "life" | "shock" | "start" | "service" | "task" | "shutdown";
  /** The item that it belongs to, as a place in `System.items`; -1 for a shutdown. */
  item: number;
  /** Names its random stream. */
  key: string;
  /** How its lost work divides among the item's modes. */
  modes: { id: string; share: number }[];
  /** Booked each time. For a failure, the repair costs of the mode or item and of the assemblies above it. */
  cost: number;
  /** For a mode that is put right in its own way: the unit's remedy, with the mode's keys in place of the item's. */
  remedy?: Remedy;
  /** For a degraded mode: the share of the capacity that it takes. */
  derate?: number;
  /** For a task or a shutdown. */
  plan?: Task | Shutdown;
}

/** A cause with every key, in one order. Objects that differ in shape would make the simulator's loop several times slower. */
export function causeOf(
  index: number,
  { kind, item, key, modes, cost, remedy, derate, plan }: Omit<Cause, "index">,
): Cause {
  return { index, cost, item, kind, key, modes, remedy, derate, plan };
}

export function isFailure({ kind }: Cause): boolean {
  return kind === "life" || kind === "shock" || kind === "start";
}

export interface LifeCause extends Cause {
  life: Distribution;
  copies: number;
  /**
   * Modes with rules of their own that take a share of this life's failures; the rest are this cause's. A constant
   * rate has none, since it divides into a life for each.
   */
  branches: { cause: Cause; share: number }[];
}

/** What is up or down and restored as one: a copy of an item, with the parts that have no repair of their own. */
export interface Unit {
  /** The item's id, numbered if there are copies. */
  key: string;
  item: Item;
  /** Its item's, in `System.items`. */
  place: number;
  lives: LifeCause[];
  /** Causes that are not ageing: a shock, a failure to start, and a preventive task or inspection. */
  shock?: Cause;
  start?: Cause;
  service?: Cause;
  tasks: (Cause & { plan: Task })[];
  /** In the demand's unit; Infinity if it limits nothing. */
  capacity: number;
  agesWhileDown: boolean;
}

/** Junctions are numbered from 0. Each link goes through the gate's member at its place. */
export interface Network {
  junctions: number;
  source: number;
  sink: number;
  links: { from: number; to: number; bothWays: boolean }[];
}

export interface Gate {
  /**
   * A `buffer` has one member, which fills its tank, and stands in a series with what draws on the tank.
   * `phases` is only ever the root, and is the one of its members that `System.phaseOfSeason` names.
   */
  type: "series" | "vote" | "standby" | "network" | "buffer" | "phases";
  /** The members that it needs, and for a standby block those that run. */
  need: number;
  /** With fewer members than it needs it goes on, and is down only when none works. */
  partLoad: boolean;
  of: Node[];
  /** Caps the flow through it, in the demand's unit; Infinity if it limits nothing. */
  capacity: number;
  /** For an assembly, whose capacity that is: its place in `System.items`. */
  item?: number;
  startFailure: number;
  dormantAgeing: number;
  revert: boolean;
  loadExponent: number;
  network?: Network;
  /** A place in `System.tanks`. */
  tank?: number;
}

/** A gate with every key, as for causes. What is left out is as in a plain series. */
export function gateOf(of: Node[], keys: Partial<Omit<Gate, "of">> = {}): Gate {
  const { type = "series", need = of.length, partLoad = false, capacity = Infinity, item, network, tank } = keys;
  const { startFailure = 0, dormantAgeing = 1, revert = false, loadExponent = 0 } = keys;
  return { type, need, partLoad, of, capacity, item, startFailure, dormantAgeing, revert, loadExponent, network, tank };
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
  shutdowns: (Shutdown & { units: number[]; cause: Cause })[];
  /** Those that stand in a structure. */
  tanks: Tank[];
  /** For each season, its structure's place among the root's members. Empty if there are no phases. */
  phaseOfSeason: number[];
  /** Continuous, per hour, net of inflation. */
  discount: number;
  warnings: Warning[];
}

/** The share of the horizon within which two events are at one instant, whatever rounding did to them. */
export const COINCIDENCE = 1e-12;
/** y(t) is given at the ends of this many equal intervals. */
export const CURVE_INTERVALS = 256;

/** Each gate before its members. */
function nodesIn(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  if (typeof node !== "number") for (const member of node.of) nodesIn(member, found);
  return found;
}

export function gatesIn(node: Node): Gate[] {
  return nodesIn(node).filter((inner) => typeof inner !== "number");
}

export function unitsIn(node: Node): number[] {
  return nodesIn(node).filter((inner) => typeof inner === "number");
}

/** The last year of a longer horizon holds the rest. */
const MAX_YEARS = 200;

export function yearsIn(horizon: number): number {
  return Math.min(MAX_YEARS, Math.ceil(horizon / HOURS.year));
}

/** Whether the flow of a system that is up can be below the peak demand. */
export function hasPartialCapacity({ root, units, causes, model }: System): boolean {
  const limits = ({ capacity }: Unit | Gate): boolean => capacity < model.demand.peak;
  return units.some(limits) || gatesIn(root).some(limits) || causes.some(({ derate }) => derate !== undefined);
}

/** An item's place in `System.items`, and those of the assemblies above it. */
export function withAssemblies({ items }: System, item: number): number[] {
  const chain: number[] = [];
  for (let place = item; place >= 0; place = items[place].parent) chain.push(place);
  return chain;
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
