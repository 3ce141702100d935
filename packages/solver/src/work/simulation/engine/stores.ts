import { formatPath, HOURS, type Store, StudyError } from "@meantime/model";
import { RANK, type Timer } from "./agenda";
import type { History } from "./history";
import { COST, NONE, UNSET } from "./states";
import { WaitingLine } from "./waiting-line";
import type { WorkOrder } from "./workshop";

/** A power of two, for the ring in which their times are kept. */
const MAX_OPEN_ORDERS = 131_072;

/**
 * One store, run by the (s, Q) policy of reorder point and quantity. A delivery that nobody waits for needs no event:
 * it is shelved, as of its own time, when the stock is next looked at.
 */
export class Stockroom {
  private shelf = 0;
  /** On the shelf and on order, less what is owed. */
  private position = 0;
  private counted = UNSET;
  /** When the open orders arrive, earliest first: `open` of them from `first`, round the ring. */
  private arrivals = new Float64Array(64);
  private first = 0;
  private open = 0;
  private readonly line = new WaitingLine();
  private readonly reorderPoint: number;
  private readonly leadTime: number;
  private readonly delivery: Timer;
  private readonly demands: Float64Array;
  private readonly stockOuts: Float64Array;
  private readonly stockHours: Float64Array;

  constructor(
    private readonly history: History,
    private readonly store: Store,
    private readonly index: number,
  ) {
    const { tallies, leadTimes } = history.plant;
    this.reorderPoint = store.reorderPoint ?? store.stock - 1;
    this.leadTime = leadTimes[index];
    this.delivery = history.agenda.timer(RANK.surroundings, () => this.deliver());
    this.demands = history.sums(tallies.demands);
    this.stockOuts = history.sums(tallies.stockOuts);
    this.stockHours = history.sums(tallies.stockHours);
  }

  reset(): void {
    this.line.clear();
    this.open = 0;
    this.shelf = this.store.stock;
    this.position = this.store.stock;
    this.counted = 0;
    this.reorder();
    this.watch();
  }

  /** True if the order gets its part at once; otherwise it waits its turn. */
  request(order: WorkOrder): boolean {
    this.takeStock();
    this.demands[this.index]++;
    if (this.store.unitCost > 0) this.history.accounts.book(COST.parts, this.store.unitCost, order.item);
    this.position--;
    this.reorder();
    const isThere = this.shelf > this.line.length;
    if (isThere) this.shelf--;
    else {
      this.stockOuts[this.index]++;
      this.line.append(order);
    }
    if (!isThere || this.history.recorder) this.watch();
    return isThere;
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

  /** Shelves what has arrived, and books the stock held until now. */
  takeStock(): void {
    const { now, tolerance } = this.history.agenda;
    while (this.open > 0 && this.arrivals[this.first] <= now + tolerance) {
      this.hold(Math.min(now, this.arrivals[this.first]));
      this.shelf += this.store.reorderQuantity;
      this.first = (this.first + 1) & (this.arrivals.length - 1);
      this.open--;
      this.history.recorder?.note(`A delivery reaches the store "${this.store.name ?? this.store.id}".`);
    }
    this.hold(now);
  }

  private hold(until: number): void {
    const yearly = this.shelf * this.store.holdingCostPerYear;
    if (yearly > 0) this.history.accounts.accrue(COST.holding, yearly / HOURS.year, this.counted, until, NONE);
    this.stockHours[this.index] += this.shelf * (until - this.counted);
    this.counted = until;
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
    else if (this.open > 0 && (this.line.length > 0 || this.history.recorder))
      this.delivery.move(this.arrivals[this.first]);
  }

  private reorder(): void {
    const { agenda, draws } = this.history;
    while (this.position <= this.reorderPoint && this.leadTime !== NONE) {
      if (this.open === this.arrivals.length) this.widenRing();
      this.position += this.store.reorderQuantity;
      draws.time(this.leadTime);
      const { arrivals } = this;
      const arrival = agenda.now + draws.value;
      const mask = arrivals.length - 1;
      // Orders may overtake each other, but seldom by many places.
      let place = this.first + this.open++;
      for (; place > this.first && arrivals[(place - 1) & mask] > arrival; place--)
        arrivals[place & mask] = arrivals[(place - 1) & mask];
      arrivals[place & mask] = arrival;
    }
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
