import { StudyError } from "@meantime/model";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import { Z95 } from "../estimate";
import { exp, log, square } from "../math/elementary";
import { randomSource } from "../math/random";
import { increasingRoot } from "../math/root";
import { sum } from "../math/sorted";
import type { FitWarning } from "./fit";
import type { Life } from "./sample";

/** When one repairable system failed, in order, and until when it was watched. Both count from its start. */
export interface FailureHistory {
  failures: number[];
  end: number;
}

interface Interval {
  lower: number;
  upper: number;
}

/** A power-law process: a system is expected to have failed `lambda` × t^`beta` times by time t. */
export interface Growth {
  systems: number;
  failures: number;
  /** The longest time for which a system was watched. */
  end: number;
  /** Below 1 failures are getting rarer, and above 1 more frequent. */
  beta: number;
  betaInterval: Interval;
  lambda: number;
  /** One over the failure intensity at `end`. */
  currentMtbf: number;
  currentMtbfInterval: Interval;
  /** The time watched over the failures. */
  cumulativeMtbf: number;
  /** The Cramér-von Mises test, which a p-value under 0.05 fails. Null with too few failures. */
  test: { statistic: number; pValue: number } | null;
  /** The mean number of failures of a system by each time. */
  points: { time: number; failures: number }[];
  warnings: FitWarning[];
}

const ENOUGH_FAILURES = 10;
const MOST_POINTS = 400;
const MOST_FAILURES = 1e6;

/** A table's rows by system. A suspension says until when its system was watched; without one, that is its last failure. */
export function historiesOf(rows: readonly (Life & { system?: string })[]): FailureHistory[] {
  const refuse = (message: string): never => {
    throw new StudyError([{ path: "", message }]);
  };
  if (sum(rows.map(({ count }) => count)) > MOST_FAILURES) refuse("A growth fit takes a million failures at most.");
  const systems = new Map<string | undefined, { failures: number[]; ends: number[] }>();
  for (const { system, lower, upper, count } of rows) {
    const { failures, ends } = systems.get(system) ?? { failures: [], ends: [] };
    for (let copy = 0; copy < count; copy++) (upper === null ? ends : failures).push(lower);
    systems.set(system, { failures, ends });
  }
  return [...systems].map(([system = "The system", { failures, ends }]) => {
    failures.sort((a, b) => a - b);
    const last = failures.at(-1) ?? 0;
    if (ends.length > 1)
      refuse(`${system} has ${ends.length} rows that end its history. Several systems need a column that names them.`);
    if (last > (ends[0] ?? last)) refuse(`${system} fails at ${last}, after its history ends at ${ends[0]}.`);
    return { failures, end: ends[0] ?? last };
  });
}

/** Of `logRatios`, which are ln(end / time) for each failure, with β estimated from them without bias. */
function cramerVonMises(logRatios: Float64Array): number {
  const count = logRatios.length;
  const beta = (count - 1) / logRatios.reduce((total, value) => total + value);
  return logRatios
    .sort()
    .reduce((total, value, at) => total + square(exp(-beta * value) - (count - at - 0.5) / count), 1 / (12 * count));
}

const TRIALS = 4000;
/** Beyond so many failures the statistic's distribution no longer changes. */
const LARGE = 60;

/**
 * Crow's Cramér-von Mises test (MIL-HDBK-189). Given their number, the failures of a power-law process have
 * exponential log ratios, so the statistic's distribution depends on that number alone and is simulated.
 */
function testFit(histories: readonly FailureHistory[]): Growth["test"] {
  // A failure that ends its history was not free to fall anywhere.
  const free = histories.flatMap(({ failures, end }) =>
    (failures.at(-1) === end ? failures.slice(0, -1) : failures).map((time) => log(end / time)),
  );
  if (free.length < 3 || sum(free) === 0) return null;
  const statistic = cramerVonMises(Float64Array.from(free));
  const random = randomSource("growth");
  const sample = new Float64Array(Math.min(free.length, LARGE));
  let beyond = 0;
  for (let trial = 0; trial < TRIALS; trial++) {
    if (cramerVonMises(sample.map(() => -log(1 - random()))) >= statistic) beyond++;
  }
  return { statistic, pValue: (beyond + 1) / (TRIALS + 1) };
}

