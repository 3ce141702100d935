import { exp, expm1, pow } from "../../elementary";

/** The probability that a part which is repaired as soon as it fails is down at `time`, from `initial` at time 0. */
export function repairedUnavailability(initial: number, rate: number, repairRate: number, time: number): number {
  const speed = rate + repairRate;
  if (speed === 0) return initial;
  return initial * exp(-speed * time) - (rate / speed) * expm1(-speed * time);
}

interface Testing {
  rate: number;
  /** Infinity if a test restores the part at once. */
  repairRate: number;
  interval: number;
  first: number;
}

/** The probability that a part under repair at time 0 is down at `time`: still in repair, or failed again. */
function downAfterRepair({ rate, repairRate }: Testing, time: number): number {
  const failed = -expm1(-rate * time);
  if (repairRate === Infinity) return failed;
  const apart = Math.abs(repairRate - rate);
  const overlap = apart === 0 ? time : -expm1(-apart * time) / apart;
  const both = exp(-Math.min(rate, repairRate) * time) * overlap;
  return Math.min(1, Math.max(0, failed - rate * both) + exp(-repairRate * time));
}

/**
 * The probability that a part whose failures stay hidden until a test is down at `time`.
 * At the instant of a test it is the value just before, the worst of the interval.
 */
export function testedUnavailability(testing: Testing, time: number): number {
  const { rate, interval, first } = testing;
  const failed = (hours: number): number => -expm1(-rate * hours);
  const whole = Math.ceil((time - first) / interval - 1e-12) - 1;
  if (whole < 0) return failed(time);
  // From one test to the next, down' = failed + (downAfterRepair − failed) × down: a geometric series.
  const carried = Math.max(0, downAfterRepair(testing, interval) - failed(interval));
  const series = carried === 1 ? whole : (1 - pow(carried, whole)) / (1 - carried);
  const down = pow(carried, whole) * failed(first) + failed(interval) * series;
  const since = time - first - whole * interval;
  return (1 - down) * failed(since) + down * downAfterRepair(testing, since);
}
