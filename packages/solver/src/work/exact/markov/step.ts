import type { Cause, Gate, Node } from "../../system/system";
import type { Blocks } from "./blocks";
import type { Rates, RemedyRates } from "./rates";
import { DUTY, PHASE, type State } from "./state";

/** One transition: an event, and all that follows from it at the same instant. It changes `state` in place. */
export class Step {
  /** Booked during the step. */
  cost = 0;
  readonly failures: Cause[] = [];
  /** Standby blocks whose members have changed. */
  private readonly disturbed: Gate[] = [];

  constructor(
    private readonly rates: Rates,
    private readonly blocks: Blocks,
    readonly state: State,
    /** Decides a matter of chance. The caller goes through every answer. */
    private readonly chance: (probability: number) => boolean,
  ) {}

  private remedyOf(unit: number): RemedyRates {
    return this.rates.units[unit].remedies[this.state.remedies[unit]];
  }

  private priorityOf(unit: number): number {
    return this.remedyOf(unit).priority;
  }

  private enter(unit: number, phase: number): void {
    const changes = (this.state.phases[unit] === PHASE.up) !== (phase === PHASE.up);
    this.state.phases[unit] = phase;
    // Any repair mends the degraded modes too.
    if (changes) this.state.degraded[unit] = [];
    if (phase === PHASE.up) this.state.remedies[unit] = 0;
    if (changes)
      for (const gate of this.blocks.above[unit]) if (!this.disturbed.includes(gate)) this.disturbed.push(gate);
  }

  private book(cause: Cause | undefined): void {
    if (cause) this.failures.push(cause);
    this.cost += cause?.cost ?? 0;
  }

  /** One of the unit's own failures comes, by its place among them. */
  wearOut(unit: number, place: number): void {
    const { failures, remedies } = this.rates.units[unit];
    const { cause, remedy } = failures[place];
    const { delay, repair } = remedies[remedy];
    if (cause.derate !== undefined && (delay !== undefined || repair === undefined)) {
      this.book(cause);
      this.state.degraded[unit] = [...this.state.degraded[unit], place].sort((a, b) => a - b);
    } else this.fail(unit, cause, remedy);
  }

  /** The delay of a degraded mode is over. */
  stopForRepair(unit: number, remedy: number): void {
    this.state.remedies[unit] = remedy;
    this.enter(unit, PHASE.repair);
  }

  private fail(unit: number, cause: Cause | undefined, remedy = 0): void {
    const { system, units } = this.rates;
    this.book(cause);
    this.state.remedies[unit] = remedy;
    this.enter(unit, PHASE.stuck);
    if (system.units[unit].item.hidden) return;
    const { group } = units[unit];
    const replaced = group === undefined ? [unit] : system.groups[group].units;
    for (const member of replaced.toSorted((a, b) => this.priorityOf(b) - this.priorityOf(a))) {
      const { repair, delay } = this.remedyOf(member);
      if (repair === undefined) this.enter(member, PHASE.stuck);
      else if (delay === undefined) this.askForPart(member);
      else this.enter(member, PHASE.delay);
    }
  }

  strike(shock: number): void {
    const { shocks, units } = this.rates.system;
    for (const unit of shocks[shock].units)
      if (this.state.phases[unit] === PHASE.up && this.chance(shocks[shock].probability))
        this.fail(unit, units[unit].shock);
  }

  askForPart(unit: number): void {
    const { store } = this.remedyOf(unit);
    if (store === undefined) {
      this.askForCrew(unit);
      return;
    }
    this.cost += this.rates.stores[store].unitCost;
    this.enter(unit, PHASE.waitingForPart);
    this.state.partQueues[store].push(unit);
    this.reorder(store);
    this.issueParts(store);
  }

  /** Orders until what is on the shelf and on order, less what is owed, is above the reorder point. */
  reorder(store: number): void {
    const { stock, reorderPoint = stock - 1, reorderQuantity, delivery } = this.rates.stores[store];
    const { shelves, orders, partQueues } = this.state;
    const position = shelves[store] + orders[store] * reorderQuantity - partQueues[store].length;
    if (delivery !== undefined && position <= reorderPoint)
      orders[store] += Math.ceil((reorderPoint + 1 - position) / reorderQuantity);
  }

