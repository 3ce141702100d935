import { normalCdf } from "../distributions/basic";
import { square } from "../math/elementary";
import { hoursOf, type Run } from "./history";

export interface Trend {
  /** Standard normal in a renewal process; positive if later lives are shorter. */
  statistic: number;
  pValue: number;
  direction: "worsening" | "improving" | null;
}

const FEWEST_FAILURES = 5;

/**
 * The log-rank test for trend (Tarone, 1975): at each failure, did that life begin later than the others that had reached its age?
 * Unlike Laplace's test it holds for any life distribution, and with preventive replacements.
 */
export function testTrend(runs: readonly Run[]): Trend | null {
  if (runs.filter(({ end }) => end === "failure").length < FEWEST_FAILURES) return null;
  const longestFirst = runs.toSorted((a, b) => hoursOf(b) - hoursOf(a));
  const origin = runs[0].from;
  // Over the lives at risk: their number, and the sum and the sum of squares of when they began.
  let atRisk = 0;
  let total = 0;
  let squares = 0;
  let score = 0;
  let variance = 0;
  for (let at = 0; at < longestFirst.length; ) {
    const age = hoursOf(longestFirst[at]);
    let failures = 0;
    let failedTotal = 0;
    for (; at < longestFirst.length && hoursOf(longestFirst[at]) === age; at++) {
      const start = hoursOf({ from: origin, until: longestFirst[at].from });
      atRisk++;
      total += start;
      squares += square(start);
      if (longestFirst[at].end !== "failure") continue;
      failures++;
      failedTotal += start;
    }
    score += failedTotal - (failures * total) / atRisk;
    if (atRisk > 1)
      variance += (failures * (squares / atRisk - square(total / atRisk)) * (atRisk - failures)) / (atRisk - 1);
  }
  if (!(variance > 1e-9)) return null;
  const statistic = score / Math.sqrt(variance);
  const pValue = 2 * normalCdf(-Math.abs(statistic));
  return { statistic, pValue, direction: pValue >= 0.05 ? null : statistic > 0 ? "worsening" : "improving" };
}
