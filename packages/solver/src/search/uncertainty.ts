import {
  describeMistake,
  formatPath,
  getAt,
  type Mistake,
  plural,
  type ResolvedSearch,
  SEARCH_LIMITS,
  type Study,
  StudyError,
} from "@meantime/model";
import type { Estimate } from "../estimate";
import { ResultNode } from "../figures/result-node";
import { square } from "../math/elementary";
import { sum } from "../math/sorted";
import type { OptionResult } from "../result";
import { refuse, type SearchContext } from "./context";
import type { Spread, UncertainOption, Uncertainty } from "./result";
import { absence, figureAt } from "./trial";
import { UncertainStudies } from "./uncertain-studies";

type Request = ResolvedSearch & { type: "uncertainty" };

/** The paths of the figures by which an option is judged. Its investment is an input. */
function headlinesOf(option: OptionResult): string[] {
  return [...ResultNode.ofOption(option).headlines()].map(({ path }) => path).filter((path) => path !== "/investment");
}

/** Simulated events over all draws, unless the request gives the histories. */
const EVENTS = 6e7;
/** The share of the draws that may be impossible before the uncertainty itself is taken for a mistake. */
const MOST_IMPOSSIBLE = 0.2;

/** What is kept of one draw, by option. */
interface Draw {
  best: string | null;
  clear: boolean;
  options: { score: number; feasible: boolean; met: boolean[]; figures: number[] }[];
}

/** The error is that of independent draws, which a Latin hypercube does not exceed. */
function meanOf(values: number[]): Estimate {
  const value = sum(values) / values.length;
  const squares = sum(values.map((x) => square(x - value)));
  return { value, error: Math.sqrt(squares / (values.length - 1) / values.length) };
}

/** The error is Agresti and Coull's, so that a share of 0 or 1 is not taken for certain. */
function shareOf(flags: boolean[]): Estimate {
  const hits = flags.filter(Boolean).length;
  const centre = (hits + 2) / (flags.length + 4);
  return { value: hits / flags.length, error: Math.sqrt((centre * (1 - centre)) / (flags.length + 4)) };
}

function spreadOf(result: string, values: number[]): Spread[] {
  if (!values.every(Number.isFinite)) return [];
  const sorted = Float64Array.from(values).sort();
  const at = (share: number): number => {
    const place = Math.max(0, share * sorted.length - 0.5);
    const below = sorted[Math.floor(place)];
    return below + (place % 1) * (sorted[Math.ceil(place)] - below);
  };
  return [{ result, mean: meanOf(values), p10: at(0.1), p50: at(0.5), p90: at(0.9) }];
}

/** The mean regret of the best option that is feasible in every draw. */
function valueOfInformation(draws: Draw[]): Estimate | null {
  const tops = draws.map(({ options }) =>
    Math.max(...options.map(({ score, feasible }) => (feasible ? score : -Infinity))),
  );
  const regrets = draws[0].options
    .map((_, place) => draws.map(({ options }) => options[place]))
    .filter((own) => own.every(({ feasible, score }) => feasible && Number.isFinite(score)))
    .map((own) => meanOf(own.map(({ score }, draw) => tops[draw] - score)));
  return regrets.sort((a, b) => a.value - b.value)[0] ?? null;
}

function verdictOf(options: UncertainOption[], samples: number): string {
  const percent = ({ value }: Estimate): string => {
    const rounded = Math.round(100 * value);
    return value > 0 && rounded === 0 ? "under 1%" : value < 1 && rounded === 100 ? "over 99%" : `${rounded}%`;
  };
  const [first, second] = options.toSorted((a, b) => b.probabilityBest.value - a.probabilityBest.value);
  const draws = `of ${plural(samples, "draw")} of the parameters`;
  if (!second) return `The study is feasible in ${percent(first.probabilityFeasible)} ${draws}.`;
  if (first.probabilityBest.value === 0) return `No option is feasible in any ${draws}.`;
  const rival = second.probabilityBest.value > 0 ? `, and ${second.name} in ${percent(second.probabilityBest)}` : "";
  const risk =
    first.probabilityFeasible.value < 1 ? ` ${first.name} is feasible in ${percent(first.probabilityFeasible)}.` : "";
  return `${first.name} is best in ${percent(first.probabilityBest)} ${draws}${rival}.${risk}`;
}

