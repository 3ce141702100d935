import type { Accounts } from "./accounts";
import type { Agenda } from "./agenda";
import { NONE, type Plant } from "./plant";
import { Queues } from "./queues";
import { Roster } from "./shifts";
import { COST } from "./states";

/** Who is free, who waits, and the hours worked. Arrays are by crew. */
export class Crews {
  // Sums over a block's histories.
  readonly workedHours: Float64Array;
  readonly waitingHours: Float64Array;
  readonly rosters: Roster[];
  private readonly free: Int32Array;
  private readonly waiting: Int32Array;
  private readonly waitingSince: Float64Array;
  private readonly fees: Float64Array;
  /** A crew has one line for each priority, highest first, from `firstLine[crew]` on. */
  private readonly firstLine: Int32Array;
  private readonly lineOf: Int32Array;
  private readonly queues: Queues;

  constructor(
    private readonly plant: Plant,
    private readonly agenda: Agenda,
    private readonly accounts: Accounts,
  ) {
    const { crews, crewOf } = plant;
    const { units } = plant.system;
    const priorities = crews.map(() => new Set<number>());
    for (const [unit, { item }] of units.entries()) priorities[crewOf[unit]]?.add(item.priority);
    const ranked = priorities.map((set) => [...set].sort((a, b) => b - a));
    this.firstLine = new Int32Array(crews.length + 1);
    for (const [crew, { length }] of ranked.entries()) this.firstLine[crew + 1] = this.firstLine[crew] + length;
    this.lineOf = Int32Array.from(units, ({ item }, unit) =>
      crewOf[unit] === NONE ? NONE : this.firstLine[crewOf[unit]] + ranked[crewOf[unit]].indexOf(item.priority),
    );
    this.queues = new Queues(this.firstLine[crews.length], units.length);
    this.rosters = crews.map((crew) => new Roster(crew));
    this.fees = Float64Array.from(crews, ({ callOutFee }) => callOutFee);
    this.free = new Int32Array(crews.length);
    this.waiting = new Int32Array(crews.length);
    this.waitingSince = new Float64Array(crews.length);
    this.workedHours = new Float64Array(crews.length);
    this.waitingHours = new Float64Array(crews.length);
  }

  clear(): void {
    this.workedHours.fill(0);
    this.waitingHours.fill(0);
  }

  reset(): void {
    this.queues.clear();
    this.waiting.fill(0);
    for (let crew = 0; crew < this.free.length; crew++)
      this.free[crew] = Math.min(this.plant.crews[crew].size, this.lineOf.length);
  }

  finish(): void {
    for (let crew = 0; crew < this.free.length; crew++) this.addWaiting(crew, 0);
  }

  private addWaiting(crew: number, change: number): void {
    this.waitingHours[crew] += this.waiting[crew] * (this.agenda.now - this.waitingSince[crew]);
    this.waitingSince[crew] = this.agenda.now;
    this.waiting[crew] += change;
  }

  /** True if a member is assigned at once; otherwise the unit waits its turn. */
  request(unit: number): boolean {
    const crew = this.plant.crewOf[unit];
    if (this.free[crew] === 0) {
      this.addWaiting(crew, 1);
      this.queues.join(this.lineOf[unit], unit);
      return false;
    }
    this.free[crew]--;
    this.accounts.book(COST.callOuts, this.fees, crew);
    return true;
  }

  /** Frees the unit's member, and gives the unit to which that member is assigned next, or `NONE`. */
  release(unit: number): number {
    const crew = this.plant.crewOf[unit];
    if (this.waiting[crew] === 0) {
      this.free[crew]++;
      return NONE;
    }
    this.addWaiting(crew, -1);
    this.accounts.book(COST.callOuts, this.fees, crew);
    let next = NONE;
    for (let line = this.firstLine[crew]; next === NONE; line++) next = this.queues.serve(line);
    return next;
  }

  /** Works off `hours[unit]` from now, within the shifts, and leaves the time of finishing there. */
  work(unit: number, hours: Float64Array): void {
    const { accounts } = this;
    const crew = this.plant.crewOf[unit];
    const roster = this.rosters[crew];
    const { horizon } = this.plant.system;
    let time = this.agenda.now;
    for (let left = hours[unit]; left > 0 && time < horizon; ) {
      roster.find(time);
      // What rounding leaves over must not wait for the next shift.
      const fits = left <= (roster.to - roster.from) * (1 + 1e-12);
      time = fits ? roster.from + left : roster.to;
      left = fits ? 0 : left - (roster.to - roster.from);
      this.workedHours[crew] += Math.max(0, Math.min(time, horizon) - roster.from);
      accounts.from = roster.from;
      accounts.to = time;
      accounts.rate = this.plant.crews[crew].costPerHour;
      accounts.accrue(COST.labour);
    }
    hours[unit] = time;
  }
}
