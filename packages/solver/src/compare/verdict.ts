import type { Estimate } from "../estimate";
import { formatDuration, formatEstimate, formatNumber } from "../format";
import type { Comparison, OptionResult } from "../result";
import { silName } from "../safety/sil/verdict";

function period({ work }: OptionResult): string {
  if (!work) return "";
  const length = formatDuration(work.horizon);
  return length === "1 y" ? " a year" : ` over ${length}`;
}

function amount(estimate: Estimate, goal: Comparison["goal"], { work }: OptionResult): string {
  const unit = goal === "work" ? "h" : work?.currency;
  return [formatEstimate(estimate, 3), unit].filter(Boolean).join(" ");
}

const MOST_NAMED = 2;

/** What a study with neither options nor expected work has found. */
function mainFigures({ safetyFunctions = [], faultTrees = [] }: OptionResult): string {
  const missed = safetyFunctions.filter(({ meetsTarget }) => meetsTarget === false);
  const named = missed.length > 0 ? missed : safetyFunctions;
  if (named.length > MOST_NAMED)
    return `Of ${safetyFunctions.length} safety functions, ${missed.length > 0 ? `${missed.length} miss their targets` : "none misses a target"}.`;
  const miss = missed.length > 0 ? ", and misses its target" : "";
  if (named.length > 0) return named.map(({ name, sil }) => `${name} reaches ${silName(sil)}${miss}.`).join(" ");
  const [tree, second] = faultTrees;
  return tree && tree.probability !== null && !second
    ? `The top event of ${tree.name} has a probability of ${formatNumber(tree.probability)}.`
    : "There are no options to compare.";
}

function alone(best: OptionResult, goal: Comparison["goal"], options: OptionResult[]): string {
  const { work } = best;
  const subject = options.length === 1 ? "The system" : "It";
  const lead =
    options.length === 1
      ? ""
      : `${best.name} is the only ${options.some(({ feasible }) => !feasible) ? "feasible option" : "option with a result"}. `;
  if (!work) return options.length === 1 ? mainFigures(best) : lead.trim();
  if (goal !== "work")
    return `${lead}${subject} has an expected ${goal} of ${amount(work[goal], goal, best)}${period(best)}.`;
  const share = formatNumber(100 * work.effectiveness.value, work.effectiveness.value > 0.999 ? 6 : 3);
  return `${lead}${subject} is expected to work ${formatEstimate(work.positiveHours, 5)} h${period(best)}, ${share}% of the time.`;
}

/** The answer in a sentence. */
export function verdictOf(
  { goal, best: bestId, runnerUp: runnerUpId, margin, clear }: Omit<Comparison, "verdict">,
  options: OptionResult[],
): string {
  const [best, runnerUp] = [bestId, runnerUpId].map((id) => options.find((option) => option.id === id));
  if (!best) {
    if (options.some(({ feasible }) => feasible)) return `No feasible option has a figure for ${goal}.`;
    return options.length === 1 ? `The study is infeasible. ${options[0].violations[0]}` : "No option is feasible.";
  }
  const doubtful = options.find(({ requirements }) => requirements.some(({ marginal }) => marginal));
  const doubt = doubtful ? ` Whether ${doubtful.name} is feasible lies within the error.` : "";
  if (!runnerUp || !margin) return alone(best, goal, options) + doubt;
  const gap = amount(margin, goal, best);
  if (margin.value === 0 && margin.error === 0)
    return `${best.name} and ${runnerUp.name} are equal in ${goal}.${doubt}`;
  if (!clear)
    return `${best.name} and ${runnerUp.name} cannot be told apart: they differ in ${goal} by ${gap}${period(best)}.${doubt}`;
  const advantage = goal === "cost" ? `costs ${gap} less` : `gives ${gap} more ${goal}`;
  return `${best.name} ${advantage}${period(best)} than ${runnerUp.name}.${doubt}`;
}
