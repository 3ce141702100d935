import { type Distribution, StudyError } from "@meantime/model";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import { FIT_TYPES, type FitType } from "./families";
import { exposureOf, type Fit, fitFamily } from "./likelihood";
import { classify, countOf, isFailure, isInterval, type Life, MOST_DISTINCT, tidyLives } from "./sample";
import { type SurvivalStep, survivalOf } from "./survival";

/** A constant failure rate with its exact Poisson bounds. */
export interface RateEstimate {
  value: number;
  /** The 95% interval. With no failure, `upper` is the one-sided 95% bound. */
  lower: number;
  upper: number;
  failures: number;
  exposure: number;
}

export interface FitWarning {
  id: string;
  message: string;
}

export interface LifeAnalysis {
  failures: number;
  suspensions: number;
  /** The best first, by AICc. */
  fits: Fit[];
  best: FitType | null;
  rate: RateEstimate | null;
  survival: SurvivalStep[];
  warnings: FitWarning[];
}

const ENOUGH_FAILURES = 10;

export function estimateRate(failures: number, exposure: number): RateEstimate | null {
  if (!(exposure > 0)) return null;
  const lower = failures === 0 ? 0 : gammaincinv(0.025, failures, false);
  const upper = gammaincinv(failures === 0 ? 0.05 : 0.025, failures + 1, true);
  return { value: failures / exposure, lower: lower / exposure, upper: upper / exposure, failures, exposure };
}

export function distributionOf({ type, parameters }: Fit): Distribution {
  const values = Object.fromEntries(parameters.map(({ id, value }) => [id, value]));
  return { type, ...values, ...(type === "weibull" && { location: 0 }) } as Distribution;
}

function warningsOf(lives: readonly Life[], fits: Fit[], noun: string): FitWarning[] {
  const failed = lives.filter(isFailure);
  const failures = countOf(failed);
  const warnings: FitWarning[] = [];
  const warn = (id: string, message: string): number => warnings.push({ id, message });
  if (failures === 0) {
    warn("no-failures", `There are no ${noun}, so no distribution can be fitted.`);
    return warnings;
  }
  if (failures < ENOUGH_FAILURES)
    warn(
      "few-failures",
      `Too few ${noun} (${failures}) to tell distributions apart, and the intervals are only rough. Trust a fit from about ${ENOUGH_FAILURES}.`,
    );
  const commonest = failed.reduce((most, life) => (life.count > most.count ? life : most));
  if (failures >= 5 && commonest.count > failures / 2 && !isInterval(commonest)) {
    const share = Math.round((100 * commonest.count) / failures);
    warn(
      "identical-times",
      `${share}% of the ${noun} have the very same time, which looks like a default or a plan, not a measurement.`,
    );
  }
  const missing = FIT_TYPES.filter((type) => !fits.some(({ id }) => id === type));
  if (missing.length > 0)
    warn("not-fitted", `These data do not determine a distribution of these types: ${missing.join(", ")}.`);
  if (failures < countOf(lives) / 10)
    warn(
      "mostly-suspended",
      "Fewer than one unit in ten has failed, so the mean life is an extrapolation far beyond the data.",
    );
  return warnings;
}

/** Fits each family by maximum likelihood, with censoring and late entry. `noun` is what ends a life. */
export function fitLives(given: readonly Life[], noun = "failures"): LifeAnalysis {
  const wrong = given.findIndex(
    ({ lower, upper, count, entry = 0 }) =>
      !(
        lower >= 0 &&
        entry >= 0 &&
        entry <= (upper ?? lower) &&
        (upper ?? lower) >= lower &&
        upper !== 0 &&
        count >= 0 &&
        (upper ?? lower) + count < Infinity
      ),
  );
  if (wrong >= 0)
    throw new StudyError([
      { path: `/${wrong}`, message: "A life needs a count, and times in order that end after 0." },
    ]);
  const exact = tidyLives(given);
  const lives = exact.length > MOST_DISTINCT ? tidyLives(classify(exact)) : exact;
  const failures = countOf(lives.filter(isFailure));
  const types = FIT_TYPES.filter((type) => failures >= (type === "exponential" ? 1 : 2));
  const fits = types.flatMap((type) => fitFamily(type, lives) ?? []);
  fits.sort((a, b) => (a.aicc ?? Number.MAX_VALUE) - (b.aicc ?? Number.MAX_VALUE));
  const warnings = warningsOf(exact, fits, noun);
  if (exact.length > 0 && exact.every(({ entry }) => entry))
    warnings.push({
      id: "all-late",
      message:
        "No unit was watched from new, so the early part of the fit is an extrapolation, and the steps of the data count only those that reached the first entry.",
    });
  if (lives !== exact)
    warnings.push({
      id: "classified",
      message: "So many distinct times were put into 2,000 narrow classes before fitting.",
    });
  return {
    failures,
    suspensions: countOf(given) - failures,
    fits,
    best: fits[0]?.id ?? null,
    rate: lives.some(isInterval) ? null : estimateRate(failures, exposureOf(exact)),
    survival: survivalOf(lives),
    warnings,
  };
}
