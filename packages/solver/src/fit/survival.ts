import { Z95 } from "../estimate";
import { exp, log, pow } from "../math/elementary";
import { countUpTo, sortedSet } from "../math/sorted";
import { countOf, isFailure, isInterval, type Life } from "./sample";

/** The share that outlives `time`, estimated with no distribution assumed. */
export interface SurvivalStep {
  time: number;
  survival: number;
  /** The 95% band; null with interval data. */
  lower: number | null;
  upper: number | null;
  /** The share failed at the middle of the step, for a probability plot. */
  position: number;
}

const MOST_STEPS = 400;

/**
 * Kaplan and Meier's product limit (1958), with Greenwood's variance on the log-log scale. A unit is at risk from just
 * after its entry until its end. `lives` are in order, a failure before its ties.
 */
function kaplanMeier(lives: readonly Life[]): SurvivalStep[] {
  const steps: SurvivalStep[] = [];
  const entries = lives.filter(({ entry = 0, lower }) => entry < lower).sort((a, b) => (a.entry ?? 0) - (b.entry ?? 0));
  let entered = 0;
  let atRisk = 0;
  let survival = 1;
  let variance = 0;
  for (let at = 0; at < lives.length; ) {
    const time = lives[at].lower;
    for (; entered < entries.length && (entries[entered].entry ?? 0) < time; entered++)
      atRisk += entries[entered].count;
    const first = at;
    while (lives[at]?.lower === time) at++;
    const ending = lives.slice(first, at);
    // A unit that fails as it enters is at risk for that moment.
    atRisk += countOf(ending.filter(({ entry = 0 }) => entry >= time));
    const failures = countOf(ending.filter(isFailure));
    if (failures > 0 && survival > 0) {
      const before = survival;
      survival *= 1 - failures / atRisk;
      variance += failures / (atRisk * (atRisk - failures));
      const power = exp((Z95 * Math.sqrt(variance)) / -log(survival));
      const band =
        survival > 0 ? { lower: pow(survival, power), upper: pow(survival, 1 / power) } : { lower: null, upper: null };
      steps.push({ time, survival, ...band, position: 1 - (before + survival) / 2 });
    }
    atRisk -= countOf(ending);
  }
  return steps;
}

/**
 * Turnbull's estimate (1976), by expectation-maximisation: the shares always add up to 1. Each failure's share is put at
 * the end of an interval. A unit that entered late stands also for those like it that failed before, unseen.
 */
function turnbull(lives: readonly Life[]): SurvivalStep[] {
  const ends = [...sortedSet(lives.flatMap(({ upper }) => upper ?? [])), Infinity];
  const spans = lives.map(({ lower, upper, count, entry = 0 }) => {
    const to = upper === null ? ends.length : countUpTo(ends, upper);
    return { from: upper === lower ? to - 1 : countUpTo(ends, lower), to, count, unseen: countUpTo(ends, entry) };
  });
  const total = countOf(lives);
  const mass = new Float64Array(ends.length).fill(1 / ends.length);
  const below = new Float64Array(ends.length + 1);
  for (let round = 0, change = 1; round < 2000 && change > 1e-9; round++) {
    for (let at = 0; at < ends.length; at++) below[at + 1] = below[at] + mass[at];
    const pull = new Float64Array(ends.length + 1);
    let units = total;
    for (const { from, to, count, unseen } of spans) {
      const weight = count / (below[to] - below[from]);
      pull[from] += weight;
      pull[to] -= weight;
      if (unseen === 0) continue;
      const ghosts = count / (1 - below[unseen]);
      pull[0] += ghosts;
      pull[unseen] -= ghosts;
      units += ghosts * below[unseen];
    }
    change = 0;
    for (let at = 0, weight = 0; at < ends.length; at++) {
      weight += pull[at];
      change = Math.max(change, Math.abs(mass[at] * (weight / units - 1)));
      mass[at] *= weight / units;
    }
  }
  let survival = 1;
  return ends.slice(0, -1).flatMap((time, at) => {
    survival = Math.max(0, survival - mass[at]);
    return mass[at] < 1e-3 / total
      ? []
      : [{ time, survival, lower: null, upper: null, position: 1 - survival - mass[at] / 2 }];
  });
}

export function survivalOf(lives: readonly Life[]): SurvivalStep[] {
  const steps = lives.some(isInterval) ? turnbull(lives) : kaplanMeier(lives);
  const every = Math.ceil(steps.length / MOST_STEPS);
  // The tails keep every step, since a probability plot spreads them out.
  return steps.filter((_, at) => at % every === 0 || at < 20 || at >= steps.length - 20);
}
