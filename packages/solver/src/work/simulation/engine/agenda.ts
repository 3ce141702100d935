import { COINCIDENCE } from "../../system/system";
import { EventQueue } from "./event-queue";
import type { Plant } from "./plant";
import { NONE, UNSET } from "./states";

/** The order of events that fall at one instant. Within a rank they come in the order in which their timers were made. */
export const RANK = {
  /** Work, delays, inspections and shutdowns. */
  ends: 0,
  /** Deliveries and seasons. */
  surroundings: 1,
  /** Not for timers: lives that end, and ages at which work falls due. */
  ageing: 2,
  shocks: 3,
  shutdowns: 4,
  plannedWork: 5,
  inspections: 6,
  /** Last but one, so that a crew that comes on shift chooses among all the work of that instant. */
  crews: 7,
  /** Tanks and ramps. */
  flow: 8,
} as const;

const UNUSED = new EventQueue(0, 1);

/** One thing that can be due at a calendar time. A rule adds a kind of event by asking the agenda for timers. */
export abstract class Timer {
  slot = NONE;
  queue = UNUSED;

  constructor(readonly rank: number) {}

  abstract fire(): void;

  /** For a timer that is not set. */
  set(time: number): void {
    this.queue.due[this.slot] = time;
    this.queue.place(this.slot);
  }

  cancel(): void {
    this.queue.cancel(this.slot);
  }

  move(time: number): void {
    this.cancel();
    this.set(time);
  }
}

class Reminder extends Timer {
  constructor(
    rank: number,
    private readonly act: () => void,
  ) {
    super(rank);
  }

  fire(): void {
    this.act();
  }
}

/** Counts hours of ageing. The slots of its queue are the assets, each due at the reading at which its age comes. */
export class AgeClock {
  reading = UNSET;

  constructor(readonly queue: EventQueue) {}
}

/** What `Agenda.next` gives in place of the number of an asset whose age has come. */
export enum Due {
  end = -1,
  /** Less the timer's slot. */
  timer = -2,
}

/**
 * Time, and what is due. Ages run on two clocks, one of which stops with the system, so stopping it or changing the
 * season touches no item.
 */
export class Agenda {
  now = UNSET;
  /** The season's speed of ageing. */
  speed = UNSET;
  systemUp = true;
  readonly whileUp: AgeClock;
  readonly always: AgeClock;
  /** Events this close are simultaneous. */
  readonly tolerance: number = UNSET;
  /** An event at or after this time does not happen. */
  private readonly end: number = UNSET;
  private readonly usesBothClocks: boolean;
  private readonly timers: Timer[] = [];
  private calendar = UNUSED;
  private firstAfterAgeing = 0;

  constructor(private readonly plant: Plant) {
    const { units, horizon, model } = plant.system;
    this.tolerance = horizon * COINCIDENCE;
    this.end = horizon - this.tolerance;
    const lastReading = horizon * Math.max(1, ...model.seasons.map(({ ageing }) => ageing));
    const clockFor = (agesWhileDown: boolean): AgeClock => {
      const users = units.filter((unit) => unit.agesWhileDown === agesWhileDown).length;
      return new AgeClock(new EventQueue(units.length, lastReading, users, plant.events / 2));
    };
    this.usesBothClocks = units.some(({ agesWhileDown }) => agesWhileDown);
    this.whileUp = clockFor(false);
    this.always = clockFor(true);
  }

  timer(rank: number, fire: () => void): Timer {
    return this.add(new Reminder(rank, fire));
  }

  add<T extends Timer>(timer: T): T {
    this.timers.push(timer);
    return timer;
  }

  /** Call it once, when every timer has been made. */
  seal(): void {
    const { timers } = this;
    timers.sort((a, b) => a.rank - b.rank);
    this.firstAfterAgeing = timers.filter(({ rank }) => rank < RANK.ageing).length;
    this.calendar = new EventQueue(timers.length, this.end, timers.length - this.firstAfterAgeing, this.plant.events);
    for (const [slot, timer] of timers.entries()) {
      timer.slot = slot;
      timer.queue = this.calendar;
    }
  }

  reset(): void {
    this.now = 0;
    this.speed = 1;
    this.systemUp = true;
    this.calendar.clear();
    this.whileUp.reading = 0;
    this.whileUp.queue.clear();
    this.always.reading = 0;
    this.always.queue.clear();
  }

  /** Moves time on to the next event and takes it off the agenda. If it is a timer, call `fire`. */
  next(): number {
    const { calendar, whileUp, now, speed, tolerance } = this;
    const clock = this.usesBothClocks === true ? this.soonerClock() : whileUp;
    const { queue } = clock;
    calendar.prepare();
    queue.prepare();
    const due = calendar.time;
    const wear = queue.time - clock.reading;
    // A life that ends at the very moment the system stops still ends.
    let worn = now;
    if (wear > tolerance)
      worn = this.systemUp === false && clock === whileUp ? Infinity : now + (speed === 1 ? wear : wear / speed);
    const isAge = worn < due - tolerance || (worn <= due + tolerance && calendar.next >= this.firstAfterAgeing);
    const time = isAge ? worn : due;
    if (time >= this.end) return Due.end;
    if (time > now) {
      const aged = isAge ? wear : (due - now) * speed;
      if (this.systemUp === true) whileUp.reading += aged;
      this.always.reading += aged;
      this.now = time;
    }
    return isAge ? queue.pop() : Due.timer - calendar.pop();
  }

  private soonerClock(): AgeClock {
    const { whileUp, always } = this;
    whileUp.queue.prepare();
    always.queue.prepare();
    const wear = whileUp.queue.time - whileUp.reading;
    const isRunning = this.systemUp === true || wear <= this.tolerance;
    return isRunning && wear <= always.queue.time - always.reading ? whileUp : always;
  }

  /** The time up to which no timer is due, and the horizon is not reached. */
  get quietUntil(): number {
    this.calendar.prepare();
    return Math.min(this.end, this.calendar.time) - this.tolerance;
  }

  timerAt(slot: number): Timer {
    return this.timers[slot];
  }

  fire(event: number): void {
    this.timers[Due.timer - event].fire();
  }
}
