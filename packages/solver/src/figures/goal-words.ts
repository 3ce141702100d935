import type { Goal } from "@meantime/model";
import type { OptionResult } from "../result";

interface GoalWords {
  /** What the best option has: "the least downtime". */
  aim: string;
  /** The figure of an option's result that it ranks by. */
  figure: string;
  /** The heading of an option's gain over the baseline. */
  gain: string;
  help: string;
}

export const GOAL_WORDS: Record<Goal, GoalWords> = {
  work: {
    aim: "the highest availability",
    figure: "/work/effectiveness",
    gain: "Uptime gained",
    help: "The most uptime within the horizon, whatever it costs. Running at part load counts as running.",
  },
  production: {
    aim: "the least lost production",
    figure: "/work/lostProduction",
    gain: "Production gained",
    help: "The most of the demand delivered, whatever it costs. Part load counts as a loss.",
  },
  cost: {
    aim: "the lowest life-cycle cost",
    figure: "/work/cost",
    gain: "Saving",
    help: "The least present value of the investment, maintenance and downtime together. Revenue is left out.",
  },
  profit: {
    aim: "the most profit",
    figure: "/work/profit",
    gain: "Gain in profit",
    help: "The greatest net present value: revenue less all costs, the investment included.",
  },
};

/**
 * The goal that counts all the money that a study has. Undefined if it has none besides investments, since the
 * cheapest option would then always win.
 */
export function moneyGoal(options: OptionResult[]): Extract<Goal, "cost" | "profit"> | undefined {
  if (options.some(({ work }) => work && work.revenue.value !== 0)) return "profit";
  return options.some(({ work, investment }) => work && work.cost.value !== investment) ? "cost" : undefined;
}
