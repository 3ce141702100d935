import type { EventQueue } from "./event-queue";
import type { History } from "./history";
import { NONE } from "./states";

/** A plant of fewer assets stays in the processor's cache. */
const FEWEST_ASSETS = 2500;
const AT_ONCE = 16;

/**
 * In a large plant each failure waits for memory several times in a row. This reads the assets that will fail soon
 * in batches, so that those waits overlap (group prefetching, Chen and others, 2004). It changes nothing.
 */
export class Prefetcher {
  /** Of what was read. Without it the compiler would drop the reads. */
  checksum = 0;
  private readonly queue: EventQueue;
  private readonly soon = new Int32Array(4 * AT_ONCE + 32);

  static of(history: History): Prefetcher | undefined {
    return history.assets.length < FEWEST_ASSETS ? undefined : new Prefetcher(history);
  }

  private constructor(private readonly history: History) {
    this.queue = history.agenda.whileUp.queue;
  }

  keepAhead(): void {
    while (this.queue.needsForesight) this.read(this.queue.foresee(this.soon, AT_ONCE));
  }

  /** Each pass follows what the one before it has read one step further. */
  private read(count: number): void {
    const { soon } = this;
    const { assets, draws, counts } = this.history;
    let total = 0;
    for (let index = 0; index < count; index++) {
      const asset = assets[soon[index]];
      total += asset.state + asset.onlyCause + asset.restoration + asset.firstLife + this.queue.due[soon[index]];
    }
    for (let index = 0; index < count; index++) {
      const { repair, firstPlace, firstLife, since } = assets[soon[index]];
      if (repair === undefined || firstPlace === undefined) continue;
      total +=
        since +
        repair.slot +
        repair.cause +
        repair.state +
        repair.priority +
        firstPlace.allowed +
        draws.given(firstLife);
    }
    for (let index = 0; index < count; index++) {
      const { repair, firstPlace, onlyCause, failureAge } = assets[soon[index]];
      if (repair === undefined || firstPlace?.parent === undefined || onlyCause === NONE) continue;
      total += failureAge + repair.started + firstPlace.parent.allowed + counts[onlyCause];
      if (this.history.agenda.timerAt(repair.slot) === repair && repair.duration >= 0)
        total += draws.given(repair.duration);
    }
    this.checksum = total === 0 ? this.checksum : 1;
  }
}
