import type { Gate, Node, System } from "../../system/system";
import { NONE } from "./plant";
import { UP } from "./states";

/** The block diagram's state, kept by counting: a change climbs only as far as it flips gates. */
export class Structure {
  /** Each before its children; the root is 0. */
  readonly gates: Gate[] = [];
  /** By gate: a gate's number, or `~unit`. */
  readonly children: Int32Array[] = [];
  readonly parent: Int32Array;
  /** By unit: `UP`, or why it is down. */
  readonly state: Int8Array;
  /** The gates that hold a unit are `holders` from `firstHolder[unit]` to the next unit's. */
  readonly firstHolder: Int32Array;
  readonly holders: Int32Array;
  /** By gate: how many more children may go down before it does. Negative while it is down. */
  readonly slack: Int32Array;
  private readonly fullSlack: Int32Array;

  constructor({ root, units }: System) {
    const parents: number[] = [];
    const holders = units.map((): number[] => []);
    const add = (node: Node, parent: number): number => {
      if (typeof node === "number") {
        holders[node].push(parent);
        return ~node;
      }
      const gate = this.gates.push(node) - 1;
      parents.push(parent);
      this.children[gate] = Int32Array.from(node.of, (part) => add(part, gate));
      return gate;
    };
    add(root, NONE);
    this.parent = Int32Array.from(parents);
    this.holders = Int32Array.from(holders.flat());
    this.firstHolder = new Int32Array(units.length + 1);
    for (const [unit, { length }] of holders.entries()) this.firstHolder[unit + 1] = this.firstHolder[unit] + length;
    this.fullSlack = Int32Array.from(this.gates, ({ of, need }) => of.length - need);
    this.slack = this.fullSlack.slice();
    this.state = new Int8Array(units.length);
  }

  reset(): void {
    for (let gate = 0; gate < this.slack.length; gate++) this.slack[gate] = this.fullSlack[gate];
    for (let unit = 0; unit < this.state.length; unit++) this.state[unit] = UP;
  }

  isUp(child: number): boolean {
    return child < 0 ? this.state[~child] === UP : this.slack[child] >= 0;
  }

  lose(unit: number): void {
    const { firstHolder, holders, slack, parent } = this;
    for (let edge = firstHolder[unit]; edge < firstHolder[unit + 1]; edge++) {
      for (let gate = holders[edge]; gate >= 0 && --slack[gate] === -1; ) gate = parent[gate];
    }
  }

  regain(unit: number): void {
    const { firstHolder, holders, slack, parent } = this;
    for (let edge = firstHolder[unit]; edge < firstHolder[unit + 1]; edge++) {
      for (let gate = holders[edge]; gate >= 0 && ++slack[gate] === 0; ) gate = parent[gate];
    }
  }

  /** Whether the system is down whenever the unit is. Ask while everything is up. */
  isVital(unit: number): boolean {
    this.lose(unit);
    const vital = this.slack[0] < 0;
    this.regain(unit);
    return vital;
  }

  /** Whether the unit is down, and so is every gate from it to the root. */
  holdsSystemDown(unit: number): boolean {
    if (this.state[unit] === UP) return false;
    for (let edge = this.firstHolder[unit]; edge < this.firstHolder[unit + 1]; edge++) {
      let gate = this.holders[edge];
      while (gate >= 0 && this.slack[gate] < 0) gate = this.parent[gate];
      if (gate < 0) return true;
    }
    return false;
  }

  /** Of the units that hold a down gate down, the one that has been down the longest. */
  longestDown(gate: number, since: Float64Array): number {
    const children = this.children[gate];
    let longest = NONE;
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      if (this.isUp(child)) continue;
      const unit = child < 0 ? ~child : this.longestDown(child, since);
      if (longest === NONE || since[unit] < since[longest]) longest = unit;
    }
    return longest;
  }
}
