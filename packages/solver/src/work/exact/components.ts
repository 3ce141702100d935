import type { Distribution } from "@meantime/model";
import { constantRate, type TimeDistribution, timeDistribution } from "../../distributions";
import { exponential, NEVER } from "../../distributions/basic";
import { earliest, latest, type Risk } from "../../distributions/combined";
import { sum } from "../../math/sorted";
import { ruleBeyondRenewal } from "../system/rules";
import { COINCIDENCE, hasPartialCapacity, type LifeCause, type Node, type System, type Unit } from "../system/system";
import { type Diagram, DiagramBuilder, DiagramTooLarge } from "./diagram";

/** The distributions of one cycle of life and repair. Components that are alike share it. */
export interface Cycle {
  life: TimeDistribution;
  /** Undefined if it is never restored. */
  repair?: TimeDistribution;
  /** One for each of the component's causes. */
  risks: Risk[];
  /** Each cause's rate, if all are constant. */
  rates?: number[];
  repairRate?: number;
}

/** A unit, or a replacement group, which goes down and comes back as one. */
export interface Component {
  causes: LifeCause[];
  cycle: Cycle;
  /** It stops ageing while the system is down, and can be up then. */
  pauses: boolean;
}

/** A system whose state is a function of components that do not affect each other while it is up. */
export interface Independent {
  system: System;
  components: Component[];
  state: Diagram;
  /** Absent where production is the same as being up. */
  flow?: Diagram;
  /** Undefined where a repair can save the system from going down, which these methods do not follow. */
  reliability?: number;
}

function downTime({ item: { delay, repair } }: Unit): Distribution | undefined {
  const time: Distribution | undefined = repair && delay ? { type: "sum", of: [delay, repair] } : repair;
  return time && constantRate(time) === 0 ? undefined : time;
}

function cycleOf(causes: LifeCause[], repairs: (Distribution | undefined)[]): Cycle {
  const risks = causes.map(({ life, copies }) => ({ distribution: timeDistribution(life), copies }));
  const rates = causes.map(({ life, copies }) => (constantRate(life) ?? Number.NaN) * copies);
  const memoryless = !Number.isNaN(sum(rates));
  const restored = causes.length > 0 && repairs.every((repair) => repair !== undefined) ? repairs : undefined;
  return {
    risks,
    life: causes.length === 0 ? NEVER : memoryless ? exponential(sum(rates)) : earliest(risks),
    repair: restored && latest(restored.map(timeDistribution)),
    rates: memoryless ? rates : undefined,
    repairRate: !restored ? 0 : restored.length === 1 ? constantRate(restored[0]) : undefined,
  };
}

/** The components that by themselves keep the node up (`up`), or bring it down. */
function decisive(node: Node, componentOf: Int32Array, up: boolean): Set<number> {
  if (typeof node === "number") return new Set([componentOf[node]]);
  const votes = new Map<number, number>();
  for (const part of node.of) {
    for (const component of decisive(part, componentOf, up)) votes.set(component, (votes.get(component) ?? 0) + 1);
  }
  const enough = up ? node.need : node.of.length - node.need + 1;
  return new Set([...votes.keys()].filter((component) => (votes.get(component) ?? 0) >= enough));
}

function reliabilityOf(
  system: System,
  components: Component[],
  state: Diagram,
  componentOf: Int32Array,
): number | undefined {
  const critical = decisive(system.root, componentOf, false);
  if (components.some(({ cycle }, index) => cycle.repair && !critical.has(index))) return undefined;
  const end = system.horizon * (1 - COINCIDENCE);
  return state.mean(
    Float64Array.from(components, ({ cycle }) => cycle.life.survival(end)),
    Float64Array.from(components, ({ cycle }) => cycle.life.cdf(end)),
  );
}

/** The system as independent components, or a clause that says why it is not. */
export function asIndependent(system: System): Independent | string {
  const rule = ruleBeyondRenewal(system);
  if (rule) return rule;
  const { units, groups, root } = system;
  const grouped = new Set(groups.flatMap((group) => group.units));
  const memberships = [
    ...groups.map((group) => group.units),
    ...units.flatMap((_, unit) => (grouped.has(unit) ? [] : [[unit]])),
  ];
  const componentOf = new Int32Array(units.length);
  for (const [index, members] of memberships.entries()) for (const unit of members) componentOf[unit] = index;

  const sufficient = decisive(root, componentOf, true);
  const pausing = (unit: number): boolean =>
    !units[unit].agesWhileDown && !sufficient.has(componentOf[unit]) && units[unit].lives.length > 0;
  const restorable = (members: number[]): boolean =>
    members.every((unit) => downTime(units[unit])) && members.some((unit) => units[unit].lives.length > 0);
  const paused = units.find((_, unit) => pausing(unit));
  const mixed = memberships.some(
    (members) => members.some(pausing) && members.some((unit) => units[unit].agesWhileDown),
  );
  const failing = memberships.filter((members) => members.some((unit) => units[unit].lives.length > 0)).length;
  if (paused && (mixed || (failing > 1 && memberships.some(restorable)))) {
    return `"${paused.item.id}" stops ageing while the system is down, so the items depend on each other`;
  }

  const cycles = new Map<string, Cycle>();
  const components = memberships.map((members): Component => {
    const causes = members.flatMap((unit) => units[unit].lives);
    const repairs = members.map((unit) => downTime(units[unit]));
    const key = JSON.stringify([causes.map(({ life, copies }) => [life, copies]), repairs]);
    const cycle = cycles.get(key) ?? cycleOf(causes, repairs);
    cycles.set(key, cycle);
    return { causes, cycle, pauses: failing > 1 && members.some(pausing) };
  });
  try {
    const builder = new DiagramBuilder((unit) => componentOf[unit]);
    const state = builder.state(root);
    const flow = hasPartialCapacity(system) ? builder.flow(root, (unit) => units[unit].capacity) : undefined;
    return { system, components, state, flow, reliability: reliabilityOf(system, components, state, componentOf) };
  } catch (error) {
    if (error instanceof DiagramTooLarge) return "the structure is too large to evaluate exactly";
    throw error;
  }
}
