import type { ResolvedSearch } from "@meantime/model";
import { pow } from "../math/elementary";
import { sortedSet } from "../math/sorted";
import { breakEvensBetween, type Probe, probeOf } from "./break-even";
import { refuse, type SearchContext } from "./context";
import { blamed } from "./field";
import type { BreakEven, Sweep } from "./result";
import { absence, figureAt } from "./trial";
import { Variable } from "./variable";
import { formatVaried, tidy } from "./wording";

type Request = ResolvedSearch & { type: "sweep" };

/** Simulated events in a whole sweep, unless the request gives the histories. */
const EVENTS = 3e7;

function valuesOf(variable: Variable, { from, to, points, spacing, values }: Request): number[] {
  if (values) return values.map((raw, place) => blamed(`/search/values/${place}`, () => variable.read(raw)));
  const first = blamed("/search/from", () => variable.read(from ?? null));
  const last = blamed("/search/to", () => variable.read(to ?? null));
  if (spacing === "log" && Math.min(first, last) <= 0)
    refuse("spacing", "Equal ratios need both ends above zero.", 'Raise the lower end, or use the spacing "linear".');
  return Array.from({ length: points }, (_, point) => {
    const share = point / (points - 1);
    const value = spacing === "log" ? first * pow(last / first, share) : first + (last - first) * share;
    return variable.whole ? Math.round(value) : tidy(value);
  });
}

function describeBreakEven(context: SearchContext, variable: Variable, { value, below, above }: BreakEven): string {
  const where = `${variable.whole ? "from" : "above"} ${formatVaried(value, variable.varied.dimension)}`;
  if (above === null) return `no option is feasible ${where}`;
  return `${context.nameOf(above)} ${below === null ? "is feasible" : "is best"} ${where}`;
}

function verdictOf(context: SearchContext, variable: Variable, probes: Probe[], breakEvens: BreakEven[]): string {
  const { label, dimension } = variable.varied;
  const [from, to] = [probes[0], probes[probes.length - 1]].map(({ value }) => formatVaried(value, dimension));
  const { best } = probes[0];
  if (breakEvens.length === 0) {
    const subject = best === null ? "No option is feasible" : `${context.nameOf(best)} is best`;
    const doubt = probes.every(({ clear }) => clear) ? "" : " In places its lead is within the error.";
    return `${subject} for every value of ${label} tried from ${from} to ${to}.${doubt}`;
  }
  const opening = best === null ? "no option is feasible" : `${context.nameOf(best)} is best`;
  const changes = breakEvens.map((change) => describeBreakEven(context, variable, change));
  const isSure = [...breakEvens, probes[0], probes[probes.length - 1]].every(({ clear }) => clear);
  const doubt = isSure ? "" : " In places the lead is within the error.";
  return `With ${label} at ${from}, ${[opening, ...changes].join("; ")}.${doubt}`;
}

/** With one option there is no winner to name, only the best value. */
function bestValueOf(context: SearchContext, { varied }: Variable, probes: Probe[]): string {
  const scoreAt = ({ trial, best }: Probe): number =>
    best === null ? -Infinity : (trial.score(trial.results[0])?.value ?? -Infinity);
  const top = probes.reduce((best, probe) => (scoreAt(probe) > scoreAt(best) ? probe : best));
  if (probes.every((probe) => scoreAt(probe) === scoreAt(top))) return "";
  const most = context.goal === "cost" ? "least" : "most";
  return `Of the values tried, ${varied.label} at ${formatVaried(top.value, varied.dimension)} gives the ${most} ${context.goal}.`;
}

export function planSweep(context: SearchContext, request: Request): () => Sweep {
  const { document, study } = context;
  const variable = blamed("/search/path", () => new Variable(document, study, request.path, request.scale));
  const values = sortedSet(valuesOf(variable, request));
  if (values.length < 2) refuse(request.values ? "values" : "to", "The sweep has only one value.", "Widen its range.");
  const first = variable.at(values[0]);
  const last = variable.at(values[values.length - 1]);
  const result = request.result ?? context.goalPath;
  context.follow(result);
  context.allow(EVENTS, values.length);

  return () => {
    const probes = values.map((value, point) => {
      context.report((0.8 * point) / values.length, `Solving at ${formatVaried(value, variable.varied.dimension)}`);
      const [trial] = context.solve([variable.at(value)]);
      const missing = request.result === undefined ? undefined : absence(trial.results, result);
      return missing ? refuse("result", missing) : probeOf(value, trial);
    });
    const breakEvens = probes.slice(1).flatMap((probe, gap) => {
      context.report(0.8 + (0.2 * gap) / values.length, "Finding where the best option changes");
      return breakEvensBetween(context, variable, probes[gap], probe);
    });
    const alone = study.options.length === 1 && breakEvens.length === 0 && probes[0].best !== null;
    return {
      type: "sweep",
      verdict: alone
        ? bestValueOf(context, variable, probes) || `${variable.varied.label} does not change the ${context.goal}.`
        : verdictOf(context, variable, probes, breakEvens),
      warnings: variable.unmoved(first, last).map(({ warning }) => warning),
      ...variable.varied,
      result,
      current: variable.current ?? null,
      options: study.options.map(({ id, name }) => ({ id, name })),
      points: probes.map(({ value, best, clear, trial }) => ({
        value,
        best,
        clear,
        options: trial.results.map((option) => ({
          id: option.id,
          figure: figureAt(option, result),
          feasible: option.feasible,
        })),
      })),
      breakEvens,
    };
  };
}
