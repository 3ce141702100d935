import { log1p } from "../../math/elementary";
import type { Machine } from "./machine";
import { withoutIrrelevant } from "./relevance";
import { act, canAct, initialState, isDecided, patternOf, type State, settle, speedOf } from "./rules";

/** Contests that are played both ways, to see whether their order matters. */
const CONTESTS_EXAMINED = 2000;

/** Plays histories of a module. Each event wears out a life drawn in advance, at the speed that the rules give it. */
export class Histories {
  /** The times at which the last history's pattern of outputs changed, and the new patterns. */
  readonly times: number[] = [];
  readonly patterns: number[] = [];
  /** Elements whose order at one instant was seen to change what is left of the module. */
  readonly simultaneous = new Set<number>();
  /** Elements handled so far. */
  work = 0;
  private readonly start: State;
  private readonly state: State;
  private readonly left: Float64Array;
  private readonly speeds: Float64Array;
  private examined = 0;

  constructor(
    private readonly machine: Machine,
    private readonly random: () => number,
  ) {
    this.start = initialState(machine);
    this.state = this.start.slice();
    this.left = new Float64Array(this.start.length);
    this.speeds = new Float64Array(this.start.length);
  }

  /**
   * Only the elements in `armed` can occur by themselves. `ranks` holds each one's place in its distribution, from 0 to 1.
   */
  play(armed: number[], ranks: Float64Array, until: number): void {
    const { machine, state, left, speeds, times, patterns } = this;
    const tosses = (chance: number): boolean => armed.includes(chance);
    state.set(this.start);
    times.length = 0;
    patterns.length = 0;
    for (const event of armed) left[event] = machine.elements[event].life?.ageAt(-log1p(-ranks[event])) ?? Infinity;
    for (let time = 0, pattern = 0; ; ) {
      settle(machine, state, tosses, this.pickAtRandom);
      this.work += machine.instant.length + 2 * armed.length + 20;
      if (patternOf(machine, state) !== pattern) {
        pattern = patternOf(machine, state);
        times.push(time);
        patterns.push(pattern);
      }
      if (isDecided(machine, state)) return;
      let next = -1;
      let wait = Infinity;
      let tied: number[] | undefined;
      for (const event of armed) {
        speeds[event] = speedOf(machine, state, event);
        const own = speeds[event] > 0 ? left[event] / speeds[event] : Infinity;
        if (own === wait && next >= 0) tied = [...(tied ?? [next]), event];
        if (own >= wait) continue;
        next = event;
        wait = own;
        tied = undefined;
      }
      if (next < 0 || time + wait > until * (1 + 1e-12)) return;
      time += wait;
      for (const event of armed) left[event] = Math.max(0, left[event] - speeds[event] * wait);
      act(machine, state, tied ? this.pickAtRandom(tied) : next);
    }
  }

  private readonly pickAtRandom = (due: number[]): number => {
    if (this.examined++ < CONTESTS_EXAMINED && this.after(due) !== this.after(due.toReversed()))
      for (const element of due) this.simultaneous.add(element);
    return due[Math.floor(this.random() * due.length)];
  };

  /** What still matters once these have acted in this order. */
  private after(order: number[]): string {
    const { machine } = this;
    const state = this.state.slice();
    for (const element of order) if (canAct(machine, state, element)) act(machine, state, element);
    settle(
      machine,
      state,
      () => false,
      (due) => due[0],
    );
    return withoutIrrelevant(machine, state).join();
  }
}
