import { DOWN_CAUSES } from "../../result";
import type { Cause, System } from "../../system/system";
import { CAPACITY, NONE } from "./states";

/** One heading under which lost work is booked: a cause in some state, or an item's lack of capacity. */
export interface LossHeading {
  /** In `System.causes`, or `NONE` for capacity. */
  cause: number;
  /** In `System.items`, or `NONE` for a shutdown. */
  item: number;
  state: number;
}

/** Numbers the headings that a system can need, and no others, since each is a number in every block. */
export class LossHeadings {
  readonly all: LossHeading[] = [];
  private readonly byCause: Int32Array;
  private readonly byItem: Int32Array;

  constructor(
    { causes, items }: System,
    statesOf: ReadonlyMap<Cause["kind"], ReadonlySet<number>>,
    lacksCapacity: boolean,
  ) {
    this.byCause = new Int32Array(causes.length * DOWN_CAUSES.length).fill(NONE);
    const inOrder = new Map([...statesOf].map(([kind, states]) => [kind, [...states].sort((a, b) => a - b)]));
    for (const { index, item, kind } of causes) {
      for (const state of inOrder.get(kind) ?? [])
        this.byCause[index * DOWN_CAUSES.length + state] = this.all.push({ cause: index, item, state }) - 1;
    }
    this.byItem = new Int32Array(items.length).map((_, item) =>
      lacksCapacity ? this.all.push({ cause: NONE, item, state: CAPACITY }) - 1 : NONE,
    );
  }

  of(cause: number, state: number): number {
    const heading = this.byCause[cause * DOWN_CAUSES.length + state];
    if (heading === NONE) throw new Error(`No rule said that work can be lost to "${DOWN_CAUSES[state]}".`);
    return heading;
  }

  ofCapacity(item: number): number {
    return this.byItem[item];
  }
}
