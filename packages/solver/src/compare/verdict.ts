import type { Goal } from "@meantime/model";
import { displayOf } from "../description/units";
import { type Estimate, Z95 } from "../estimate";
import { GOAL_WORDS, moneyGoal } from "../figures/goal-words";
import { formatDuration, formatEstimate, formatNumber, formatPayback, listed } from "../format";
import { hypot } from "../math/elementary";
import type { OptionResult, Ranking } from "../result";
import { mainFigures } from "./main-figures";

function period({ work }: OptionResult): string {
  if (!work) return "";
  const length = formatDuration(work.horizon);
  return length === "1 y" ? " a year" : ` over ${length}`;
}

/** The size of an amount in a goal's unit, without its sign. */
function amount({ value, error }: Estimate, goal: Goal, { work }: OptionResult): string {
  const { symbol } = displayOf("goal", { goal, currency: work?.currency, flow: work?.unit });
  return [formatEstimate({ value: Math.abs(value), error }, 3), symbol].filter(Boolean).join(" ");
}

/** "has 182 h less downtime a year than Longer life". The lead is negative against an infeasible baseline. */
function advantage(goal: Goal, lead: Estimate, option: OptionResult, other: OptionResult): string {
  const size = amount(lead, goal, option);
  const more = lead.value >= 0 ? "more" : "less";
  const less = lead.value >= 0 ? "less" : "more";
  const sameHorizon = option.work?.horizon === other.work?.horizon;
  const phrases: Record<Goal, string> = {
    work: sameHorizon ? `has ${size} ${less} downtime` : `has ${size} ${more} uptime`,
    production: `loses ${size} ${less} production`,
    cost: `costs ${size} ${less}`,
    profit: `makes ${size} ${more} profit`,
  };
  return `${phrases[goal]}${sameHorizon ? period(option) : ""} than ${other.name}`;
}

function standing({ work, ...option }: OptionResult, goal: Goal): string {
  if (!work) return "";
  const over = period({ ...option, work });
  const percent = ({ value }: Estimate): string => `${formatNumber(100 * value, value > 0.999 ? 6 : 4)}%`;
  if (goal === "production" && work.lostProduction) {
    const lost = amount(work.lostProduction, goal, { ...option, work });
    return `delivers ${percent(work.production)} of the demand, and loses ${lost}${over}.`;
  }
  if (goal === "cost" || goal === "profit") {
    const total = [formatEstimate(work[goal], 3), work.currency].filter(Boolean).join(" ");
    return `has an expected ${goal} of ${total}${over}, at an availability of ${percent(work.effectiveness)}.`;
  }
  return `has an availability of ${percent(work.effectiveness)}, with ${formatEstimate(work.negativeHours, 4)} h of downtime${over}.`;
}

/** What the best option does for the money, where the goal has not said so already. */
function inMoney(
  { goal, gains }: Ranking,
  best: OptionResult,
  baseline: OptionResult,
  options: OptionResult[],
): string {
  const money = moneyGoal(options);
  const extra = best.investment - baseline.investment;
  const investment = `${baseline.investment > 0 ? "extra " : ""}investment of ${amount({ value: extra, error: 0 }, "cost", best)}`;
  if (!money || !best.work || !baseline.work) return extra > 0 && goal !== "cost" ? `It needs an ${investment}.` : "";
  const hours = gains.find(({ id }) => id === best.id)?.paybackHours;
  const net = {
    value: best.work.profit.value - baseline.work.profit.value,
    error: hypot(best.work.profit.error, baseline.work.profit.error),
  };
  const payback = hours != null && net.value > 0 ? `Its ${investment} pays back in ${formatPayback(hours)}.` : "";
  if (goal === money || goal === "profit") return payback || (extra > 0 ? `That counts its ${investment}.` : "");
  const size = amount(net, "profit", best);
  if (Math.abs(net.value) <= Z95 * net.error) return "In money the two cannot be told apart.";
  if (net.value < 0)
    return `But in money it is ${size} worse${extra > 0 ? `: its ${investment} is not earned back` : ""}.`;
  return `In money it is ${size} better${extra > 0 && !payback ? `, after its ${investment}` : ""}. ${payback}`.trim();
}

