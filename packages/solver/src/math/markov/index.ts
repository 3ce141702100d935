import { type Chain, ChainTooHard } from "./chain";
import { type ChainMethod, type Course, type Stepper, startCourse } from "./course";
import { squaring, squaringCost } from "./squaring";
import { uniformization, uniformizationCost } from "./uniformization";

export { absorbing, type Chain, ChainTooHard, chainOf, dot } from "./chain";
export { type ChainMethod, type Course, type Stepper, startCourse } from "./course";

export interface TransientSettings {
  /** A continuous rate per hour, for `discountedHours`. It may be negative. */
  discount?: number;
  /** The probability that a series may leave out. The default keeps the digits of very rare states. */
  tolerance?: number;
  /** Operations, each about a nanosecond or two, beyond which `ChainTooHard` is thrown. */
  budget?: number;
}

/** The cheapest method for about `steps` steps that add up to `horizon`. */
export function stepperFor(chain: Chain, horizon: number, steps: number, settings: TransientSettings = {}): Stepper {
  const { discount = 0, tolerance = 1e-40, budget = 2e10 } = settings;
  const byJumps = uniformizationCost(chain, horizon, steps, tolerance);
  const bySquaring = squaringCost(chain, horizon, steps);
  if (Math.min(byJumps, bySquaring) > budget) throw new ChainTooHard(`It needs more than ${budget} operations.`);
  return (bySquaring < byJumps ? squaring : uniformization)(chain, discount, tolerance);
}

/** Follows a chain through ascending `times`, showing `visit` each. The course's arrays are reused: copy what you keep. */
export function transient(
  chain: Chain,
  initial: ArrayLike<number>,
  times: readonly number[],
  settings: TransientSettings = {},
  visit: (course: Course, index: number) => void = () => {},
): Course & { method: ChainMethod } {
  const stepper = stepperFor(chain, times.at(-1) ?? 0, Math.max(1, times.length), settings);
  const course = startCourse(initial, settings.discount);
  times.forEach((time, index) => {
    if (time > course.time) stepper.advance(course, time - course.time);
    course.time = time;
    visit(course, index);
  });
  return { ...course, method: stepper.method };
}
