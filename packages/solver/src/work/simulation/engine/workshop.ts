import { Crews } from "./crews";
import type { Fleet } from "./fleet";
import { NONE, type Plant } from "./plant";
import {
  COST,
  DELAY,
  PREVENTIVE,
  REPAIR,
  UNDETECTED,
  UNREPAIRED,
  UP,
  WAITING_FOR_CREW,
  WAITING_FOR_PART,
} from "./states";
import { Stores } from "./stores";

// What a unit that is down is there for.
const NO_JOB = 0;
const REPAIRING = 1;
const REPLACING = 2;
const SERVICING = 3;
const AWAITING_GROUP = 4;

/** Takes a unit from its failure or trigger through the delay, the part, the crew and the work, and back to service. */
export class Workshop {
  readonly crews: Crews;
  readonly stores: Stores;
  /** By unit, summed over a block's histories. */
  readonly preventives: Float64Array;
  private readonly plant: Plant;
  private readonly job: Uint8Array;
  /** By group: members that are not done, or 0 while it is in service. */
  private readonly unfinished: Int32Array;
  /** By group, highest priority first, which is the order in which they ask for parts and crews. */
  private readonly members: Int32Array[];
  private readonly reworkChance: Float64Array;
  private readonly preventiveCost: Float64Array;

  constructor(private readonly fleet: Fleet) {
    const { plant, agenda, accounts, draws } = fleet;
    const { units, groups } = plant.system;
    this.plant = plant;
    this.crews = new Crews(plant, agenda, accounts);
    this.stores = new Stores(plant, agenda, draws, accounts);
    this.preventives = new Float64Array(units.length);
    this.job = new Uint8Array(units.length);
    this.unfinished = new Int32Array(groups.length);
    this.members = groups.map((group) =>
      Int32Array.from(group.units.toSorted((a, b) => units[b].item.priority - units[a].item.priority)),
    );
    this.reworkChance = Float64Array.from(units, ({ item }) => item.repairFailure);
    this.preventiveCost = Float64Array.from(units, ({ item }) => item.preventive?.cost ?? 0);
  }

  clear(): void {
    this.preventives.fill(0);
    this.crews.clear();
    this.stores.clear();
  }

  reset(): void {
    this.job.fill(NO_JOB);
    this.unfinished.fill(0);
    this.crews.reset();
    this.stores.reset();
  }

  hasJob(unit: number): boolean {
    return this.job[unit] !== NO_JOB;
  }

  private setState(unit: number, state: number, cause: number): void {
    if (this.fleet.structure.state[unit] === UP) this.fleet.takeDown(unit, state, cause);
    else this.fleet.outages.keepDown(unit, state, cause);
  }

  private keep(unit: number, state: number): void {
    this.setState(unit, state, this.fleet.outages.cause[unit]);
  }

