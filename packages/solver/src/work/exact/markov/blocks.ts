import { type Gate, type Node, type System, unitsIn } from "../../system/system";
import { DUTY, PHASE, type State } from "./state";

/** Reads the block diagram in a state. */
export class Blocks {
  /** Each standby block, with the place of its first member in `State.duties`. */
  readonly standbys = new Map<Gate, number>();
  /** By unit: the standby blocks above each of its appearances, the innermost first. */
  readonly above: Gate[][];
  readonly firstDuties: number[] = [];
  private readonly inStructure: Set<number>;

  constructor(private readonly system: System) {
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
    let working = 0;
    for (const part of node.of) if (this.isUp(state, part) && ++working >= node.need) return true;
    return node.need === 0;
  }

  private runs(state: State, gate: Gate, place: number): boolean {
    const first = this.standbys.get(gate);
    return first === undefined || state.duties[first + place] === DUTY.running;
  }

  /** The share of the demand that is met. */
  production(state: State, node: Node = this.system.root): number {
    if (!this.isUp(state, node)) return 0;
    if (typeof node === "number") return this.system.units[node].capacity;
    const flows = node.of.map((part, place) => (this.runs(state, node, place) ? this.production(state, part) : 0));
    const flow = node.type === "series" ? flows.reduce((a, b) => Math.min(a, b), 1) : flows.reduce((a, b) => a + b, 0);
    return Math.min(1, node.capacity, flow);
  }

  /** By unit: how fast it ages if it is up. One that appears twice ages as its busiest appearance does. */
  speeds(state: State): number[] {
    const speeds: number[] = this.system.units.map((_, unit) => (this.inStructure.has(unit) ? 0 : 1));
    const visit = (node: Node, speed: number): void => {
      if (typeof node === "number") speeds[node] = Math.max(speeds[node], speed);
      else
        for (const [place, part] of node.of.entries())
          visit(part, this.runs(state, node, place) ? speed : speed * node.dormantAgeing);
    };
    visit(this.system.root, 1);
    const stopped = !this.isUp(state);
    return speeds.map((speed, unit) => (stopped && !this.system.units[unit].agesWhileDown ? 0 : speed));
  }

  /** The unit of a working member that takes its failure to start. */
  starter(state: State, node: Node): number {
    return typeof node === "number"
      ? node
      : this.starter(state, node.of.find((part) => this.isUp(state, part)) ?? node.of[0]);
  }
}
