import type { Crew } from "@meantime/model";
import { RANK, type Timer } from "./agenda";
import type { History } from "./history";
import { Roster } from "./shifts";
import { COST, UNSET } from "./states";
import { WaitingLine } from "./waiting-line";
import type { WorkOrder } from "./workshop";

/** One crew's members, and the work that waits for them. Nobody is assigned off shift. */
export class CrewPool {
  private free = 0;
  private waitingSince = UNSET;
  private readonly line = new WaitingLine();
  readonly roster: Roster | undefined;
  private readonly costPerHour: number;
  private readonly nextLook: Timer;
  private readonly workedHours: Float64Array;
  private readonly waitingHours: Float64Array;

  constructor(
    private readonly history: History,
    private readonly crew: Crew,
    private readonly index: number,
  ) {
    this.roster = crew.shifts.length > 0 ? new Roster(crew) : undefined;
    this.costPerHour = crew.costPerHour;
    this.nextLook = history.agenda.timer(RANK.crews, () => this.dispatch());
    this.workedHours = history.sums(history.plant.tallies.workedHours);
    this.waitingHours = history.sums(history.plant.tallies.waitingHours);
  }

  reset(): void {
    this.line.clear();
    this.free = Math.min(this.crew.size, 1e9);
    this.waitingSince = 0;
  }

  /** Books the waiting so far. Call it before the line changes, and at the horizon. */
  countWaiting(): void {
    const { now } = this.history.agenda;
    this.waitingHours[this.index] += this.line.length * (now - this.waitingSince);
    this.waitingSince = now;
  }

  /** If the crew is off shift, it looks at its line again when the next one starts. */
  isOnShift(): boolean {
    const { roster } = this;
    if (roster === undefined) return true;
    const { now, tolerance } = this.history.agenda;
    roster.find(now + tolerance);
    if (roster.from <= now + tolerance) return true;
    this.nextLook.move(roster.from);
    return false;
  }

  /** True if a member is assigned at once; otherwise the order waits its turn. */
  request(order: WorkOrder): boolean {
    if (this.free > 0 && this.line.length === 0 && this.isOnShift()) {
      this.assign(order);
      return true;
    }
    this.countWaiting();
    this.line.join(order);
    return false;
  }

  private assign(order: WorkOrder): void {
    this.free--;
    const fee = this.crew.callOutFee;
    if (fee > 0 && !order.isCalledOut) this.history.accounts.book(COST.callOuts, fee, order.item);
  }

  /** Gives the free members the most urgent work that can start. */
  dispatch(): void {
    const { line } = this;
    while (this.free > 0 && line.length > 0 && this.isOnShift()) {
      this.countWaiting();
      const order = line.serve();
      if (this.history.workshop.postpones(order)) continue;
      this.assign(order);
      this.history.workshop.callOut(order);
    }
  }

  /** Frees a member whose work is done. Call `dispatch` once the item is back. */
  release(): void {
    this.free++;
  }

  /** Frees a member whose work was called off. The line moves on when this event is over. */
  recall(): void {
    this.free++;
    this.nextLook.move(this.history.agenda.now);
  }

  /** The member arrived off shift. The order keeps its turn, but more urgent work that comes up goes first. */
  standDown(order: WorkOrder): void {
    this.free++;
    this.countWaiting();
    this.line.rejoin(order);
  }

  withdraw(order: WorkOrder): void {
    this.countWaiting();
    this.line.leave(order);
  }

  /** Books the hours on shift since the order's work started. */
  pay(order: WorkOrder): void {
    const { roster } = this;
    const { now } = this.history.agenda;
    if (roster === undefined && this.costPerHour === 0) this.workedHours[this.index] += now - order.started;
    else this.payByShift(order);
  }

  private payByShift(order: WorkOrder): void {
    const { roster, history, costPerHour } = this;
    const { now } = history.agenda;
    for (let time = order.started; time < now; ) {
      roster?.find(time);
      const from = roster ? Math.min(now, roster.from) : time;
      time = roster ? Math.min(now, roster.to) : now;
      this.workedHours[this.index] += time - from;
      if (costPerHour > 0) history.accounts.accrue(COST.labour, costPerHour, from, time, order.item);
    }
  }
}
