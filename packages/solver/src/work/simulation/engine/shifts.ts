import type { Crew } from "@meantime/model";
import { UNSET } from "./states";

/** The hours in which a crew works, as starts and ends within one cycle, in order and not overlapping. */
function workingHours({ shifts, shiftCycle }: Crew): Float64Array {
  const spans = shifts
    .flatMap(({ start, duration }) => [
      [start, Math.min(shiftCycle, start + duration)],
      [0, start + duration - shiftCycle],
    ])
    .filter(([from, to]) => to > from)
    .sort((a, b) => a[0] - b[0]);
  const edges: number[] = [];
  for (const [from, to] of spans) {
    if (edges.length > 0 && from <= edges[edges.length - 1])
      edges[edges.length - 1] = Math.max(to, edges[edges.length - 1]);
    else edges.push(from, to);
  }
  return Float64Array.from(edges);
}

/** Finds a crew's shifts in calendar time. */
export class Roster {
  /** The shift that `find` found. */
  from = UNSET;
  to = UNSET;
  private readonly edges: Float64Array;
  private readonly cycle: number;

  constructor(crew: Crew) {
    this.edges = workingHours(crew);
    this.cycle = crew.shiftCycle;
  }

  /** Sets `from` and `to` to the first stretch of working time at or after `time`. */
  find(time: number): void {
    const { edges, cycle } = this;
    this.from = time;
    this.to = Infinity;
    for (let turn = Math.floor(time / cycle); edges.length > 0; turn++) {
      for (let edge = 0; edge < edges.length; edge += 2) {
        this.to = turn * cycle + edges[edge + 1];
        this.from = Math.max(time, turn * cycle + edges[edge]);
        if (this.to > time) return;
      }
    }
  }

  /** When so many working hours from `start` are over, or some time past the horizon. */
  after(start: number, hours: number, horizon: number): number {
    let time = start;
    for (let left = hours; left > 0 && time < horizon; ) {
      this.find(time);
      // What rounding leaves over must not wait for the next shift.
      const fits = left <= (this.to - this.from) * (1 + 1e-12);
      time = fits ? this.from + left : this.to;
      left = fits ? 0 : left - (this.to - this.from);
    }
    return time;
  }

  /** The working hours from 0 to `time`. */
  hoursUntil(time: number): number {
    const { edges, cycle } = this;
    let hours = edges.length === 0 ? time : 0;
    for (let edge = 0; edge < edges.length; edge += 2) {
      const length = edges[edge + 1] - edges[edge];
      hours += Math.floor(time / cycle) * length + Math.max(0, Math.min(length, (time % cycle) - edges[edge]));
    }
    return hours;
  }
}