function fixedWarnings(parameters: string[], one: Study, other: Study): string[] {
  return one.options.flatMap(({ name, document }, place) =>
    parameters.flatMap((id) => {
      const path = formatPath(["parameters", id, "value"]);
      const [a, b] = [one, other].map(({ options }) => options.map((option) => getAt(option.document, path)));
      const othersMove = a.some((value, option) => value !== b[option]);
      const fixed = othersMove && getAt(document, path) !== undefined && a[place] === b[place];
      return fixed
        ? [
            `${name} sets its own value for the parameter "${getAt(document, formatPath(["parameters", id, "name"])) ?? id}", which is taken as certain.`,
          ]
        : [];
    }),
  );
}

export function planUncertainty(context: SearchContext, { samples, results }: Request): () => Uncertainty {
  const { study, goalPath, settings } = context;
  const studies = new UncertainStudies(context, samples);
  if (studies.parameters.length === 0)
    refuse("", "No parameter has an uncertainty.", 'Give a parameter an "uncertainty" distribution.');
  context.follow(...(results ?? [""]));
  context.allow(EVENTS, samples);

  return () => {
    const draws: Draw[] = [];
    const impossible: Mistake[][] = [];
    const firstTwo: Study[] = [];
    let paths: string[] | undefined;
    for (let sample = 0; sample < samples; sample++) {
      context.report(sample / samples, `Solving draw ${sample + 1} of ${samples}`);
      let drawn: Study;
      try {
        drawn = studies.at(sample);
      } catch (error) {
        if (!(error instanceof StudyError)) throw error;
        if (impossible.push(error.mistakes) <= MOST_IMPOSSIBLE * samples) continue;
        const message = `More than ${100 * MOST_IMPOSSIBLE}% of the draws are impossible, such as: ${describeMistake(error.mistakes[0])}`;
        throw new StudyError([{ path: "/parameters", message, fix: "Keep each uncertainty to possible values." }]);
      }
      if (firstTwo.length < 2) firstTwo.push(drawn);
      // Each draw has its own luck, so that the simulation's error averages out over the draws.
      const [trial] = context.solve([drawn], { seed: `${settings.seed}\ndraw ${sample}` });
      for (const [place, path] of (paths ? [] : (results ?? [])).entries()) {
        const missing = absence(trial.results, path);
        if (missing) refuse(`results/${place}`, missing);
      }
      paths ??= [...new Set([goalPath, ...(results ?? trial.results.flatMap(headlinesOf))])].slice(
        0,
        SEARCH_LIMITS.figures + 1,
      );
      const { best, clear } = trial.compare();
      const options = trial.results.map((result) => ({
        score: trial.score(result)?.value ?? -Infinity,
        feasible: result.feasible,
        met: result.requirements.map(({ met }) => met),
        figures: (paths ?? []).map((path) => figureAt(result, path)?.value ?? Number.NaN),
      }));
      const simulated = trial.results.some(({ work }) => work?.method === "simulation");
      draws.push({ best, clear: clear || !simulated, options });
    }

    const options = study.options.map(({ id, name }, place): UncertainOption => {
      const own = draws.map((draw) => draw.options[place]);
      return {
        id,
        name,
        probabilityBest: shareOf(draws.map(({ best }) => best === id)),
        probabilityFeasible: shareOf(own.map(({ feasible }) => feasible)),
        requirements: study.require.map((requirement, index) => ({
          id: requirement.id,
          name: requirement.name ?? requirement.id,
          probability: shareOf(own.map(({ met }) => met[index])),
        })),
        figures: (paths ?? []).flatMap((path, index) =>
          spreadOf(
            path,
            own.map(({ figures }) => figures[index]),
          ),
        ),
      };
    });
    const warnings = fixedWarnings(studies.parameters, firstTwo[0], firstTwo[1]);
    if (impossible.length > 0)
      warnings.push(
        `${impossible.length} of ${samples} draws were impossible and are left out, such as: ${describeMistake(impossible[0][0])}`,
      );
    const unclear = draws.filter(({ clear }) => !clear).length;
    if (unclear > draws.length / 10)
      warnings.push(
        `In ${unclear} of ${draws.length} draws the best option's lead was within the simulation's error, which evens out the probabilities. More histories sharpen them.`,
      );
    return {
      type: "uncertainty",
      verdict: verdictOf(options, draws.length),
      warnings,
      result: goalPath,
      samples: draws.length,
      parameters: studies.parameters,
      options,
      probabilityNoneFeasible: shareOf(draws.map((draw) => draw.options.every(({ feasible }) => !feasible))),
      valueOfInformation: valueOfInformation(draws),
    };
  };
}
