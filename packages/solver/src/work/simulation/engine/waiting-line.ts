import type { WorkOrder } from "./workshop";

/** Orders that wait for a crew or a part: the higher priority first, and equals as they came. An order is in one line at most. */
export class WaitingLine {
  length = 0;
  private first: WorkOrder | undefined = undefined;
  private last: WorkOrder | undefined = undefined;

  clear(): void {
    this.length = 0;
    this.first = undefined;
    this.last = undefined;
  }

  join(order: WorkOrder, priority: number): void {
    let ahead = this.last;
    while (ahead && ahead.urgency < priority) ahead = ahead.ahead;
    this.insert(order, priority, ahead);
  }

  /** Puts an order back at the head of its equals. */
  rejoin(order: WorkOrder, priority: number): void {
    let ahead = this.last;
    while (ahead && ahead.urgency <= priority) ahead = ahead.ahead;
    this.insert(order, priority, ahead);
  }

  private insert(order: WorkOrder, priority: number, ahead: WorkOrder | undefined): void {
    const behind = ahead ? ahead.behind : this.first;
    order.urgency = priority;
    order.ahead = ahead;
    order.behind = behind;
    if (ahead) ahead.behind = order;
    else this.first = order;
    if (behind) behind.ahead = order;
    else this.last = order;
    this.length++;
  }

  leave({ ahead, behind }: WorkOrder): void {
    if (ahead) ahead.behind = behind;
    else this.first = behind;
    if (behind) behind.ahead = ahead;
    else this.last = ahead;
    this.length--;
  }

  /** Takes the order at the front of a line that is not empty. */
  serve(): WorkOrder {
    const order = this.first;
    if (!order) throw new Error("Nobody is waiting.");
    this.leave(order);
    return order;
  }
}
