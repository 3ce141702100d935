import type { WorkOrder } from "./workshop";

/** Orders that wait for a crew or a part. An order is in one line at most. */
export class WaitingLine {
  length = 0;
  private first: WorkOrder | undefined = undefined;
  private last: WorkOrder | undefined = undefined;

  clear(): void {
    this.length = 0;
    this.first = undefined;
    this.last = undefined;
  }

  /** Puts an order at the very end. */
  append(order: WorkOrder): void {
    this.insert(order, this.last);
  }

  /** Puts an order behind all that are at least as urgent. */
  join(order: WorkOrder): void {
    let ahead = this.last;
    while (ahead !== undefined && ahead.priority < order.priority) ahead = ahead.ahead;
    this.insert(order, ahead);
  }

  /** Puts an order back at the head of its equals. */
  rejoin(order: WorkOrder): void {
    let ahead = this.last;
    while (ahead !== undefined && ahead.priority <= order.priority) ahead = ahead.ahead;
    this.insert(order, ahead);
  }

  private insert(order: WorkOrder, ahead: WorkOrder | undefined): void {
    const behind = ahead !== undefined ? ahead.behind : this.first;
    order.ahead = ahead;
    order.behind = behind;
    if (ahead !== undefined) ahead.behind = order;
    else this.first = order;
    if (behind !== undefined) behind.ahead = order;
    else this.last = order;
    this.length++;
  }

  leave({ ahead, behind }: WorkOrder): void {
    if (ahead !== undefined) ahead.behind = behind;
    else this.first = behind;
    if (behind !== undefined) behind.ahead = ahead;
    else this.last = ahead;
    this.length--;
  }

  /** Takes the order at the front of a line that is not empty. */
  serve(): WorkOrder {
    const order = this.first;
    if (order === undefined) throw new Error("Nobody is waiting.");
    this.leave(order);
    return order;
  }
}
