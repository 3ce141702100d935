import { formatNumber } from "../format";
import { sum } from "../math/sorted";
import { estimateRate, fitLives, type LifeAnalysis } from "./fit";
import { fitGrowth, type Growth } from "./growth";
import { historyOf, hoursOf, LEFT_OUT, type Run } from "./history";
import { type FieldRecords, meaningsOf, type Selection } from "./records";
import { type Trend, testTrend } from "./trend";

/** What the work orders of one asset class and mode say. Times are in hours. */
export interface FieldAnalysis {
  assets: number;
  /** ISO 8601; null if no asset was watched. */
  from: string | null;
  until: string | null;
  /** Its `rate` also counts the lives of unknown start, since a constant rate does not depend on age. */
  life: LifeAnalysis;
  repair: LifeAnalysis;
  /** The suspensions, by why they ended. */
  renewed: number;
  running: number;
  trend: Trend | null;
  /** Fitted where there is a trend. */
  growth: Growth | null;
  leftOut: { id: string; reason: string; count: number }[];
}

const ending = (runs: readonly Run[], end: Run["end"]): number => runs.filter((run) => run.end === end).length;

export function analyseFieldData(records: FieldRecords, selection: Selection): FieldAnalysis {
  const { assets, period, runs, systems, repairHours, leftOut } = historyOf(records, selection);
  const whole = runs.filter(({ fromNew }) => fromNew);
  const life = fitLives(
    whole.map((run) => ({ lower: hoursOf(run), upper: run.end === "failure" ? hoursOf(run) : null, count: 1 })),
  );
  const trend = testTrend(whole);
  if (trend?.direction) {
    const change = trend.direction === "worsening" ? "shorter" : "longer";
    life.warnings.unshift({
      id: "trend",
      message: `Lives are getting ${change} with time (p = ${formatNumber(Math.max(trend.pValue, 1e-15), 2)}), so the failures are not a renewal process and one distribution misleads. See the growth fit, fit a later period, or model imperfect repair.`,
    });
  }
  const meanings = meaningsOf(records, selection);
  if (meanings.length > 1)
    life.warnings.unshift({
      id: "ambiguous-name",
      message: `"${selection.mode}" stands for ${meanings.slice(0, 5).join(" and ")}, whose failures are pooled here. If they are different things, choose one by its code group.`,
    });
  return {
    assets,
    from: period && new Date(period.from).toISOString(),
    until: period && new Date(period.until).toISOString(),
    life: { ...life, rate: estimateRate(ending(runs, "failure"), sum(runs.map(hoursOf))) },
    repair: fitLives(
      repairHours.map((hours) => ({ lower: hours, upper: hours, count: 1 })),
      "repair times",
    ),
    renewed: ending(whole, "renewed"),
    running: ending(whole, "running"),
    trend,
    growth: trend?.direction ? fitGrowth(systems) : null,
    leftOut: [...leftOut].map(([id, count]) => ({ id, reason: LEFT_OUT[id], count })).sort((a, b) => b.count - a.count),
  };
}
