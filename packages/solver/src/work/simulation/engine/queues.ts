import { NONE } from "./plant";

/** First-come, first-served lines of units. A unit stands in at most one. */
export class Queues {
  private readonly head: Int32Array;
  private readonly tail: Int32Array;
  private readonly behind: Int32Array;

  constructor(lines: number, units: number) {
    this.head = new Int32Array(lines);
    this.tail = new Int32Array(lines);
    this.behind = new Int32Array(units);
  }

  clear(): void {
    this.head.fill(NONE);
  }

  join(line: number, unit: number): void {
    if (this.head[line] === NONE) this.head[line] = unit;
    else this.behind[this.tail[line]] = unit;
    this.tail[line] = unit;
    this.behind[unit] = NONE;
  }

  /** The unit at the front, or `NONE`. */
  serve(line: number): number {
    const unit = this.head[line];
    if (unit !== NONE) this.head[line] = this.behind[unit];
    return unit;
  }
}
