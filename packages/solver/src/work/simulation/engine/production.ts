import type { System } from "../../system/system";
import type { Standby } from "./standby";
import { UP } from "./states";
import type { Structure } from "./structure";

/** The share of the demand that each gate meets, recomputed only along the paths that changed. */
export class Production {
  /** By gate; the root's is first. */
  readonly flow: Float64Array;
  private readonly stale: Uint8Array;
  private readonly capacity: Float64Array;

  constructor(
    { units }: System,
    private readonly structure: Structure,
    private readonly standby: Standby | undefined,
  ) {
    this.flow = new Float64Array(structure.gates.length);
    this.stale = new Uint8Array(structure.gates.length);
    this.capacity = Float64Array.from(units, ({ capacity }) => capacity);
  }

  reset(): void {
    this.stale.fill(1);
  }

  /** Notes that a unit went down or came back. */
  touch(unit: number): void {
    const { firstHolder, holders, parent } = this.structure;
    for (let edge = firstHolder[unit]; edge < firstHolder[unit + 1]; edge++) {
      for (let gate = holders[edge]; gate >= 0; gate = parent[gate]) this.stale[gate] = 1;
    }
  }

  update(gate = 0): void {
    if (this.stale[gate] === 0) return;
    const { structure, standby } = this;
    const { type, capacity } = structure.gates[gate];
    const children = structure.children[gate];
    let least = 1;
    let total = 0;
    for (let place = 0; place < children.length; place++) {
      const child = children[place];
      if (child >= 0) this.update(child);
      const flow = child >= 0 ? this.flow[child] : structure.state[~child] === UP ? this.capacity[~child] : 0;
      if (flow < least) least = flow;
      if (!standby || standby.isRunning(gate, place)) total += flow;
    }
    this.flow[gate] = structure.slack[gate] < 0 ? 0 : Math.min(1, capacity, type === "series" ? least : total);
    this.stale[gate] = 0;
  }
}
