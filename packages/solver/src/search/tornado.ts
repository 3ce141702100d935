import { getAt, isObject, plural, type ResolvedSearch, SEARCH_LIMITS, type Study, StudyError } from "@meantime/model";
import { isClear } from "../compare/compare";
import { timeDistribution } from "../distributions";
import { type Estimate, Z95 } from "../estimate";
import { hypot } from "../math/elementary";
import type { OptionResult } from "../result";
import { breakEvensBetween, probeOf } from "./break-even";
import { refuse, type SearchContext } from "./context";
import { blamed, fullPath, labelAt, valueAt } from "./field";
import type { NotVaried, Tornado, TornadoBar } from "./result";
import { likeliest, parameterAt, placeOf, studyValues } from "./study-values";
import { absence, figureAt, type Trial } from "./trial";
import { Variable } from "./variable";
import { formatVaried, tidy } from "./wording";

type Request = ResolvedSearch & { type: "tornado" };

/** Simulated events in a whole chart, unless the request gives the histories. */
const EVENTS = 6e7;
/** How many are varied of a study's values, if it has more than the limit. */
const SCREENED = 60;

interface Factor {
  variable: Variable;
  basis: TornadoBar["basis"];
  low: number;
  high: number;
}

function factorAt({ document, study }: SearchContext, path: string, swing: number): Factor {
  const { path: place, option: owner } = placeOf(path);
  const holders = study.options
    .filter(({ id }) => owner === undefined || id === owner)
    .map((option) => option.document);
  const isDistribution = (owner === undefined ? [document, ...holders] : holders).some(
    (source) => isObject(valueAt(source, place)) && !place.startsWith("/parameters"),
  );
  const variable = new Variable(document, study, path, isDistribution);
  const id = parameterAt(variable.varied.path);
  const uncertainty = study.options
    .flatMap(({ parameters }) => parameters)
    .find((entry) => entry.id === id)?.uncertainty;
  const current = variable.current ?? 0;
  const ends = uncertainty
    ? [0.1, 0.9].map((p) => timeDistribution(uncertainty).quantile(p))
    : [current * (1 - swing), current * (1 + swing)].sort((a, b) => a - b);
  const [low, high] = variable.whole ? [Math.floor(ends[0]), Math.ceil(ends[1])] : ends.map((end) => tidy(end));
  return { variable, basis: uncertainty ? "uncertainty" : "swing", low, high };
}

/** The study at an end of a bar. An impossible end, such as a probability above 1, is drawn in towards the value. */
function reach(variable: Variable, end: number): { value: number; study: Study } {
  const current = variable.current ?? end;
  for (const share of [1, 0.75, 0.5, 0.25, 0.1]) {
    const value = share === 1 ? end : tidy(current + share * (end - current));
    try {
      return { value, study: variable.at(value) };
    } catch (error) {
      if (!(error instanceof StudyError)) throw error;
    }
  }
  return { value: current, study: variable.at(current) };
}

function widthOf({ low, high }: TornadoBar): number {
  return Math.max(0, low.change.value, high.change.value) - Math.min(0, low.change.value, high.change.value);
}

/** Whether the option that is best as the study stands is, in this trial, infeasible or clearly behind any other. */
function isOverturned(trial: Trial, best: string | null): boolean {
  const holder = trial.find(best);
  if (!holder) return trial.compare().best !== null;
  return (
    !holder.feasible ||
    trial.results.some((rival) => rival.feasible && isClear(trial.lead(rival, holder) ?? { value: 0, error: 0 }))
  );
}

function labelOf({ document, study }: SearchContext, given: string): string {
  const { path, option } = placeOf(given);
  const owner = study.options.find(({ id }) => id === option);
  const home = owner
    ? owner.document
    : [document, ...study.options.map((each) => each.document)].find((source) => getAt(source, path) !== undefined);
  return labelAt(home ?? document, path) + (owner ? `, in ${owner.name}` : "");
}

function verdictOf(context: SearchContext, bars: TornadoBar[], best: string | null, notVaried: number): string {
  const [widest] = bars;
  const moves = [widest.low, widest.high].some(({ change }) => Math.abs(change.value) > Z95 * change.error);
  const most = moves ? `${widest.label} matters most.` : "None of these values clearly changes the result.";
  const rest = notVaried > 0 ? ` The chart leaves out ${plural(notVaried, "value")} of the study.` : "";
  if (context.study.options.length === 1 || best === null) return most + rest;
  const turning = bars.filter(({ breakEvens }) => breakEvens.length > 0);
  const doubtful = bars.filter(({ low, high }) => !low.clear || !high.clear);
  const others = ({ length }: TornadoBar[]): string =>
    length > 1 ? `, and with ${plural(length - 1, "other value")}` : "";
  if (turning.length > 0) {
    const [{ label, dimension, breakEvens }] = turning;
    return `${most} The best option changes with ${label} at ${formatVaried(breakEvens[0].value, dimension)}${others(turning)}.${rest}`;
  }
  const name = context.nameOf(best);
  if (doubtful.length === 0) return `${most} ${name} stays best across every bar.${rest}`;
  return `${most} No option clearly overtakes ${name}, but its lead is within the error with ${doubtful[0].label}${others(doubtful)}.${rest}`;
}

