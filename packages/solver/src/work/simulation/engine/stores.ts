import { formatPath, HOURS, type Store, StudyError } from "@meantime/model";
import type { Draws } from "../random/draws";
import type { Accounts } from "./accounts";
import type { Agenda } from "./agenda";
import { EventHeap } from "./event-heap";
import { NONE, type Plant } from "./plant";
import { Queues } from "./queues";
import { COST } from "./states";

const MAX_OPEN_ORDERS = 100_000;

function reorderPointOf({ reorderPoint, stock }: Store): number {
  return reorderPoint ?? stock - 1;
}

/** One store's orders on their way, which may overtake each other. */
class Orders {
  readonly heap: EventHeap;
  readonly freeSlots: Int32Array;
  open = 0;

  constructor(most: number) {
    this.heap = new EventHeap(most);
    this.freeSlots = Int32Array.from({ length: most }, (_, slot) => slot);
  }

  clear(): void {
    while (this.open > 0) this.freeSlots[--this.open] = this.heap.pop();
  }
}

/** Stock, orders and the units that wait for a part. Arrays are by store. */
export class Stores {
  // Sums over a block's histories.
  readonly demands: Float64Array;
  readonly stockOuts: Float64Array;
  readonly stockHours: Float64Array;
  private readonly shelf: Float64Array;
  /** On the shelf and on order, less what is owed. */
  private readonly position: Float64Array;
  private readonly counted: Float64Array;
  private readonly unitCosts: Float64Array;
  private readonly orders: Orders[];
  private readonly queues: Queues;

  constructor(
    private readonly plant: Plant,
    private readonly agenda: Agenda,
    private readonly draws: Draws,
    private readonly accounts: Accounts,
  ) {
    const { stores, storeOf } = plant;
    const zeros = (): Float64Array => new Float64Array(stores.length);
    [this.demands, this.stockOuts, this.stockHours] = [zeros(), zeros(), zeros()];
    [this.shelf, this.position, this.counted] = [zeros(), zeros(), zeros()];
    this.unitCosts = Float64Array.from(stores, ({ unitCost }) => unitCost);
    this.queues = new Queues(stores.length, storeOf.length);
    const users = zeros();
    for (const store of storeOf) if (store !== NONE) users[store]++;
    this.orders = stores.map((store, index) => {
      const most = Math.ceil((reorderPointOf(store) + users[index] + 1) / store.reorderQuantity) + 1;
      return new Orders(Math.min(MAX_OPEN_ORDERS, most));
    });
  }

  clear(): void {
    for (const totals of [this.demands, this.stockOuts, this.stockHours]) totals.fill(0);
  }

  reset(): void {
    this.queues.clear();
    for (let store = 0; store < this.orders.length; store++) {
      this.orders[store].clear();
      this.shelf[store] = this.plant.stores[store].stock;
      this.position[store] = this.shelf[store];
      this.counted[store] = 0;
      this.reorder(store);
    }
  }

  finish(): void {
    for (let store = 0; store < this.orders.length; store++) this.hold(store);
  }

  /** True if the unit gets its part at once; otherwise it waits its turn. */
  request(unit: number): boolean {
    const store = this.plant.storeOf[unit];
    this.demands[store]++;
    this.accounts.book(COST.parts, this.unitCosts, store);
    this.position[store]--;
    this.reorder(store);
    if (this.shelf[store] === 0) {
      this.stockOuts[store]++;
      this.queues.join(store, unit);
      return false;
    }
    this.hold(store);
    this.shelf[store]--;
    return true;
  }

  /** Shelves the order that is due. */
  receive(store: number): void {
    const orders = this.orders[store];
    orders.freeSlots[--orders.open] = orders.heap.pop();
    this.hold(store);
    this.shelf[store] += this.plant.stores[store].reorderQuantity;
    this.schedule(store);
  }

  /** The waiting unit that gets a part from the shelf, or `NONE`. */
  serve(store: number): number {
    const unit = this.shelf[store] > 0 ? this.queues.serve(store) : NONE;
    if (unit !== NONE) this.shelf[store]--;
    return unit;
  }

  private hold(store: number): void {
    const { accounts } = this;
    accounts.from = this.counted[store];
    accounts.to = this.agenda.now;
    accounts.rate = (this.shelf[store] * this.plant.stores[store].holdingCostPerYear) / HOURS.year;
    accounts.accrue(COST.holding);
    this.stockHours[store] += this.shelf[store] * (accounts.to - accounts.from);
    this.counted[store] = this.agenda.now;
  }

  private reorder(store: number): void {
    const entry = this.plant.stores[store];
    const orders = this.orders[store];
    while (this.plant.leadTime[store] !== NONE && this.position[store] <= reorderPointOf(entry)) {
      if (orders.open === orders.freeSlots.length) {
        const message = `More than ${MAX_OPEN_ORDERS} orders are open at once.`;
        throw new StudyError([
          { path: formatPath(["model", "stores", entry.id]), message, fix: 'Raise "reorderQuantity".' },
        ]);
      }
      this.position[store] += entry.reorderQuantity;
      this.draws.time(this.plant.leadTime[store]);
      const slot = orders.freeSlots[orders.open++];
      orders.heap.due[slot] = this.agenda.now + this.draws.value;
      orders.heap.place(slot);
      if (orders.heap.slots[0] === slot) this.schedule(store);
    }
  }

  private schedule(store: number): void {
    const { calendar, firstDelivery } = this.agenda;
    calendar.cancel(firstDelivery + store);
    calendar.due[firstDelivery + store] = this.orders[store].heap.times[0];
    if (calendar.due[firstDelivery + store] < Infinity) calendar.place(firstDelivery + store);
  }
}
