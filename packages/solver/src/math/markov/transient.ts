/** Where a chain has got to. Steppers change it in place. */
export interface TransientSolution {
  time: number;
  probabilities: Float64Array;
  /** The expected time spent in each state so far. */
  hours: Float64Array;
  /** The same, with an hour at time t counting exp(−discount × t). Without a discount it is `hours` itself. */
  discountedHours: Float64Array;
  /** Bounds the sum of the errors of all the probabilities, now and earlier. Times `time`, it bounds those of `hours`. */
  error: number;
}

export function startTransient(initial: ArrayLike<number>, discount = 0): TransientSolution {
  const hours = new Float64Array(initial.length);
  const discountedHours = discount === 0 ? hours : new Float64Array(initial.length);
  return { time: 0, probabilities: Float64Array.from(initial), hours, discountedHours, error: 0 };
}

export type ChainMethod = "uniformization" | "squaring" | "implicit";

export interface Stepper {
  method: ChainMethod;
  /** Moves a solution on by `duration` hours. */
  advance(solution: TransientSolution, duration: number): void;
}
