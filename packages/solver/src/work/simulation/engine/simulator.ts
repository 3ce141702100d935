import { formatPath, StudyError } from "@meantime/model";
import { formatNumber } from "../../../format";
import type { Draws } from "../random/draws";
import { AGEING, END } from "./agenda";
import { Fleet } from "./fleet";
import { LoneOutages } from "./lone-outages";
import type { Plant } from "./plant";
import type { Recorder } from "./recorder";
import { Schedules } from "./schedules";
import { COST, REPAIR } from "./states";
import { Workshop } from "./workshop";

export const MAX_EVENTS_PER_HISTORY = 50_000_000;
/** More than can fall at one instant in a sound model, so a clock that has not moved between two looks is stuck. */
const EVENTS_BETWEEN_LOOKS = 2_000_000;

/** Plays histories of one system, event by event. A model pays only for the rules that it uses. */
export class Simulator {
  readonly fleet: Fleet;
  readonly workshop: Workshop;
  /** By cause, summed over a block's histories. */
  readonly failures: Float64Array;
  private readonly schedules: Schedules;
  private readonly loneOutages: LoneOutages | undefined;
  private readonly repairCost: Float64Array;
  /** By unit: 1 if its only task is a plain repair. */
  private readonly simple: Uint8Array;
  private readonly hidden: Uint8Array;
  private readonly hasRules: boolean;

  constructor(
    readonly plant: Plant,
    draws: Draws,
    recorder?: Recorder,
  ) {
    const { units, causes } = plant.system;
    this.fleet = new Fleet(plant, draws, recorder, (unit) => {
      this.fleet.ageing.pause(unit);
      this.fail(unit, units[unit].start?.index ?? 0);
    });
    this.workshop = new Workshop(this.fleet);
    this.schedules = new Schedules(this.fleet, this.workshop, (unit, cause) => this.fail(unit, cause));
    this.failures = new Float64Array(causes.length);
    this.repairCost = Float64Array.from(causes, ({ cost }) => cost);
    this.simple = Uint8Array.from(units, ({ service }, unit) => Number(plant.plain[unit] === 1 && !service));
    this.hidden = Uint8Array.from(units, ({ item }) => Number(item.hidden));
    const watched = this.fleet.hasDependents || this.schedules.hasOpportunists || recorder !== undefined;
    const lone = this.simple.map((simple, unit) =>
      Number(simple === 1 && !watched && this.fleet.structure.isVital(unit)),
    );
    this.loneOutages = lone.includes(1) ? new LoneOutages(this.fleet, lone, this.failures, this.repairCost) : undefined;
    const resources = plant.crews.length + plant.stores.length > 0;
    this.hasRules =
      this.simple.includes(0) ||
      resources ||
      !this.schedules.isEmpty ||
      this.fleet.hasDependents ||
      recorder !== undefined;
  }

  /** Forgets the sums of the last block and takes that block's random numbers. */
  startBlock(block: number): void {
    this.fleet.draws.startBlock(block);
    this.failures.fill(0);
    this.fleet.outages.clear();
    this.fleet.accounts.clear();
    this.workshop.clear();
  }

  playHistory(): void {
    const { fleet, hasRules } = this;
    const { agenda } = fleet;
    fleet.reset();
    if (hasRules) {
      this.workshop.reset();
      this.schedules.reset();
    }
    for (let count = 0, nextLook = EVENTS_BETWEEN_LOOKS, lastLook = -1; ; ) {
      if (this.loneOutages && agenda.systemUp) count += this.loneOutages.play();
      const event = agenda.next();
      if (event === END) break;
      if (event <= AGEING) this.wearOut(AGEING - event);
      else if (event < agenda.firstDelivery && this.simple[event] === 1) this.restore(event);
      else this.handle(event);
      if (hasRules && !this.afterEvent()) return;
      if (++count >= nextLook) {
        if (agenda.now === lastLook || count >= MAX_EVENTS_PER_HISTORY)
          throw this.endless(event, agenda.now === lastLook);
        nextLook = count + EVENTS_BETWEEN_LOOKS;
        lastLook = agenda.now;
      }
    }
    agenda.now = this.plant.system.horizon;
    fleet.outages.settle();
    if (hasRules) {
      this.workshop.crews.finish();
      this.workshop.stores.finish();
    }
  }

  /** The unit has reached the age of its failure or of its preventive task. A failure wins a tie. */
  private wearOut(unit: number): void {
    const { ageing } = this.fleet;
    if (ageing.failureAge[unit] <= this.plant.atAge[unit]) {
      ageing.age[unit] = ageing.failureAge[unit];
      this.fail(unit, ageing.failureCause[unit]);
    } else this.workshop.service(unit);
  }

  private fail(unit: number, cause: number): void {
    const { fleet } = this;
    this.failures[cause]++;
    fleet.accounts.book(COST.repairs, this.repairCost, cause);
    if (this.simple[unit] === 1) {
      const { agenda, draws } = fleet;
      fleet.takeDown(unit, REPAIR, cause);
      draws.time(this.plant.repair[unit]);
      agenda.calendar.due[unit] = agenda.now + draws.value;
      if (draws.value < Infinity) agenda.calendar.place(unit);
    } else if (this.hidden[unit] === 1) this.workshop.overlook(unit, cause);
    else this.workshop.repair(unit, cause);
  }

  private restore(unit: number): void {
    const { fleet } = this;
    fleet.ageing.age[unit] = 0;
    fleet.ageing.beginLife(unit);
    fleet.bringUp(unit);
  }

  private handle(slot: number): void {
    const { agenda } = this.fleet;
    if (slot >= agenda.seasonSlot) this.schedules.handle(slot);
    else if (slot >= agenda.firstDelivery) this.workshop.deliver(slot - agenda.firstDelivery);
    else if (this.workshop.hasJob(slot)) this.workshop.advance(slot);
    else this.schedules.endInspection(slot);
  }

  /** False once a recorded history has filled its record. */
  private afterEvent(): boolean {
    const { fleet } = this;
    fleet.settle();
    if (fleet.outages.justFailed) {
      this.schedules.seizeOpportunity();
      fleet.settle();
      fleet.outages.justFailed = false;
    }
    return !fleet.recorder?.isFull;
  }

  private endless(event: number, stuck: boolean): StudyError {
    const unit = this.plant.system.units[event <= AGEING ? AGEING - event : event] ?? this.plant.busiest;
    const time = `${formatNumber(this.fleet.agenda.now)} h`;
    const message = stuck
      ? `From ${time} on it fails and is restored without end, and no time passes.`
      : `One history has more than the limit of ${MAX_EVENTS_PER_HISTORY} events; the last was at ${time}.`;
    const fix = "Check for a life that imperfect repairs use up, and for the units of short times.";
    return new StudyError([{ path: formatPath(["model", "items", unit.item.id]), message, fix }]);
  }
}
