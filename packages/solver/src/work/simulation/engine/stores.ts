import { formatPath, HOURS, type Store, StudyError } from "@meantime/model";
import { isCertain } from "../random/streams";
import { RANK, type Timer } from "./agenda";
import type { History } from "./history";
import { COST, NONE, UNSET } from "./states";
import { WaitingLine } from "./waiting-line";
import type { WorkOrder } from "./workshop";

/** A power of two, for the ring in which their times are kept. */
const MAX_OPEN_ORDERS = 131_072;

/**
 * One store, run by the (s, Q) policy of reorder point and quantity. A delivery that nobody waits for needs no event:
 * it is shelved, as of its own time, when the parts that were last counted have run out.
 */
export class Stockroom {
  /** The parts that are left of those that were `counted` at that time. */
  private shelf = 0;
  private counted = UNSET;
  /** On the shelf and on order, less what is owed. */
  private position = 0;
  /** When the open orders arrive, earliest first: `open` of them from `first`, round the ring. */
  private arrivals = new Float64Array(64);
  private first = 0;
  private open = 0;
  /** Of the history in hand: the hours for which each part lay on the shelf. */
  private shelfHours = UNSET;
  private readonly line = new WaitingLine();
  private readonly reorderPoint: number;
  private readonly quantity: number;
  private readonly leadTime: number;
  /** Its hours if they never vary, as is usual, or else NaN. */
  private readonly fixedLeadTime: number = UNSET;
  private readonly hasCosts: boolean;
  private readonly delivery: Timer;
  private readonly demands: Float64Array;
  private readonly stockOuts: Float64Array;
  private readonly stockHours: Float64Array;

  constructor(
    private readonly history: History,
    private readonly store: Store,
    private readonly index: number,
  ) {
    const { tallies, leadTimes, streams } = history.plant;
    this.leadTime = leadTimes[index];
    this.reorderPoint = store.reorderPoint ?? store.stock - 1;
    this.quantity = store.reorderQuantity;
    const lead = streams[this.leadTime]?.distribution;
    if (lead && isCertain(lead)) this.fixedLeadTime = lead.atoms[0].time;
    this.hasCosts = store.unitCost > 0 || store.holdingCostPerYear > 0;
    this.delivery = history.agenda.timer(RANK.surroundings, () => this.deliver());
    this.demands = history.sums(tallies.demands);
    this.stockOuts = history.sums(tallies.stockOuts);
    this.stockHours = history.sums(tallies.stockHours);
  }

  reset(): void {
    this.line.clear();
    this.open = 0;
    this.shelfHours = 0;
    this.shelf = this.store.stock;
    this.position = this.store.stock;
    this.counted = 0;
    while (this.position <= this.reorderPoint && this.leadTime !== NONE) this.reorder();
    this.watch();
  }

  /** True if the order gets its part at once; otherwise it waits its turn. */
  request(order: WorkOrder): boolean {
    const { history, line } = this;
    if (this.shelf <= line.length || this.open === this.arrivals.length) this.takeStock();
    const isThere = this.shelf > line.length;
    this.demands[this.index]++;
    if (--this.position <= this.reorderPoint && this.leadTime !== NONE) this.reorder();
    if (this.hasCosts === true) this.payFor(order, isThere);
    if (isThere) {
      this.shelf--;
      this.shelfHours += history.agenda.now - this.counted;
    } else {
      this.stockOuts[this.index]++;
      line.append(order);
    }
    if (!isThere || history.recorder !== undefined) this.watch();
    return isThere;
  }

  private payFor({ item }: WorkOrder, isThere: boolean): void {
    if (this.store.unitCost > 0) this.history.accounts.book(COST.parts, this.store.unitCost, item);
    if (isThere) this.payForHolding(1, this.counted);
  }

  /** The work was called off: its part, or its claim on the next, goes back, and is credited. */
  takeBack(order: WorkOrder, hasPart: boolean): void {
    this.takeStock();
    this.history.accounts.book(COST.parts, -this.store.unitCost, order.item);
    this.position++;
    if (hasPart) this.shelf++;
    else this.line.leave(order);
    this.watch();
  }

  /** At the horizon. */
  finish(): void {
    this.takeStock();
    this.stockHours[this.index] += this.shelfHours;
  }

  /** Shelves what has arrived, and books the stock held until now. */
  private takeStock(): void {
    const { agenda, recorder } = this.history;
    const { arrivals, quantity } = this;
    const { now, tolerance } = agenda;
    this.shelfHours += this.shelf * (now - this.counted);
    if (this.hasCosts === true) this.payForHolding(this.shelf, this.counted);
    this.counted = now;
    for (; this.open > 0 && arrivals[this.first] <= now + tolerance; this.open--) {
      const arrival = arrivals[this.first];
      if (arrival < now) this.shelfHours += quantity * (now - arrival);
      if (this.hasCosts === true) this.payForHolding(quantity, arrival);
      this.shelf += quantity;
      this.first = (this.first + 1) & (arrivals.length - 1);
      if (recorder !== undefined) recorder.note(`A delivery reaches the store "${this.store.name ?? this.store.id}".`);
    }
  }

  private payForHolding(parts: number, since: number): void {
    const { accounts, agenda } = this.history;
    const yearly = parts * this.store.holdingCostPerYear;
    if (yearly > 0) accounts.accrue(COST.holding, yearly / HOURS.year, since, agenda.now, NONE);
  }

  private deliver(): void {
    this.takeStock();
    while (this.shelf > 0 && this.line.length > 0) {
      this.shelf--;
      this.history.workshop.getCrew(this.line.serve());
    }
    this.watch();
  }

  private watch(): void {
    if (this.line.length > 0 && this.shelf > 0) this.delivery.move(this.history.agenda.now);
    else if (this.open > 0 && (this.line.length > 0 || this.history.recorder !== undefined))
      this.delivery.move(this.arrivals[this.first]);
  }

  private reorder(): void {
    if (this.open === this.arrivals.length) this.widenRing();
    this.position += this.quantity;
    if (this.fixedLeadTime >= 0)
      this.arrivals[(this.first + this.open++) & (this.arrivals.length - 1)] =
        this.history.agenda.now + this.fixedLeadTime;
    else this.orderByChance();
  }

  /** Orders may overtake each other, but seldom by many places. */
  private orderByChance(): void {
    const { agenda, draws } = this.history;
    const { arrivals, first } = this;
    const mask = arrivals.length - 1;
    draws.time(this.leadTime);
    const arrival = agenda.now + draws.value;
    let place = first + this.open++;
    for (; place > first && arrivals[(place - 1) & mask] > arrival; place--)
      arrivals[place & mask] = arrivals[(place - 1) & mask];
    arrivals[place & mask] = arrival;
  }

  private widenRing(): void {
    if (this.open >= MAX_OPEN_ORDERS) {
      const message = `More than ${MAX_OPEN_ORDERS} orders are open at once.`;
      throw new StudyError([
        { path: formatPath(["model", "stores", this.store.id]), message, fix: 'Raise "reorderQuantity".' },
      ]);
    }
    const wider = new Float64Array(2 * this.open);
    wider.set(this.arrivals.subarray(this.first));
    wider.set(this.arrivals.subarray(0, this.first), this.open - this.first);
    this.arrivals = wider;
    this.first = 0;
  }
}
