import { type Gate, type Node, type System, unitsIn } from "../../system/system";
import type { Cycle } from "../cycle";
import { ComponentStates } from "../states";
import { DiagramBuilder, DOWN, type UnitFlow } from "../structure/builder";
import { StructureTooLarge } from "../structure/diagram";
import { membersNeeded } from "../structure/simplify";
import { append, type FlowDistribution, inSeries, merged, NO_OUTCOMES } from "./distribution";
import { type Effort, sumOfFlows } from "./sum";

/** Up to so many cases of the shared components, each case is worked out: by choice, and as a last resort. */
const FEW_CASES = 8;
const MOST_CASES = 256;

type Evaluate = (states: ComponentStates) => FlowDistribution;

/**
 * The distribution of a structure's flow, given its components' probabilities. Blocks that share no component combine
 * directly. Where they share a few, each state of those is taken in turn (Shannon's pivotal decomposition), and where
 * they share many, or form a mesh, a decision diagram does the same without repeating itself.
 */
export class Flow {
  readonly effort: Effort = { level: 0, isRounded: false, operations: 0 };
  readonly at: Evaluate;
  /** Of one evaluation, roughly in nanoseconds. */
  readonly cost: number;
  private readonly peak: number;

  constructor(
    private readonly system: System,
    root: Node,
    private readonly cycles: readonly Cycle[],
    private readonly componentOf: Int32Array,
  ) {
    this.peak = system.model.demand.peak;
    this.at = this.compile(root, new Set(), 1);
    this.at(ComponentStates.typical(cycles));
    this.cost = this.effort.operations + 200 * system.units.length;
  }

  /** Full, and in each degraded state. */
  private flowsOf(unit: number): { full: number; degraded: number[] } {
    const share = this.system.units[unit].capacity / this.peak;
    const left = ({ derate }: { derate: number }): number => (share < Infinity ? share : 1) * Math.max(0, 1 - derate);
    const degraded = this.cycles[this.componentOf[unit]].degraded.map((state) => Math.min(1, left(state)));
    return { full: Math.min(1, share), degraded };
  }

  /** `settled` are the components that a block above has fixed, in `cases` ways. */
  private compile(node: Node, settled: Set<number>, cases: number): Evaluate {
    if (typeof node === "number") return this.ofUnit(node);
    if (node.network) return this.byDiagram(node);
    const shared = this.sharedIn(node).filter((component) => !settled.has(component));
    const allCases = shared.reduce(
      (product, component) => product * (2 + this.cycles[component].degraded.length),
      cases,
    );
    if (shared.length > 0 && allCases > FEW_CASES) {
      try {
        return this.byDiagram(node);
      } catch (error) {
        if (!(error instanceof StructureTooLarge) || allCases > MOST_CASES) throw error;
      }
    }
    const fixed = shared.length > 0 ? new Set([...settled, ...shared]) : settled;
    const members = node.of.map((member) => this.compile(member, fixed, allCases));
    const limit: FlowDistribution = { down: 0, flows: [Math.min(1, node.capacity / this.peak)], masses: [1] };
    const combine: Evaluate = (states) => {
      const flows = members.map((member) => member(states));
      return node.type === "series"
        ? flows.reduce(inSeries, limit)
        : sumOfFlows(flows, membersNeeded(node), this.effort);
    };
    return shared.reduce(inEachState, combine);
  }

  private sharedIn({ of }: Gate): number[] {
    const seen = new Set<number>();
    const shared = new Set<number>();
    for (const member of of) {
      for (const component of new Set(unitsIn(member).map((unit) => this.componentOf[unit])))
        (seen.has(component) ? shared : seen).add(component);
    }
    return [...shared];
  }

  private ofUnit(unit: number): Evaluate {
    const component = this.componentOf[unit];
    const { full, degraded } = this.flowsOf(unit);
    const ascending = [...degraded.keys()].sort((a, b) => degraded[a] - degraded[b]);
    return (states) => {
      const found: FlowDistribution = { down: states.down[component], flows: [], masses: [] };
      for (const state of ascending) append(found, degraded[state], states.degraded[component][state]);
      append(found, full, states.full(component));
      return found;
    };
  }

  private byDiagram(gate: Gate): Evaluate {
    // After the components' own variables come those of their degraded states, each given that no earlier one holds.
    const firstVariable = [this.cycles.length];
    for (const { degraded } of this.cycles)
      firstVariable.push(firstVariable[firstVariable.length - 1] + degraded.length);
    const diagram = new DiagramBuilder(this.componentOf).flow(gate, this.peak, (unit): UnitFlow => {
      const { full, degraded } = this.flowsOf(unit);
      const first = firstVariable[this.componentOf[unit]];
      return { full, degraded: degraded.map((flow, state) => ({ variable: first + state, flow })) };
    });
    const up = new Float64Array(firstVariable[this.cycles.length]);
    const down = new Float64Array(up.length);
    return (states) => {
      up.set(states.up);
      down.set(states.down);
      for (const [component, degraded] of states.degraded.entries()) {
        for (let state = 0, left = states.up[component]; state < degraded.length; left -= degraded[state++]) {
          const variable = firstVariable[component] + state;
          down[variable] = left > 0 ? Math.min(1, degraded[state] / left) : 0;
          up[variable] = 1 - down[variable];
        }
      }
      this.effort.operations += 10 * diagram.size;
      const found: FlowDistribution = { down: 0, flows: [], masses: [] };
      for (const { value, mass } of diagram.outcomes(up, down)) {
        if (value === DOWN) found.down = mass;
        else append(found, value, mass);
      }
      return found;
    };
  }
}

function inEachState(evaluate: Evaluate, component: number): Evaluate {
  return (states) => {
    let list = NO_OUTCOMES;
    let down = 0;
    states.forEachCase(component, (probability) => {
      const found = evaluate(states);
      down += probability * found.down;
      list = merged(list, found, 0, probability);
    });
    return { down, flows: list.flows, masses: list.masses };
  };
}
