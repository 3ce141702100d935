import type { Goal, Model } from "@meantime/model";
import { outputSymbol } from "../description/units";
import type { OptionResult } from "../result";
import type { WorkResult } from "../work/result";

interface GoalFigure {
  key: keyof WorkResult;
  /** 1 if more of the figure is better. */
  sign: 1 | -1;
  /** Whether investments count in it. */
  isMoney: boolean;
}

/** The figure of the expected work by which each goal ranks the options. */
export const GOALS = {
  work: { key: "positiveHours", sign: 1, isMoney: false },
  production: { key: "lostProduction", sign: -1, isMoney: false },
  profit: { key: "profit", sign: 1, isMoney: true },
  cost: { key: "cost", sign: -1, isMoney: true },
} as const satisfies Record<Goal, GoalFigure>;

/** The unit of a goal's figure, and of gains in it. */
export function unitOfGoal(goal: Goal, { economics, demand }: Model): string {
  if (GOALS[goal].isMoney) return economics.currency ?? "";
  if (goal === "work") return "h";
  return outputSymbol(demand.unit);
}

/**
 * The size against which a difference in the goal is large or small: what is lost, not what is made, since a plant that
 * works 99.9% of the time is judged by the other 0.1%.
 */
export function stakeOf({ work, investment }: Pick<OptionResult, "work" | "investment">, goal: Goal): number {
  if (!work) return investment;
  if (goal === "work") return Math.min(work.negativeHours.value, work.positiveHours.value);
  if (goal === "production") return work.lostProduction?.value ?? 0;
  const produced = work.production.value;
  const lostRevenue = work.revenue.value * Math.min(1, (1 - produced) / produced || 0);
  return work.cost.value + (goal === "profit" ? lostRevenue : 0);
}

/** Shares of the stake. */
const INDIFFERENCE = { most: 0.01, least: 1e-4 };
const SHARE_OF_INVESTMENT = 0.2;

/**
 * A difference in the goal that is too small to matter: a hundredth of the stake. An investment that is small beside
 * the plant is still judged against itself, so where one option costs more it is a fifth of the extra, if that is less.
 */
export function indifferenceOf(a: OptionResult, b: OptionResult, goal: Goal): number {
  const stake = Math.min(stakeOf(a, goal), stakeOf(b, goal));
  const extra = Math.abs(a.investment - b.investment);
  if (!GOALS[goal].isMoney || extra === 0) return INDIFFERENCE.most * stake;
  return Math.min(INDIFFERENCE.most * stake, Math.max(INDIFFERENCE.least * stake, SHARE_OF_INVESTMENT * extra));
}