/** Those that the best does not clearly lead. */
function tie({ goal, margin, levelWithin }: Ranking, best: OptionResult, rivals: OptionResult[]): string {
  const names = listed([best, ...rivals].map(({ name }) => name));
  if (levelWithin !== undefined && levelWithin > 0)
    return `${names} are level within ${amount({ value: levelWithin, error: 0 }, goal, best)}${period(best)}.`;
  if (margin?.value === 0 && margin.error === 0) return `${names} are equal for ${GOAL_WORDS[goal].aim}.`;
  const gap =
    margin && rivals.length === 1
      ? ` for certain: the first leads by ${amount(margin, goal, best)}${period(best)}`
      : "";
  return `${names} cannot be told apart${gap}.`;
}

function choice(ranking: Ranking, best: OptionResult, options: OptionResult[]): string[] {
  const { goal, margin, gains, clear } = ranking;
  const [baseline] = options;
  const runnerUp = options.find(({ id }) => id === ranking.runnerUp);
  const gain = gains.find(({ id }) => id === best.id);
  const tied = clear ? [] : options.filter(({ id }) => (ranking.tied ?? [ranking.runnerUp]).includes(id));
  const overBaseline = (subject: string): string[] =>
    gain && best !== baseline && !tied.includes(baseline)
      ? [
          `${subject} ${advantage(goal, gain, best, baseline)}${baseline.feasible ? "" : ", which is infeasible"}.`,
          inMoney(ranking, best, baseline, options),
        ]
      : [];
  if (!runnerUp || !margin) {
    const only = `${best.name} is the only ${options.some(({ feasible }) => !feasible) ? "feasible option" : "option with a result"}.`;
    const against = overBaseline("It");
    return [only, ...(against.length > 0 || !best.work ? against : [`It ${standing(best, goal)}`])];
  }
  const behind = `The runner-up is ${runnerUp.name}, ${amount(margin, goal, best)} behind.`;
  if (tied.length > 0) {
    // The one that is in doubt need not be the runner-up, whose small deficit may be known sharply.
    const gap = tied.includes(runnerUp) ? margin : tied.includes(baseline) ? (gain ?? null) : null;
    const level = tie({ ...ranking, margin: gap }, best, tied);
    return [level, ...overBaseline(best.name), tied.includes(runnerUp) ? "" : behind];
  }
  if (best === baseline)
    return [
      `No ${options.every(({ feasible }) => feasible) ? "" : "feasible "}option beats ${best.name}: it ${advantage(goal, margin, best, runnerUp)}, the runner-up.`,
    ];
  const against = overBaseline(`${best.name} is best: it`);
  if (against.length === 0) return [`${best.name} is best.`, behind];
  if (runnerUp !== baseline) return [...against, behind];
  return [...against, options.length > 2 ? `No other feasible option beats ${baseline.name}.` : ""];
}

/** Event trees' losses are money that no goal counts. */
function countingLosses({ losses = [], best }: Ranking, options: OptionResult[]): string {
  const [most] = losses
    .filter(({ id, netBenefit }) => netBenefit !== null && options.find((option) => option.id === id)?.feasible)
    .toSorted((a, b) => (b.netBenefit ?? 0) - (a.netBenefit ?? 0));
  const option = options.find(({ id }) => id === most?.id);
  if (!option || option.id === best || !most.netBenefit || most.netBenefit < 0) return "";
  const size = amount({ value: most.netBenefit, error: 0 }, "cost", option);
  return `This leaves out the event trees' losses: ${option.name} avoids ${size} more of them than it costs.`;
}

/** The answer: the best option against the baseline, in money where there is money, and then the runner-up. */
export function verdictOf(ranking: Ranking, options: OptionResult[]): string {
  const named = (id: string | null): OptionResult | undefined => options.find((option) => option.id === id);
  const best = named(ranking.best);
  if (!best) {
    if (options.some(({ feasible }) => feasible))
      return `No feasible option has the figures to judge ${GOAL_WORDS[ranking.goal].aim}.`;
    return options.length === 1 ? `The study is infeasible. ${options[0].violations[0]}` : "No option is feasible.";
  }
  const alone = (): string => (best.work ? `The system ${standing(best, ranking.goal)}` : mainFigures(best));
  const doubtful = options.find(({ requirements }) => requirements.some(({ marginal }) => marginal));
  return [
    ...(options.length === 1 ? [alone()] : choice(ranking, best, options)),
    doubtful && `Whether ${doubtful.name} is feasible lies within the error.`,
    ...(ranking.otherGoals ?? []).map(
      ({ id, best: other }) => `For ${GOAL_WORDS[id].aim}, choose ${named(other)?.name}.`,
    ),
    countingLosses(ranking, options),
  ]
    .filter(Boolean)
    .join(" ");
}
