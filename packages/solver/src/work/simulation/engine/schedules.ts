import type { Fleet } from "./fleet";
import { COST, INSPECTION, UNDETECTED, UP } from "./states";
import type { Workshop } from "./workshop";

/** What happens by the calendar or by opportunity: seasons, shocks, preventive tasks and inspections. */
export class Schedules {
  /** By calendar slot: how many times its event has come. */
  private readonly occurrences: Int32Array;
  /** By calendar slot, for preventive tasks and inspections; 0 if there is none. */
  private readonly interval: Float64Array;
  private readonly periodic: number[];
  private readonly opportunists: number[];
  private readonly seasonEnds: number[] = [];
  private readonly strikeChance: Float64Array;
  private readonly detectionChance: Float64Array;
  private readonly inspectionCost: Float64Array;
  /** By unit: whether the inspection under way has found something. */
  private readonly found: Uint8Array;

  constructor(
    private readonly fleet: Fleet,
    private readonly workshop: Workshop,
    private readonly fail: (unit: number, cause: number) => void,
  ) {
    const { units, shocks, model } = fleet.plant.system;
    const { firstPreventive, firstInspection, calendar } = fleet.agenda;
    this.occurrences = new Int32Array(calendar.due.length);
    this.interval = new Float64Array(calendar.due.length);
    for (const [unit, { item }] of units.entries()) {
      this.interval[firstPreventive + unit] = item.preventive?.every ?? 0;
      this.interval[firstInspection + unit] = item.inspection?.every ?? 0;
    }
    this.periodic = [...this.interval.keys()].filter((slot) => this.interval[slot] > 0);
    this.opportunists = [...units.keys()].filter((unit) => units[unit].item.preventive?.opportunisticAge !== undefined);
    for (const { duration } of model.seasons) this.seasonEnds.push((this.seasonEnds.at(-1) ?? 0) + duration);
    this.strikeChance = Float64Array.from(shocks, ({ probability }) => probability);
    this.detectionChance = Float64Array.from(units, ({ item }) => item.inspection?.detection ?? 0);
    this.inspectionCost = Float64Array.from(units, ({ item }) => item.inspection?.cost ?? 0);
    this.found = new Uint8Array(units.length);
  }

  get isEmpty(): boolean {
    return this.periodic.length + this.opportunists.length + this.seasonEnds.length + this.strikeChance.length === 0;
  }

  get hasOpportunists(): boolean {
    return this.opportunists.length > 0;
  }

  reset(): void {
    for (let index = 0; index < this.periodic.length; index++) {
      this.occurrences[this.periodic[index]] = 0;
      this.repeat(this.periodic[index]);
    }
    for (let shock = 0; shock < this.strikeChance.length; shock++) this.awaitShock(shock);
    this.occurrences[this.fleet.agenda.seasonSlot] = 0;
    if (this.seasonEnds.length > 0) this.changeSeason();
  }

  handle(slot: number): void {
    const { agenda, structure, ageing } = this.fleet;
    if (slot === agenda.seasonSlot) this.changeSeason();
    else if (slot < agenda.firstPreventive) this.strike(slot - agenda.firstShock);
    else {
      this.repeat(slot);
      if (slot >= agenda.firstInspection) this.inspect(slot - agenda.firstInspection);
      else if (structure.state[slot - agenda.firstPreventive] === UP) {
        ageing.pause(slot - agenda.firstPreventive);
        this.workshop.service(slot - agenda.firstPreventive);
      }
    }
  }

  /** A failure has just stopped the system. */
  seizeOpportunity(): void {
    const { ageing, structure, plant } = this.fleet;
    for (let index = 0; index < this.opportunists.length; index++) {
      const unit = this.opportunists[index];
      if (structure.state[unit] !== UP) continue;
      ageing.catchUp(unit);
      const oldEnough =
        ageing.age[unit] * (1 + 1e-12) >= (plant.system.units[unit].item.preventive?.opportunisticAge ?? Infinity);
      if (!oldEnough || ageing.age[unit] * (1 + 1e-12) >= ageing.failureAge[unit]) continue;
      ageing.pause(unit);
      this.workshop.service(unit);
    }
  }

  private repeat(slot: number): void {
    const { calendar } = this.fleet.agenda;
    calendar.due[slot] = ++this.occurrences[slot] * this.interval[slot];
    calendar.place(slot);
  }

  private changeSeason(): void {
    const { agenda, plant, recorder } = this.fleet;
    const ends = this.seasonEnds;
    const count = this.occurrences[agenda.seasonSlot]++;
    const season = plant.system.model.seasons[count % ends.length];
    agenda.speed = season.ageing;
    agenda.calendar.due[agenda.seasonSlot] =
      Math.floor(count / ends.length) * ends[ends.length - 1] + ends[count % ends.length];
    agenda.calendar.place(agenda.seasonSlot);
    recorder?.note(`The season "${season.name ?? season.id}" begins.`);
  }

  private awaitShock(shock: number): void {
    const { agenda, draws, plant } = this.fleet;
    draws.time(plant.shock[shock]);
    agenda.calendar.due[agenda.firstShock + shock] = agenda.now + draws.value;
    if (draws.value < Infinity) agenda.calendar.place(agenda.firstShock + shock);
  }

  private strike(shock: number): void {
    const { plant, draws, structure, ageing, recorder } = this.fleet;
    const { id, name, units } = plant.system.shocks[shock];
    recorder?.note(`The shock "${name ?? id}" strikes.`);
    for (let index = 0; index < units.length; index++) {
      const unit = units[index];
      // Drawn even for a unit that is down, so that options go on sharing their luck.
      if (!draws.chance(plant.shock[shock] + 1 + index, this.strikeChance, shock) || structure.state[unit] !== UP)
        continue;
      ageing.pause(unit);
      this.fail(unit, plant.system.units[unit].shock?.index ?? 0);
    }
    this.awaitShock(shock);
  }

  private inspect(unit: number): void {
    const { plant, draws, structure, ageing, agenda, accounts } = this.fleet;
    const state = structure.state[unit];
    const detects = draws.chance(plant.detection[unit], this.detectionChance, unit);
    if (state !== UP && state !== UNDETECTED) return;
    accounts.book(COST.inspections, this.inspectionCost, unit);
    if (state === UP) ageing.catchUp(unit);
    const warning = plant.system.units[unit].item.inspection?.warning ?? -1;
    const visible = state === UNDETECTED || ageing.failureAge[unit] * (1 - 1e-12) - ageing.age[unit] <= warning;
    this.found[unit] = Number(visible && detects);
    draws.time(plant.inspection[unit]);
    if (state === UP && (draws.value > 0 || this.found[unit] === 1)) ageing.pause(unit);
    if (draws.value === 0) {
      if (this.found[unit] === 1) this.endInspection(unit);
      return;
    }
    agenda.calendar.cancel(unit);
    agenda.calendar.due[unit] = agenda.now + draws.value;
    if (draws.value < Infinity) agenda.calendar.place(unit);
    if (state === UP) this.fleet.takeDown(unit, INSPECTION, plant.serviceCause[unit]);
  }

  endInspection(unit: number): void {
    const { fleet, workshop } = this;
    const state = fleet.structure.state[unit];
    if (this.found[unit] === 1) {
      fleet.recorder?.noteOn(
        unit,
        state === UNDETECTED ? "is found to have failed" : "is found to be close to failure",
      );
      fleet.agenda.calendar.cancel(unit);
      if (state === UNDETECTED) workshop.repair(unit, fleet.outages.cause[unit]);
      else workshop.service(unit);
    } else if (state === INSPECTION) fleet.bringUp(unit);
  }
}