export function planTornado(context: SearchContext, request: Request): () => Tornado {
  const { document, study, goalPath } = context;
  const named = request.option === undefined ? undefined : context.optionNamed(request.option, "option");
  const result = request.result ?? goalPath;
  context.follow(result);
  const values = studyValues(document, study, context.readsOnlyWork);
  const paths = [...new Set(request.paths ?? values.flatMap(({ path, reason }) => (reason ? [] : path)))];
  const warnings: string[] = [];
  const tooMany = paths.length > SEARCH_LIMITS.factors;
  const factorsAt = (chosen: string[]): Factor[] =>
    chosen
      .map((path, place) => blamed(`/search/paths/${place}`, () => factorAt(context, path, request.swing)))
      .filter(({ variable, low, high }) => {
        if (low === high && request.paths)
          warnings.push(`${variable.varied.label} is zero or not set, so no share of it can be varied.`);
        return low < high;
      });
  let factors = tooMany ? [] : factorsAt(paths);
  if (factors.length === 0 && !tooMany)
    refuse("paths", "There is nothing to vary.", "Name a path whose value is not zero.");
  context.allow(EVENTS, 3 * (tooMany ? SCREENED : factors.length));

  return () => {
    context.report(0, "Solving the study as it stands");
    const histories = context.settings.histories ?? context.histories * Math.min(16, paths.length);
    const [standing] = context.solve([study], { histories, ...(tooMany ? { explain: true } : {}) });
    const { best } = standing.compare();
    const option = named?.id ?? best ?? study.options[0].id;
    const followed = (trial: Trial): OptionResult => trial.find(option) ?? trial.results[0];
    const figure =
      figureAt(followed(standing), result) ??
      refuse(
        "result",
        absence([followed(standing)], result) ?? `${context.nameOf(option)} has no figure at ${result}.`,
      );
    const screened = tooMany ? likeliest(paths, followed(standing).work, SCREENED) : paths;
    if (tooMany) {
      factors = factorsAt(screened);
      warnings.push(
        `Only ${factors.length} of the study's ${paths.length} values were varied; of the items, those that lose most work.`,
      );
    }
    const isExact = standing.results.every(({ work }) => work?.method !== "simulation");

    const changeOf = (end: Trial, middle: Trial): Estimate => {
      const [after, before] = [end, middle].map((trial) => figureAt(followed(trial), result));
      if (!after || !before) return refuse("result", `${result} is undefined or infinite at the end of a bar.`);
      if (isExact && after.value === before.value) return { value: 0, error: 0 };
      const paired = result === goalPath && !isExact ? end.lead(followed(end), followed(middle))?.error : undefined;
      return { value: after.value - before.value, error: paired ?? hypot(after.error, before.error) };
    };
    const bars = factors.map(({ variable, basis, ...range }, place): TornadoBar => {
      context.report((place + 1) / (factors.length + 1), `Varying ${variable.varied.label}`);
      const ends = [reach(variable, range.low), reach(variable, range.high)];
      for (const { id, warning } of variable.unmoved(ends[0].study, ends[1].study))
        if (id === option && request.paths) warnings.push(warning);
      const trials = context.solve([...ends.map((end) => end.study), ...(isExact ? [] : [study])]);
      const middle = trials[2] ?? standing;
      const current = variable.current ?? ends[0].value;
      const [low, high] = ends.map(({ value }, end) => {
        const probe = probeOf(value, trials[end]);
        // A bar has few histories, so only a clear loss there overturns the winner of the longer run.
        if (isOverturned(probe.trial, best)) return { ...probe, clear: true };
        return { ...probe, best, clear: probe.clear && probe.best === best };
      });
      const probes = [{ ...probeOf(current, middle), best }, low, high].sort((a, b) => a.value - b.value);
      const [lowEnd, highEnd] = [low, high].map(({ trial, ...end }) => ({ ...end, change: changeOf(trial, middle) }));
      const breakEvens = probes
        .slice(1)
        .flatMap((probe, gap) => breakEvensBetween(context, variable, probes[gap], probe));
      return { ...variable.varied, basis, current, low: lowEnd, high: highEnd, breakEvens };
    });
    bars.sort((a, b) => widthOf(b) - widthOf(a));
    const options = study.options.map(({ id, name }) => ({ id, name }));
    const varied = new Set(bars.map(({ path }) => path));
    const tried = new Set(screened.map(fullPath));
    const untried = request.paths ? "unasked" : "screened";
    const notVaried = values
      .filter(({ path }) => !varied.has(path))
      .map(
        ({ path, reason }): NotVaried => ({
          path,
          label: labelOf(context, path),
          reason: reason ?? (tried.has(path) ? "zero" : untried),
        }),
      );
    const verdict = verdictOf(context, bars, best, notVaried.length);
    const { swing } = request;
    return { type: "tornado", verdict, warnings, result, swing, options, option, figure, best, bars, notVaried };
  };
}
