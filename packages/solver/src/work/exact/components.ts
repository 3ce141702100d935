import { sum } from "../../math/sorted";
import { hasProfile } from "../system/demand";
import { COINCIDENCE, hasPartialCapacity, type LifeCause, type System } from "../system/system";
import { type Cycle, cycleOf, needsRenewal, waysOf } from "./cycle";
import { Flow } from "./flow/evaluate";
import { keyBeyond } from "./refusal";
import { DiagramBuilder } from "./structure/builder";
import { decisive } from "./structure/decisive";
import { type Diagram, StructureTooLarge } from "./structure/diagram";
import { simplified } from "./structure/simplify";

/** A unit, or a replacement group, which goes down and comes back as one. */
interface Component {
  /** Each with the place of its item, and what one of its failures costs on average. */
  causes: { item: number; cost: number }[];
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
  flow?: Flow;
  /** Undefined where a repair can save the system from going down, which these methods do not follow. */
  reliability?: number;
}

function meanCost({ cost, branches }: LifeCause): number {
  return cost + sum(branches.map(({ cause, share }) => share * (cause.cost - cost)));
}

function reliabilityOf(horizon: number, cycles: Cycle[], state: Diagram, critical: Set<number>): number | undefined {
  if (cycles.some(({ repair, repairByCause }, index) => (repair ?? repairByCause) && !critical.has(index)))
    return undefined;
  const end = horizon * (1 - COINCIDENCE);
  return state.mean(
    Float64Array.from(cycles, ({ life }) => life.survival(end)),
    Float64Array.from(cycles, ({ life }) => life.cdf(end)),
  );
}

/** The cycle of each of these units or groups, or a clause that says why one has none. */
function cyclesOf({ units }: System, memberships: number[][]): Cycle[] | string {
  const known = new Map<string, Cycle>();
  const cycles: Cycle[] = [];
  for (const members of memberships) {
    const ways = waysOf(members.map((unit) => units[unit]));
    if (typeof ways === "string") return ways;
    const key = JSON.stringify(ways);
    const cycle = known.get(key) ?? cycleOf(ways);
    const { id, name = id } = units[members[0]].item;
    if (typeof cycle === "string") return `"${name}" ${cycle}`;
    known.set(key, cycle);
    cycles.push(cycle);
  }
  return cycles;
}

/** The system as independent components, or a clause that says why it is not. */
export function asIndependent(system: System): Independent | string {
  const key = keyBeyond("renewal", system);
  if (key) return key;
  const { units, groups } = system;
  const root = simplified(system.root);
  const grouped = new Set(groups.flatMap((group) => group.units));
  const memberships = [
    ...groups.map((group) => group.units),
    ...units.flatMap((_, unit) => (grouped.has(unit) ? [] : [[unit]])),
  ];
  const componentOf = new Int32Array(units.length);
  for (const [index, members] of memberships.entries()) for (const unit of members) componentOf[unit] = index;
  const cycles = cyclesOf(system, memberships);
  if (typeof cycles === "string") return cycles;

  const sufficient = decisive(root, componentOf, true);
  const pausing = (unit: number): boolean =>
    !units[unit].agesWhileDown && !sufficient.has(componentOf[unit]) && units[unit].lives.length > 0;
  const paused = units.find((_, unit) => pausing(unit))?.item;
  const mixed = memberships.some(
    (members) => members.some(pausing) && members.some((unit) => units[unit].agesWhileDown),
  );
  const failing = cycles.filter(({ risks }) => risks.length > 0).length;
  if (paused && (mixed || (failing > 1 && cycles.some(needsRenewal))))
    return `"${paused.name ?? paused.id}" stops ageing while the system is down, so the items depend on each other`;

  const components = memberships.map(
    (members, index): Component => ({
      causes: members.flatMap((unit) => units[unit].lives).map((life) => ({ item: life.item, cost: meanCost(life) })),
      cycle: cycles[index],
      pauses: failing > 1 && members.some(pausing),
    }),
  );
  try {
    const state = new DiagramBuilder(componentOf).state(root);
    const hasFlow = hasPartialCapacity(system) || hasProfile(system.model.demand);
    return {
      system,
      components,
      state,
      flow: hasFlow ? new Flow(system, root, cycles, componentOf) : undefined,
      reliability: reliabilityOf(system.horizon, cycles, state, decisive(root, componentOf, false)),
    };
  } catch (error) {
    if (error instanceof StructureTooLarge) return "the structure is too large to evaluate exactly";
    throw error;
  }
}
