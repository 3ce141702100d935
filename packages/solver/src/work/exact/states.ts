import type { Cycle } from "./cycle";

/** The probabilities of the components' states at one time. */
export class ComponentStates {
  /** All of the below, end to end. */
  readonly all: Float64Array;
  /** Degraded or not. */
  readonly up: Float64Array;
  readonly down: Float64Array;
  /** By component, for each of its cycle's degraded states. */
  readonly degraded: Float64Array[];

  /** `cycles` has one entry for each component. */
  constructor(cycles: readonly Cycle[]) {
    let end = 2 * cycles.length;
    this.all = new Float64Array(cycles.reduce((length, { degraded }) => length + degraded.length, end));
    this.up = this.all.subarray(0, cycles.length);
    this.down = this.all.subarray(cycles.length, end);
    this.degraded = cycles.map(({ degraded }) => {
      end += degraded.length;
      return this.all.subarray(end - degraded.length, end);
    });
  }

  /** States in which everything can happen, to measure the cost of an evaluation by. */
  static typical(cycles: readonly Cycle[]): ComponentStates {
    const states = new ComponentStates(cycles);
    states.all.fill(0.05);
    states.up.fill(0.95);
    return states;
  }

  /** Up and not degraded. */
  full(component: number): number {
    return this.degraded[component].reduce((left, probability) => left - probability, this.up[component]);
  }

  /** Makes each state of a component certain in turn, shows `visit` its probability, and puts all back. */
  forEachCase(component: number, visit: (probability: number) => void): void {
    const up = this.up[component];
    const down = this.down[component];
    const full = this.full(component);
    const degraded = this.degraded[component];
    const before = degraded.slice();
    const assume = (isUp: boolean, probability: number): void => {
      this.up[component] = Number(isUp);
      this.down[component] = Number(!isUp);
      if (probability > 0) visit(probability);
    };
    degraded.fill(0);
    assume(false, down);
    assume(true, full);
    for (const [state, probability] of before.entries()) {
      degraded.fill(0)[state] = 1;
      assume(true, probability);
    }
    degraded.set(before);
    this.up[component] = up;
    this.down[component] = down;
  }
}