  /** Starts on a failure that is known. The unit's ageing has been paused; it may be down already. */
  repair(unit: number, cause: number): void {
    const { fleet } = this;
    const group = this.plant.groupOf[unit];
    this.fleet.outages.cause[unit] = cause;
    if (group === NONE) {
      this.begin(unit, REPAIRING);
      return;
    }
    if (fleet.structure.state[unit] === UP) fleet.takeDown(unit, REPAIR, cause);
    const members = this.members[group];
    this.unfinished[group] = members.length;
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      // A preventive task under way makes the member new, so it stands for the replacement.
      if (this.job[member] === SERVICING) continue;
      if (fleet.structure.state[member] === UP) fleet.ageing.pause(member);
      fleet.agenda.calendar.cancel(member);
      this.setState(member, REPAIR, cause);
      this.begin(member, member === unit ? REPAIRING : REPLACING);
    }
  }

  /** Starts the preventive task of a unit whose ageing has been paused. */
  service(unit: number): void {
    this.preventives[unit]++;
    this.fleet.accounts.book(COST.preventive, this.preventiveCost, unit);
    this.job[unit] = SERVICING;
    this.fleet.outages.cause[unit] = this.plant.serviceCause[unit];
    this.getCrew(unit);
  }

  private begin(unit: number, job: number): void {
    const { plant } = this;
    this.job[unit] = job;
    if (plant.repair[unit] === NONE) this.keep(unit, UNREPAIRED);
    else if (plant.delay[unit] === NONE) this.getPart(unit);
    else this.wait(unit, DELAY, plant.delay[unit]);
  }

  private wait(unit: number, state: number, stream: number): void {
    const { agenda, draws } = this.fleet;
    this.keep(unit, state);
    draws.time(stream);
    agenda.calendar.due[unit] = agenda.now + draws.value;
    if (draws.value < Infinity) agenda.calendar.place(unit);
  }

  private getPart(unit: number): void {
    if (this.plant.storeOf[unit] === NONE || this.stores.request(unit)) this.getCrew(unit);
    else this.keep(unit, WAITING_FOR_PART);
  }

  private getCrew(unit: number): void {
    if (this.plant.crewOf[unit] === NONE || this.crews.request(unit)) this.callOut(unit);
    else this.keep(unit, WAITING_FOR_CREW);
  }

  private callOut(unit: number): void {
    if (this.plant.callOut[unit] === NONE) this.work(unit);
    else this.wait(unit, WAITING_FOR_CREW, this.plant.callOut[unit]);
  }

  private work(unit: number): void {
    const { plant } = this;
    const { agenda, draws } = this.fleet;
    const { calendar } = agenda;
    const crew = plant.crewOf[unit];
    if (crew !== NONE) {
      const roster = this.crews.rosters[crew];
      roster.find(agenda.now);
      if (roster.from > agenda.now) {
        this.keep(unit, WAITING_FOR_CREW);
        calendar.due[unit] = roster.from;
        calendar.place(unit);
        return;
      }
    }
    const servicing = this.job[unit] === SERVICING;
    this.keep(unit, servicing ? PREVENTIVE : REPAIR);
    draws.time(servicing ? plant.preventive[unit] : plant.repair[unit]);
    calendar.due[unit] = draws.value;
    if (crew === NONE) calendar.due[unit] += agenda.now;
    else this.crews.work(unit, calendar.due);
    if (calendar.due[unit] < Infinity) calendar.place(unit);
  }

  /** The step that the unit was in has ended. */
  advance(unit: number): void {
    const { plant, fleet } = this;
    const state = fleet.structure.state[unit];
    if (state === DELAY) this.getPart(unit);
    else if (state === WAITING_FOR_CREW) this.work(unit);
    else if (
      state === REPAIR &&
      plant.rework[unit] !== NONE &&
      fleet.draws.chance(plant.rework[unit], this.reworkChance, unit)
    ) {
      fleet.recorder?.noteOn(unit, "is repaired again, as the repair did not work");
      this.work(unit);
    } else this.complete(unit);
  }

  deliver(store: number): void {
    this.stores.receive(store);
    this.fleet.recorder?.note(`A delivery reaches the store "${this.plant.stores[store].id}".`);
    for (let unit = this.stores.serve(store); unit !== NONE; unit = this.stores.serve(store)) this.getCrew(unit);
  }

  private complete(unit: number): void {
    const { ageing } = this.fleet;
    if (this.job[unit] === REPAIRING) ageing.repair(unit);
    else ageing.age[unit] = 0;
    const next = this.plant.crewOf[unit] === NONE ? NONE : this.crews.release(unit);
    const group = this.plant.groupOf[unit];
    if (group === NONE || this.unfinished[group] === 0) this.returnToService(unit);
    else if (--this.unfinished[group] > 0) {
      this.job[unit] = AWAITING_GROUP;
      this.keep(unit, REPAIR);
    } else {
      const members = this.members[group];
      for (let index = 0; index < members.length; index++) this.returnToService(members[index]);
    }
    if (next !== NONE) this.callOut(next);
  }

  private returnToService(unit: number): void {
    this.job[unit] = NO_JOB;
    this.fleet.ageing.beginLife(unit);
    this.fleet.bringUp(unit);
  }

  /** Leaves a hidden failure for an inspection to find. */
  overlook(unit: number, cause: number): void {
    this.fleet.takeDown(unit, UNDETECTED, cause);
  }
}
