import { isWithin } from "@meantime/model";
import { type Estimate, Z95 } from "../estimate";
import { hypot } from "../math/elementary";
import type { Comparison, OptionResult } from "../result";
import { DEFAULT_PRECISION } from "../settings";
import type { WorkResult } from "../work/result";
import { CLEAR, type Lead, scoreOf } from "./compare";
import { indifferenceOf } from "./goals";
import { lookUp } from "./look-up";

/**
 * Standard errors by which a lead or a requirement ends a run. It is above `CLEAR` because a run looks many times, and
 * chance would otherwise carry one of its looks over the line (the repeated significance test of Armitage and Pocock).
 */
const DECISIVE = CLEAR + 0.5;
/** How many times rougher than the precision the winner's gain may be, and the figures of an option that has lost. */
const ROUGHER = { gain: 7, loser: 4 };
/** A figure this near its limit, as a share of the precision, is not chased to either side. */
const AT_THE_LIMIT = 0.2;

/** Two options are much alike if shared luck leaves their difference less than this share of its error. */
const ALIKE = 0.5;

/** Something that more histories of some options would settle. */
export interface OpenQuestion {
  options: OptionResult[];
  /** The error over the error that would do: above 1, and infinite for a figure that is still zero. */
  shortfall: number;
  /** The choice or the goal's own figure hangs on it; another headline figure; the winner's gain; an explanation. */
  weight: "decision" | "figure" | "gain" | "breakdown";
}

function question(
  options: OptionResult[],
  error: number,
  allowed: number,
  weight: OpenQuestion["weight"],
): OpenQuestion[] {
  return error > allowed ? [{ options, shortfall: error / allowed, weight }] : [];
}

/** A figure's distance from the nearer end of its range: 99.9% is known to 5% when the other 0.1% is. */
function sizeOf({ value }: Estimate, path: string, { horizon }: WorkResult): number {
  const ceiling = path.endsWith("/positiveHours") ? horizon : value <= 1 ? 1 : Infinity;
  return Math.min(Math.abs(value), ceiling - value);
}

function requirementQuestions(option: OptionResult, precision: number): OpenQuestion[] {
  return option.requirements.flatMap(({ result, atLeast = -Infinity, atMost = Infinity }) => {
    const found = lookUp(option, result);
    if (!option.work || !isWithin(result, "/work") || !found || typeof found === "string") return [];
    const distance = Math.min(Math.abs(found.value - atLeast), Math.abs(found.value - atMost));
    const close = (AT_THE_LIMIT * precision * sizeOf(found, result, option.work)) / Z95;
    return question([option], found.error, Math.max(distance / DECISIVE, close), "decision");
  });
}

function figureQuestions(option: OptionResult, { goal }: Comparison, precision: number): OpenQuestion[] {
  const { work } = option;
  if (!work) return [];
  const within = (
    figure: Estimate | undefined,
    weight: OpenQuestion["weight"],
    size = figure?.value ?? 0,
  ): OpenQuestion[] =>
    figure
      ? question(
          [option],
          figure.error,
          (precision * size) / Z95,
          weight === "decision" && size === 0 ? "figure" : weight,
        )
      : [];
  if (work.method !== "simulation") return within(work.explanation?.lostHours, "breakdown");
  const weightFor = (...goals: Comparison["goal"][]): OpenQuestion["weight"] =>
    goals.includes(goal) ? "decision" : "figure";
  return [
    ...within(work.negativeHours, weightFor("work"), Math.min(work.negativeHours.value, work.positiveHours.value)),
    ...within(work.lostProduction, weightFor("production", "profit")),
    ...within(work.cost, weightFor("cost", "profit")),
  ];
}

/**
 * What a run has yet to settle: the lead over each rival, unless the two are level within an amount too small to matter
 * (an indifference zone, as in Kim and Nelson's selection); the winner's gain; each requirement; and the headline figures.
 */
export function openQuestions(
  options: OptionResult[],
  comparison: Comparison,
  lead: Lead,
  precision: number,
): OpenQuestion[] {
  const best = options.find(({ id }) => id === comparison.best);
  const [baseline] = options;
  return options.flatMap((option) => {
    const gap = best && option !== best ? lead(best, option) : undefined;
    const own = (wanted: number): OpenQuestion[] => [
      ...requirementQuestions(option, precision),
      ...figureQuestions(option, comparison, wanted),
    ];
    if (!best || !gap) return own(precision);
    const small = (indifferenceOf(best, option, comparison.goal) * precision) / DEFAULT_PRECISION;
    const rival = Math.max(gap.value / DECISIVE, (small - gap.value) / Z95);
    const gain = Math.max(ROUGHER.gain * precision * Math.abs(gap.value), small) / Z95;
    const hasLost = !option.feasible || gap.value > DECISIVE * gap.error;
    // Where nothing was seen to be lost there is no size to go by, and no reason to go on for long.
    const weight = small > 0 ? "decision" : "figure";
    return [
      ...(option.feasible ? question([best, option], gap.error, rival, weight) : []),
      ...(option === baseline ? question([best, option], gap.error, gain, "gain") : []),
      ...own(hasLost ? ROUGHER.loser * precision : precision),
    ];
  });
}

/**
 * The options that go on: those in question, and any that is too near one of them to be left behind. Two options with
 * unequal histories no longer share all their luck, so their totals could seem to change places. That matters beside
 * the best, and between two that are much alike.
 */
export function optionsToRun(
  questions: OpenQuestion[],
  options: OptionResult[],
  { goal, best }: Comparison,
  lead: Lead,
): OptionResult[] {
  const running = new Set(questions.flatMap((open) => open.options));
  for (const option of running) {
    for (const other of options) {
      const gap = lead(option, other);
      const apart = hypot(scoreOf(option, goal)?.error ?? 0, scoreOf(other, goal)?.error ?? 0);
      if (!gap || Math.abs(gap.value) > DECISIVE * apart) continue;
      if (option.id === best || other.id === best || gap.error < ALIKE * apart) running.add(other);
    }
  }
  return [...running];
}
