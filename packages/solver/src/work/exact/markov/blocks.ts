import { hasPath } from "@meantime/model";
import { pow } from "../../../math/elementary";
import { sum } from "../../../math/sorted";
import { type Gate, type Node, type System, unitsIn } from "../../system/system";
import { minimumCut } from "../structure/minimum-cut";
import { membersNeeded } from "../structure/simplify";
import type { Rates } from "./rates";
import { DUTY, PHASE, type State } from "./state";

/** Reads the block diagram in a state. */
export class Blocks {
  /** Each standby block, with the place of its first member in `State.duties`. */
  readonly standbys = new Map<Gate, number>();
  /** By unit: the standby blocks above each of its appearances, the innermost first. */
  readonly above: Gate[][];
  readonly firstDuties: number[] = [];
  private readonly inStructure: Set<number>;

  private readonly system: System;

  constructor(private readonly rates: Rates) {
    const { system } = rates;
    this.system = system;
    this.above = system.units.map(() => []);
    this.inStructure = new Set(unitsIn(system.root));
    this.survey(system.root, []);
  }

  private survey(gate: Gate, outer: Gate[]): void {
    const enclosing = gate.type === "standby" ? [gate, ...outer] : outer;
    if (gate.type === "standby") {
      this.standbys.set(gate, this.firstDuties.length);
      for (const place of gate.of.keys()) this.firstDuties.push(place < gate.need ? DUTY.running : DUTY.spare);
    }
    for (const part of gate.of) if (typeof part === "number") this.above[part].push(...enclosing);
    for (const part of gate.of) if (typeof part !== "number") this.survey(part, enclosing);
  }

  isUp(state: State, node: Node = this.system.root): boolean {
    if (typeof node === "number") return state.phases[node] === PHASE.up;
    if (node.network) return hasPath(node.network, (link) => this.isUp(state, node.of[link]));
    let working = 0;
    for (const part of node.of) if (this.isUp(state, part) && ++working >= membersNeeded(node)) return true;
    return node.need === 0;
  }

  private runs(state: State, gate: Gate, place: number): boolean {
    const first = this.standbys.get(gate);
    return first === undefined || state.duties[first + place] === DUTY.running;
  }

  /** What the node can carry, as a share of the peak demand. */
  flow(state: State, node: Node = this.system.root): number {
    if (!this.isUp(state, node)) return 0;
    const { peak } = this.system.model.demand;
    if (typeof node === "number") {
      const share = this.system.units[node].capacity / peak;
      const derate = sum(state.degraded[node].map((place) => this.rates.units[node].failures[place].cause.derate ?? 0));
      return Math.min(1, (share < Infinity ? share : 1) * Math.max(0, 1 - derate));
    }
    const flows = node.of.map((part, place) => (this.runs(state, node, place) ? this.flow(state, part) : 0));
    if (node.network)
      return Math.min(1, minimumCut(node.network, flows, { zero: 0, add: (a, b) => a + b, least: Math.min }));
    const flow = node.type === "series" ? flows.reduce((a, b) => Math.min(a, b), 1) : sum(flows);
    return Math.min(1, node.capacity / peak, flow);
  }

  /** How much faster the members of a block age for carrying the load of those that are down. */
  private strain(state: State, { of, loadExponent }: Gate): number {
    if (loadExponent === 0) return 1;
    return pow(of.length / Math.max(1, of.filter((part) => this.isUp(state, part)).length), loadExponent);
  }

  /** By unit: how fast it ages if it is up. One that appears twice ages as its busiest appearance does. */
  speeds(state: State): number[] {
    const speeds: number[] = this.system.units.map((_, unit) => (this.inStructure.has(unit) ? 0 : 1));
    const visit = (node: Node, speed: number): void => {
      if (typeof node === "number") speeds[node] = Math.max(speeds[node], speed);
      else {
        const running = speed * this.strain(state, node);
        for (const [place, part] of node.of.entries())
          visit(part, this.runs(state, node, place) ? running : speed * node.dormantAgeing);
      }
    };
    visit(this.system.root, 1);
    const stopped = !this.isUp(state);
    return speeds.map((speed, unit) => (stopped && !this.system.units[unit].agesWhileDown ? 0 : speed));
  }
}
