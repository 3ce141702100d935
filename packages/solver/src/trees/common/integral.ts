import { gaussKronrodRule } from "../../math/quadrature";

const TOLERANCE = 1e-7;
const MOST_ROUNDS = 40;

interface Panel {
  from: number;
  to: number;
  /** For each of the functions. */
  areas: number[];
  errors: number[];
}

function panelOver(from: number, to: number, functions: (time: number) => number[]): Panel {
  const half = (to - from) / 2;
  const areas: number[] = [];
  const gaps: number[] = [];
  for (const { node, kronrod, gauss } of gaussKronrodRule) {
    functions(from + half * (1 + node)).forEach((value, index) => {
      areas[index] = (areas[index] ?? 0) + half * kronrod * value;
      gaps[index] = (gaps[index] ?? 0) + half * (kronrod - gauss) * value;
    });
  }
  return { from, to, areas, errors: gaps.map(Math.abs) };
}

interface Integrals {
  values: number[];
  /** The largest estimated error, as a share of its integral. */
  relativeError: number;
  /** Where the panels start, once they have been halved. */
  starts: number[];
}

/**
 * Globally adaptive Gauss-Kronrod quadrature (as QAG in QUADPACK) of several functions at once, over the panels between
 * `ends`. Each round halves the panels that hold more than their share of the error, and asks for its times in
 * ascending order, which a Markov chain follows cheaply. It computes at most `mostPanels`.
 */
export function integrals(ends: number[], mostPanels: number, functions: (time: number) => number[]): Integrals {
  let panels = ends.slice(1).map((to, index) => panelOver(ends[index], to, functions));
  for (let round = 0, computed = panels.length; ; round++) {
    const total = (key: "areas" | "errors"): number[] =>
      (panels[0]?.areas ?? []).map((_, index) => panels.reduce((all, panel) => all + panel[key][index], 0));
    const values = total("areas");
    // A function that is zero or undefined throughout asks for no more panels.
    const worstShare = (errors: number[]): number =>
      errors.reduce((most, error, index) => Math.max(most, error / Math.abs(values[index]) || 0), 0);
    const relativeError = worstShare(total("errors"));
    const fairShare = TOLERANCE / panels.length;
    const isRough = ({ errors }: Panel): boolean => worstShare(errors) > fairShare;
    computed += 2 * panels.filter(isRough).length;
    if (relativeError <= TOLERANCE || computed > mostPanels || round === MOST_ROUNDS)
      return { values, relativeError, starts: panels.map(({ from }) => from) };
    panels = panels.flatMap((panel) => {
      const middle = (panel.from + panel.to) / 2;
      return isRough(panel)
        ? [panelOver(panel.from, middle, functions), panelOver(middle, panel.to, functions)]
        : panel;
    });
  }
}
