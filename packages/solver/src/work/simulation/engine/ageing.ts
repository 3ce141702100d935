import type { Draws } from "../random/draws";
import type { Agenda } from "./agenda";
import { NONE, type Plant } from "./plant";

/** Each unit's age, and the age at which it will fail. */
export class Ageing {
  /** As of the last `pause` or `catchUp`. */
  readonly age: Float64Array;
  readonly failureAge: Float64Array;
  readonly failureCause: Int32Array;
  /** Below 1 for a dormant spare. */
  readonly speed: Float64Array;
  private readonly ageAfterRepair: Float64Array;
  private readonly initialAge: Float64Array;
  private readonly keptShare: Float64Array;
  /** 1 under Kijima I. */
  private readonly keepsEarlierAge: Uint8Array;
  /** Its clock's reading when `age` was right. */
  private readonly mark: Float64Array;
  private readonly clockOf: Uint8Array;
  /** The stream of a unit that has just one life, or `NONE`. */
  private readonly onlyLife: Int32Array;

  constructor(
    private readonly plant: Plant,
    private readonly agenda: Agenda,
    private readonly draws: Draws,
  ) {
    const { units } = plant.system;
    this.age = new Float64Array(units.length);
    this.failureAge = new Float64Array(units.length);
    this.failureCause = Int32Array.from(units, ({ lives }) => lives[0]?.index ?? NONE);
    this.onlyLife = Int32Array.from(units, ({ lives }, unit) => (lives.length === 1 ? plant.firstLife[unit] : NONE));
    this.speed = new Float64Array(units.length).fill(1);
    this.ageAfterRepair = new Float64Array(units.length);
    this.initialAge = Float64Array.from(units, ({ item }) => item.age);
    this.keptShare = Float64Array.from(units, ({ item }) => 1 - item.restoration);
    this.keepsEarlierAge = Uint8Array.from(units, ({ item }) => Number(item.restorationModel === "kijima-1"));
    this.mark = new Float64Array(units.length);
    this.clockOf = Uint8Array.from(units, ({ agesWhileDown }) => Number(agesWhileDown));
  }

  reset(): void {
    for (let unit = 0; unit < this.age.length; unit++) {
      this.age[unit] = this.initialAge[unit];
      this.beginLife(unit);
      this.resume(unit);
    }
  }

  /** Draws a new unit's life into `draws.value`, and notes what it will fail of. */
  drawLife(unit: number): void {
    const life = this.onlyLife[unit];
    if (life === NONE) this.drawEarliest(unit, true);
    else this.draws.time(life);
  }

  private drawEarliest(unit: number, isNew: boolean): void {
    const { draws } = this;
    const { firstLife, causeOfLife } = this.plant;
    let earliest = Infinity;
    for (let life = firstLife[unit]; life < firstLife[unit + 1]; life++) {
      if (isNew) draws.time(life);
      else draws.timeBeyond(life, this.age[unit]);
      if (draws.value < earliest) {
        earliest = draws.value;
        this.failureCause[unit] = causeOfLife[life];
      }
    }
    draws.value = earliest;
  }

  /** Draws when the unit, at its present age, will fail. */
  beginLife(unit: number): void {
    const age = this.age[unit];
    if (age === 0) this.drawLife(unit);
    else this.drawEarliest(unit, false);
    this.failureAge[unit] = this.draws.value;
    this.ageAfterRepair[unit] = age;
  }

  /** Takes off the share of the age that a repair removes. */
  repair(unit: number): void {
    const share = this.keptShare[unit];
    const earlier = this.keepsEarlierAge[unit] === 1 ? this.ageAfterRepair[unit] : 0;
    this.age[unit] = share === 0 ? 0 : earlier + share * (this.age[unit] - earlier);
  }

  /** Lets the unit age towards its failure or its preventive task, whichever is first. */
  resume(unit: number): void {
    const { agenda } = this;
    const clock = agenda.clocks[this.clockOf[unit]];
    const failureAge = this.failureAge[unit];
    const atAge = this.plant.atAge[unit];
    const left = Math.min(failureAge, atAge) - this.age[unit];
    const due = left <= 0 ? clock : clock + left / this.speed[unit];
    this.mark[unit] = clock;
    if (due === Infinity) return;
    const heap = this.clockOf[unit] === 0 ? agenda.whileUp : agenda.always;
    heap.due[unit] = due;
    heap.place(unit);
  }

  /** Brings the `age` of a unit that is up to the present. */
  catchUp(unit: number): void {
    const clock = this.agenda.clocks[this.clockOf[unit]];
    this.age[unit] += (clock - this.mark[unit]) * this.speed[unit];
    this.mark[unit] = clock;
  }

  pause(unit: number): void {
    this.catchUp(unit);
    (this.clockOf[unit] === 0 ? this.agenda.whileUp : this.agenda.always).cancel(unit);
  }
}