/** Nelson's mean cumulative function: each failure adds one over the number of systems still watched. */
function meanFailures(histories: readonly FailureHistory[]): Growth["points"] {
  const ends = histories.map(({ end }) => end).sort((a, b) => a - b);
  const times = histories.flatMap(({ failures }) => failures).sort((a, b) => a - b);
  const every = Math.ceil(times.length / MOST_POINTS);
  let gone = 0;
  let failures = 0;
  return times.flatMap((time, at) => {
    while (ends[gone] < time) gone++;
    failures += 1 / (ends.length - gone);
    return at % every === 0 || at < 20 || at === times.length - 1 ? [{ time, failures }] : [];
  });
}

/** The mean and variance of ln(end / longest), each system weighted by the failures that it is expected to have. */
function weightedEnds(logEnds: number[], beta: number): { weight: number; mean: number; variance: number } {
  const weights = logEnds.map((logEnd) => exp(beta * logEnd));
  const weight = sum(weights);
  const mean = sum(weights.map((one, at) => one * logEnds[at])) / weight;
  return { weight, mean, variance: sum(weights.map((one, at) => one * square(logEnds[at] - mean))) / weight };
}

function warningsOf(failures: number, test: Growth["test"]): FitWarning[] {
  const few = `Too few failures (${failures}) for more than a rough fit. Trust one from about ${ENOUGH_FAILURES}.`;
  const poor = "The failures do not follow a power law. Look in the plot for a bend, and fit each phase by itself.";
  return [
    ...(failures < ENOUGH_FAILURES ? [{ id: "few-failures", message: few }] : []),
    ...(test && test.pValue < 0.05 ? [{ id: "poor-fit", message: poor }] : []),
  ];
}

/**
 * The Crow-AMSAA model by maximum likelihood (Crow, "Reliability analysis for complex, repairable systems", 1974).
 * At the fit, the failures expected of all the systems equal those seen. Null if the times determine no β.
 */
export function fitGrowth(given: readonly FailureHistory[]): Growth | null {
  const histories = given.filter(({ end }) => end > 0);
  const end = histories.reduce((longest, history) => Math.max(longest, history.end), 0);
  const logEnds = histories.map((history) => log(history.end / end)).sort((a, b) => a - b);
  const logTimes = histories.flatMap(({ failures }) => failures.map((time) => log(time / end))).sort((a, b) => a - b);
  const failures = logTimes.length;
  const meanLogTime = sum(logTimes) / failures;
  if (failures < 2 || !(meanLogTime < 0)) return null;
  // The likelihood's slope is zero at `least` if all the systems end together, and further up otherwise.
  const descent = (beta: number): number => weightedEnds(logEnds, beta).mean - 1 / beta - meanLogTime;
  const least = -1 / meanLogTime;
  let most = least;
  while (descent(most) < 0) most *= 2;
  const beta = logEnds[0] === 0 ? least : increasingRoot(descent, least, most);
  const { weight, mean, variance } = weightedEnds(logEnds, beta);
  const betaVariance = 1 / (failures * (1 / square(beta) + variance));
  const around = (value: number, logError: number): Interval => ({
    lower: value * exp(-Z95 * logError),
    upper: value * exp(Z95 * logError),
  });
  // For one system, the true β over the estimate has a gamma distribution.
  const free = failures - Number(histories[0].failures.at(-1) === end);
  const exactly = (share: number): number => (beta * gammaincinv(share, free, false)) / failures;
  const currentMtbf = (end * weight) / (failures * beta);
  const test = testFit(histories);
  return {
    systems: histories.length,
    failures,
    end,
    beta,
    betaInterval:
      histories.length === 1
        ? { lower: exactly(0.025), upper: exactly(0.975) }
        : around(beta, Math.sqrt(betaVariance) / beta),
    lambda: (failures / weight) * exp(-beta * log(end)),
    currentMtbf,
    currentMtbfInterval: around(currentMtbf, Math.sqrt(1 / failures + square(1 / beta - mean) * betaVariance)),
    cumulativeMtbf: sum(histories.map((history) => history.end)) / failures,
    test,
    points: meanFailures(histories),
    warnings: warningsOf(failures, test),
  };
}

/** What the interval of β says, in words. */
export function describeTrend({ betaInterval: { lower, upper } }: Growth): string {
  if (upper < 1) return "Failures are getting rarer";
  return lower > 1 ? "Failures are getting more frequent" : "The failures show no clear trend";
}
