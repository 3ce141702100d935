import { COINCIDENCE } from "../../system/system";
import { EventHeap } from "./event-heap";
import type { Plant } from "./plant";

/** What `Agenda.next` gives at the horizon. Below it, `AGEING - unit` means that the unit's age has come. */
export const END = -1;
export const AGEING = -2;

/**
 * Time, and what is due. Ages run on two clocks, one of which stops with the system, so stopping it or changing the
 * season touches no item.
 */
export class Agenda {
  now = 0.5;
  /** The season's speed of ageing. */
  speed = 0.5;
  systemUp = true;
  /** Index 0 runs only while the system is up, index 1 always. */
  readonly clocks = new Float64Array(2);
  readonly whileUp: EventHeap;
  readonly always: EventHeap;
  /** Its slots are in the order in which simultaneous events happen: first one for each unit's task, then these. */
  readonly calendar: EventHeap;
  readonly firstDelivery: number;
  readonly seasonSlot: number;
  /** Ageing failures come between the slots before this one and those from it on. */
  readonly firstShock: number;
  readonly firstPreventive: number;
  readonly firstInspection: number;
  /** Events this close are simultaneous. */
  readonly tolerance: number;
  /** An event at or after this time does not happen. */
  readonly end: number;

  constructor({ system: { units, shocks, horizon }, stores }: Plant) {
    this.firstDelivery = units.length;
    this.seasonSlot = this.firstDelivery + stores.length;
    this.firstShock = this.seasonSlot + 1;
    this.firstPreventive = this.firstShock + shocks.length;
    this.firstInspection = this.firstPreventive + units.length;
    this.calendar = new EventHeap(this.firstInspection + units.length);
    this.whileUp = new EventHeap(units.length);
    this.always = new EventHeap(units.length);
    this.tolerance = horizon * COINCIDENCE;
    this.end = horizon - this.tolerance;
  }

  reset(): void {
    this.now = 0;
    this.speed = 1;
    this.systemUp = true;
    this.clocks[0] = 0;
    this.clocks[1] = 0;
    this.calendar.clear();
    this.whileUp.clear();
    this.always.clear();
  }

  /** Moves time on to the next event and takes it off the agenda. */
  next(): number {
    const { calendar, whileUp, always, clocks, now, speed, tolerance } = this;
    let wear = whileUp.times[0] - clocks[0];
    // A life that ends at the very moment the system stops still ends.
    if (!this.systemUp && wear > tolerance) wear = Infinity;
    const calendarWear = always.times[0] - clocks[1];
    const stopsWithSystem = wear <= calendarWear;
    if (!stopsWithSystem) wear = calendarWear;
    const worn = wear <= tolerance ? now : now + wear / speed;
    const due = calendar.times[0];
    if (worn < due - tolerance || (worn <= due + tolerance && calendar.slots[0] >= this.firstShock)) {
      if (worn >= this.end) return END;
      if (worn > now) {
        if (this.systemUp) clocks[0] += wear;
        clocks[1] += wear;
        this.now = worn;
      }
      return AGEING - (stopsWithSystem ? whileUp : always).pop();
    }
    if (due >= this.end) return END;
    if (due > now) {
      if (this.systemUp) clocks[0] += (due - now) * speed;
      clocks[1] += (due - now) * speed;
      this.now = due;
    }
    return calendar.pop();
  }
}
