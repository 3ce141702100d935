import type { Goal } from "@meantime/model";
import type { Rule } from "../rule";

const PATH = "/optionSet/goal";
const RANKED_BY: Record<Goal, string> = {
  work: "uptime",
  production: "production",
  cost: "cost",
  profit: "profit",
};

/** The goal by which options are ranked sees the money and the part load that the study has. */
export const goalIgnores: Rule = {
  id: "goal-ignores",
  title: "Goal ignores part of the study",
  *check({ investment }, { work }, { goal, budget, options }) {
    if (!work || options.length < 2) return;
    const earns = work.revenue.value > 0;
    // A budget is a way to heed the investment.
    const spends = work.cost.value > investment || (investment > 0 && budget === undefined);
    if (goal === "cost" ? earns : goal !== "profit" && (earns || spends)) {
      yield {
        severity: "warning",
        path: PATH,
        subject: `${PATH}/money`,
        message:
          goal === "cost"
            ? "The options are ranked by cost, which leaves out the revenue that the study gives. Rank them by profit to count it."
            : `The options are ranked by ${RANKED_BY[goal]} alone, so the best may cost more than it gains. Rank them by cost or profit to count the money that the study gives.`,
        inputs: goal,
      };
    }
    const runsShort = (work.shortfallHours?.value ?? 0) > work.negativeHours.value * (1 + 1e-3) + 1e-9 * work.horizon;
    if (runsShort && goal !== "production" && !(goal === "profit" && earns)) {
      yield {
        severity: "warning",
        path: PATH,
        subject: `${PATH}/part-load`,
        message: `The plant loses production while it is up, which a ranking by ${RANKED_BY[goal]} does not see. Rank the options by production, or give a revenue and rank them by profit.`,
        inputs: goal,
      };
    }
  },
};
