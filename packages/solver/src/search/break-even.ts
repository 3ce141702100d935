import { type Estimate, Z95 } from "../estimate";
import { hypot } from "../math/elementary";
import type { SearchContext } from "./context";
import type { BreakEven } from "./result";
import { figureAt, type Trial } from "./trial";
import type { Variable } from "./variable";

/** The study solved at one value of a variable. */
export interface Probe {
  value: number;
  trial: Trial;
  best: string | null;
  clear: boolean;
}

/** Halvings of the bracket. A crossing is then interpolated; a requirement's edge can only be bracketed. */
const HALVINGS = { goal: 5, feasibility: 10 };

const ROUNDING = 1e-14;

export function probeOf(value: number, trial: Trial): Probe {
  const { best, clear } = trial.compare();
  return { value, trial, best, clear };
}

function causeOf(low: Probe, high: Probe): BreakEven["cause"] {
  const rivals = [low, high].flatMap(({ trial }) => [low.best, high.best].map((id) => trial.find(id)?.feasible));
  return rivals.every(Boolean) ? "goal" : "feasibility";
}

function leadAt({ trial }: Probe, low: Probe, high: Probe): Estimate {
  const a = trial.find(low.best);
  const b = trial.find(high.best);
  return (a && b && trial.lead(a, b)) ?? { value: 0, error: 0 };
}

/** Whether only rounding tells the two winners apart, at both probes. */
function areEquals(low: Probe, high: Probe): boolean {
  return (
    causeOf(low, high) === "goal" &&
    [low, high].every((probe) => {
      const leader = probe.trial.find(probe.best);
      const size = Math.abs((leader && probe.trial.score(leader)?.value) ?? 0);
      return Math.abs(leadAt(probe, low, high).value) <= ROUNDING * size;
    })
  );
}

/** Where the two winners' lines cross between two probes, with the error that the leads' own errors give it. */
function crossing(low: Probe, high: Probe): Estimate {
  const before = leadAt(low, low, high);
  const after = leadAt(high, low, high);
  const fall = before.value - after.value;
  const width = high.value - low.value;
  if (!(fall > 0)) return { value: low.value + width / 2, error: width / 2 };
  return {
    value: low.value + (width * before.value) / fall,
    error: (width * Math.max(before.error, after.error)) / fall,
  };
}

/** How far the edge of a simulated requirement may be from where this run puts it. */
function edgeError(low: Probe, high: Probe): number {
  const errors = [low.best, high.best].flatMap((id) => {
    const [before, after] = [low, high].map(({ trial }) => trial.find(id));
    return (before?.requirements ?? []).map(({ met, result }, place) => {
      const [a, b] = [before, after].map((option) => option && figureAt(option, result));
      if (met === after?.requirements[place].met || !a || !b || a.value === b.value) return 0;
      return (Math.max(a.error, b.error) * (high.value - low.value)) / Math.abs(b.value - a.value);
    });
  });
  return Math.max(0, ...errors);
}

/** The values between two probes at which the best option changes, by bisection. It also finds a third winner between. */
export function breakEvensBetween(context: SearchContext, variable: Variable, start: Probe, end: Probe): BreakEven[] {
  const narrow = (low: Probe, high: Probe, halvings: number, wider?: Estimate, noise = 0): BreakEven[] => {
    if (low.best === high.best || areEquals(low, high)) return [];
    const cause = causeOf(low, high);
    const width = high.value - low.value;
    const found =
      cause === "goal" ? crossing(low, high) : { value: low.value + width / 2, error: edgeError(low, high) };
    // The slope over a narrow bracket is mostly noise, so the widest bracket of this change gives the error.
    const error = wider ? noise : found.error;
    const clear = (start.clear && end.clear) || cause === "feasibility" || Z95 * error < (end.value - start.value) / 2;
    const change = { below: low.best, above: high.best, cause, clear };
    if (variable.whole && width <= 1) return [{ value: high.value, error: 0, ...change }];
    if (!variable.whole && (halvings >= HALVINGS[cause] || width < 2 * error)) {
      const numerical = cause === "goal" ? Math.abs(found.value - (wider ?? found).value) : width / 2;
      return [{ value: found.value, error: hypot(error, numerical), ...change }];
    }
    const value = variable.whole ? Math.floor(low.value + width / 2) : low.value + width / 2;
    const middle = probeOf(value, context.solve([variable.at(value)])[0]);
    const same = middle.best === low.best || middle.best === high.best;
    const within = (a: Probe, b: Probe): BreakEven[] =>
      narrow(a, b, halvings + 1, same && causeOf(a, b) === cause ? found : undefined, error);
    return [...within(low, middle), ...within(middle, high)];
  };
  return narrow(start, end, 0);
}