  deliver(store: number): void {
    this.state.orders[store]--;
    this.state.shelves[store] += this.rates.stores[store].reorderQuantity;
    this.issueParts(store);
  }

  private issueParts(store: number): void {
    const { shelves, partQueues } = this.state;
    for (const unit of partQueues[store].splice(0, shelves[store])) {
      shelves[store]--;
      this.askForCrew(unit);
    }
  }

  private askForCrew(unit: number): void {
    const { crew } = this.remedyOf(unit);
    if (crew === undefined) {
      this.enter(unit, PHASE.repair);
      return;
    }
    this.enter(unit, PHASE.waitingForCrew);
    const queue = this.state.crewQueues[crew];
    queue.splice(queue.findLastIndex((other) => this.priorityOf(other) >= this.priorityOf(unit)) + 1, 0, unit);
    this.assignMembers(crew);
  }

  private assignMembers(crew: number): void {
    const { size, callOut, callOutFee } = this.rates.crews[crew];
    const { phases, crewQueues } = this.state;
    const busy = phases.filter(
      (phase, unit) => (phase === PHASE.callOut || phase === PHASE.repair) && this.remedyOf(unit).crew === crew,
    );
    for (const unit of crewQueues[crew].splice(0, size - busy.length)) {
      this.cost += callOutFee;
      this.enter(unit, callOut === undefined ? PHASE.repair : PHASE.callOut);
    }
  }

  arrive(unit: number): void {
    this.enter(unit, PHASE.repair);
  }

  finishRepair(unit: number): void {
    const { crew } = this.remedyOf(unit);
    const { group } = this.rates.units[unit];
    this.enter(unit, PHASE.waitingForGroup);
    if (crew !== undefined) this.assignMembers(crew);
    const members = group === undefined ? [unit] : this.rates.system.groups[group].units;
    if (members.every((member) => this.state.phases[member] === PHASE.waitingForGroup))
      for (const member of members) this.enter(member, PHASE.up);
  }

  /** Ends the step: spares are called on once all that the event takes down is down, the last block disturbed first. */
  callOnSpares(): void {
    for (let gate = this.disturbed.pop(); gate; gate = this.disturbed.pop()) this.staff(gate);
  }

  /** The failure falls evenly on the working members, at each block on the way down. */
  private failToStart(node: Node): void {
    if (typeof node === "number") {
      this.fail(node, this.rates.system.units[node].start);
      return;
    }
    const working = node.of.filter((part) => this.blocks.isUp(this.state, part));
    this.failToStart(working[working.findIndex((_, place) => this.chance(1 / (working.length - place)))]);
  }

  private staff(gate: Gate): void {
    const { blocks, state } = this;
    const { duties } = state;
    const first = blocks.standbys.get(gate) ?? 0;
    const members = gate.of.map((node, place) => ({ node, slot: first + place }));
    const isShort = (): boolean => members.filter(({ slot }) => duties[slot] === DUTY.running).length < gate.need;
    for (const { node, slot } of members) if (!blocks.isUp(state, node)) duties[slot] = DUTY.out;
    for (const { node, slot } of members) {
      if (duties[slot] !== DUTY.out || !blocks.isUp(state, node)) continue;
      const last = members.findLast((member) => duties[member.slot] === DUTY.running);
      if (gate.revert && !isShort() && last && last.slot > slot) duties[last.slot] = DUTY.spare;
      duties[slot] = isShort() ? DUTY.running : DUTY.spare;
    }
    for (const { node, slot } of members) {
      if (duties[slot] !== DUTY.spare || !isShort() || !blocks.isUp(state, node)) continue;
      if (this.chance(gate.startFailure)) this.failToStart(node);
      duties[slot] = blocks.isUp(state, node) ? DUTY.running : DUTY.out;
    }
  }
}
