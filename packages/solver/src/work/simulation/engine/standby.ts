import type { Draws } from "../random/draws";
import type { Ageing } from "./ageing";
import { NONE, type Plant } from "./plant";
import type { Recorder } from "./recorder";
import { UP } from "./states";
import type { Structure } from "./structure";

const RUNNING = 0;
const DORMANT = 1;
const OUT = 2;

/** Which members of each standby block run, and so how fast their units age. */
export class Standby {
  /** By gate, for standby gates: each member's status. */
  private readonly status: (Uint8Array | undefined)[];
  private readonly startFailure: Float64Array;
  /** By gate: its place among its parent's children. By unit: the same for each of its appearances. */
  private readonly gatePlace: Int32Array;
  private readonly unitPlaces: [gate: number, place: number][][];
  private readonly unitsUnder: number[][];
  private readonly touched: Uint8Array;
  private readonly pending: Int32Array;
  private pendingCount = 0;

  constructor(
    private readonly plant: Plant,
    private readonly structure: Structure,
    private readonly ageing: Ageing,
    private readonly draws: Draws,
    private readonly recorder: Recorder | undefined,
    private readonly failToStart: (unit: number) => void,
  ) {
    const { gates, children } = structure;
    this.status = gates.map(({ type, of }) => (type === "standby" ? new Uint8Array(of.length) : undefined));
    this.startFailure = Float64Array.from(gates, ({ startFailure }) => startFailure);
    this.gatePlace = new Int32Array(gates.length);
    this.unitPlaces = plant.system.units.map(() => []);
    for (const [gate, members] of children.entries()) {
      for (const [place, child] of members.entries()) {
        if (child < 0) this.unitPlaces[~child].push([gate, place]);
        else this.gatePlace[child] = place;
      }
    }
    const under = (child: number): number[] => (child < 0 ? [~child] : [...children[child]].flatMap(under));
    this.unitsUnder = gates.map((_, gate) => (this.status[gate] ? under(gate) : []));
    this.touched = new Uint8Array(gates.length);
    this.pending = new Int32Array(gates.length);
  }

  isRunning(gate: number, place: number): boolean {
    const status = this.status[gate];
    return !status || status[place] === RUNNING;
  }

  /** Call it before the units start to age. */
  reset(): void {
    for (let gate = 0; gate < this.status.length; gate++)
      this.status[gate]?.fill(DORMANT).fill(RUNNING, 0, this.structure.gates[gate].need);
    for (let unit = 0; unit < this.unitPlaces.length; unit++) this.setSpeed(unit, false);
  }

  /** Notes that a unit went down or came back. */
  touch(unit: number): void {
    const places = this.unitPlaces[unit];
    for (let index = 0; index < places.length; index++) {
      for (let gate = places[index][0]; gate >= 0; gate = this.structure.parent[gate]) {
        if (!this.status[gate] || this.touched[gate] === 1) continue;
        this.touched[gate] = 1;
        this.pending[this.pendingCount++] = gate;
      }
    }
  }

  /** Calls on spares once everything that an event takes down is down. */
  settle(): void {
    while (this.pendingCount > 0) {
      const gate = this.pending[--this.pendingCount];
      this.touched[gate] = 0;
      const status = this.status[gate];
      if (status) this.fill(gate, status);
      const units = this.unitsUnder[gate];
      for (let index = 0; index < units.length; index++)
        this.setSpeed(units[index], this.structure.state[units[index]] === UP);
    }
  }

  private fill(gate: number, status: Uint8Array): void {
    const { structure } = this;
    const members = structure.children[gate];
    let short = structure.gates[gate].need;
    for (let place = 0; place < members.length; place++) {
      if (!structure.isUp(members[place])) status[place] = OUT;
      else if (status[place] === RUNNING) short--;
    }
    for (let place = 0; place < members.length; place++) {
      if (status[place] !== OUT || !structure.isUp(members[place])) continue;
      status[place] = short-- > 0 ? RUNNING : DORMANT;
    }
    for (let place = 0; place < members.length && short > 0; place++) {
      if (status[place] !== DORMANT || !structure.isUp(members[place])) continue;
      const unit = this.firstWorking(members[place]);
      if (this.plant.start[unit] !== NONE && this.draws.chance(this.plant.start[unit], this.startFailure, gate))
        this.failToStart(unit);
      status[place] = structure.isUp(members[place]) ? RUNNING : OUT;
      if (status[place] === RUNNING) short--;
    }
  }

  /** The unit that takes a member's failure to start. */
  private firstWorking(member: number): number {
    let node = member;
    while (node >= 0) {
      const children = this.structure.children[node];
      let place = 0;
      while (!this.structure.isUp(children[place])) place++;
      node = children[place];
    }
    return ~node;
  }

  /** A unit that appears twice ages as fast as its busiest appearance. */
  private setSpeed(unit: number, ageing: boolean): void {
    const places = this.unitPlaces[unit];
    let fastest = places.length === 0 ? 1 : 0;
    let runs = places.length === 0;
    for (let index = 0; index < places.length; index++) {
      let speed = 1;
      let dormant = false;
      for (let gate = places[index][0], place = places[index][1]; gate >= 0; gate = this.structure.parent[gate]) {
        if (!this.isRunning(gate, place)) {
          speed *= this.structure.gates[gate].dormantAgeing;
          dormant = true;
        }
        place = this.gatePlace[gate];
      }
      fastest = Math.max(fastest, speed);
      runs ||= !dormant;
    }
    if (this.structure.state[unit] === UP) this.recorder?.setDormant(unit, !runs);
    if (fastest === this.ageing.speed[unit]) return;
    if (ageing) this.ageing.pause(unit);
    this.ageing.speed[unit] = fastest;
    if (ageing) this.ageing.resume(unit);
  }
}
