import { compareText, type Goal } from "@meantime/model";
import { type Estimate, Z95 } from "../estimate";
import { hypot } from "../math/elementary";
import type { OptionResult, Ranking } from "../result";
import { GOALS, indifferenceOf } from "./goals";
import { returnsOf } from "./payback";

/** Standard errors by which the best must lead. More than 1.96, since it is picked from several for leading. */
export const CLEAR = 3;

export function isClear({ value, error }: Estimate): boolean {
  return value > CLEAR * error;
}

/** The option's standing in the goal, where more is better. */
export function scoreOf(option: Pick<OptionResult, "work" | "investment">, goal: Goal): Estimate | undefined {
  if (!option.work) return GOALS[goal].isMoney ? { value: -option.investment, error: 0 } : undefined;
  const figure = option.work[GOALS[goal].key];
  return figure && { value: GOALS[goal].sign * figure.value, error: figure.error };
}

type PairedError = (a: string, b: string) => number | undefined;
/** How much better one option is than another in the goal. */
export type Lead = (option: OptionResult, other: OptionResult) => Estimate | undefined;

export function leadIn(goal: Goal, pairedError: PairedError): Lead {
  return (option, other) => {
    const a = scoreOf(option, goal);
    const b = scoreOf(other, goal);
    if (!a || !b) return undefined;
    if (option === other) return { value: 0, error: 0 };
    // Where the work is nearly the whole horizon, the lost work holds the digits.
    const byLoss =
      goal === "work" &&
      option.work &&
      other.work?.horizon === option.work.horizon &&
      option.work.effectiveness.value > 0.5;
    const value = byLoss
      ? (other.work?.negativeHours.value ?? 0) - (option.work?.negativeHours.value ?? 0)
      : a.value - b.value;
    const [x, y] = byLoss ? [option, other].map(({ work }) => work?.negativeHours.error ?? 0) : [a.error, b.error];
    return { value, error: pairedError(option.id, other.id) ?? hypot(x, y) };
  };
}

export function compare(options: OptionResult[], wanted: Goal, pairedError: PairedError): Ranking {
  const goal = options.some(({ work }) => work) || GOALS[wanted].isMoney ? wanted : "cost";
  const lead = leadIn(goal, pairedError);
  const ranked = options
    .filter((option) => option.feasible && scoreOf(option, goal))
    .sort((a, b) => (lead(b, a)?.value ?? 0) || a.investment - b.investment || compareText(a.id, b.id));
  const [best, runnerUp] = ranked;
  const leads = ranked.slice(1).flatMap((other) => {
    const estimate = lead(best, other);
    return estimate ? [{ other, estimate }] : [];
  });
  // Every rival counts: the runner-up may be a near copy of the best, whose small deficit is known sharply.
  const tied = leads.filter(({ estimate }) => !isClear(estimate));
  const widest = ({ value, error }: Estimate): number => value + Z95 * error;
  const levelWithin = Math.max(0, ...tied.map(({ estimate }) => widest(estimate)));
  const areLevel = tied.every(({ other, estimate }) => widest(estimate) <= indifferenceOf(best, other, goal));
  const [baseline] = options;
  return {
    goal,
    baseline: baseline.id,
    best: best?.id ?? null,
    runnerUp: runnerUp?.id ?? null,
    margin: leads[0]?.estimate ?? null,
    clear: tied.length === 0,
    tied: tied.map(({ other }) => other.id),
    ...(areLevel && levelWithin > 0 ? { levelWithin } : {}),
    gains: options.flatMap((option) => {
      const gain = lead(option, baseline);
      return gain ? [{ id: option.id, ...gain, ...returnsOf(option, baseline) }] : [];
    }),
  };
}
