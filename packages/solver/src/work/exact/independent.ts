import type { Estimate } from "../../estimate";
import { log2 } from "../../math/elementary";
import { sum } from "../../math/sorted";
import type { WorkFigures } from "../figures";
import type { System } from "../system/system";
import { closedForm } from "./closed-form";
import { asIndependent, type Independent } from "./components";
import { needsRenewal } from "./cycle";
import { Layout, TOTAL } from "./figures/layout";
import { readFigures } from "./figures/read";
import { FEWEST_HALVINGS, refine } from "./refine";
import { keyBeyond } from "./refusal";
import { blurAt, cellsAt, renewal } from "./renewal/renewal";
import { firstSlices } from "./renewal/slices";
import { unrepaired, unrepairedMesh } from "./renewal/unrepaired";

/** An answer with a larger relative error is refused. */
const WORST_ERROR = 1e-3;
/** Mesh points times the operations at each, for the finest mesh: a few seconds. */
const BUDGET = 2e8;
/** Nanoseconds for the flows of the finest mesh, and for those of the least that refining needs. */
const FLOW_BUDGET = 2e9;
const MOST_FOR_FLOWS = 3e10;
const ACCEPTED_BLUR = 5e-5;
const ROUNDING = 1e-13;
const MOST_HALVINGS = 11;

type Plan = Pick<WorkFigures, "method" | "reason"> & {
  solveAt: (level: number) => Float64Array;
  lastLevel: number;
  /** A relative error that refining does not show. */
  blurAt?: (level: number) => number;
};

function levelsWithin(cost: number, budget = BUDGET): number {
  return Math.min(MOST_HALVINGS, Math.floor(log2(budget / cost)));
}

function levelsOfFlow(independent: Independent): number {
  const cost = (independent.flow?.cost ?? 0) * firstSlices(independent);
  // A table that rounds capacities grows with the level too.
  const affordable = Math.floor(levelsWithin(cost, FLOW_BUDGET) / (independent.flow?.effort.isRounded ? 2 : 1));
  return Math.min(levelsWithin(4 * cost, MOST_FOR_FLOWS), Math.max(FEWEST_HALVINGS, affordable));
}

function inClosedForm(independent: Independent, layout: Layout): Plan {
  const reason = "Every life and repair is exponential and the items are independent, so y(t) has a closed form.";
  const solved: Float64Array[] = [];
  // The first two meshes already agree to rounding, so finer ones serve only to refine rounded capacities.
  const solveAt = (level: number): Float64Array => {
    const mesh = Math.min(level, 1);
    if (independent.flow?.effort.isRounded) return closedForm(independent, layout, Number(level === FEWEST_HALVINGS));
    solved[mesh] ??= closedForm(independent, layout, mesh);
    return solved[mesh];
  };
  const isAffordable = 200 * (independent.flow?.cost ?? 0) < MOST_FOR_FLOWS;
  return { method: "closed-form", reason, solveAt, lastLevel: isAffordable ? FEWEST_HALVINGS : 0 };
}

function plan(independent: Independent, layout: Layout): Plan {
  const { components, state, system } = independent;
  const cycles = [...new Set(components.map(({ cycle }) => cycle))];
  const isExponential = cycles.every(({ rates, repairRate }) => rates && repairRate !== undefined);
  if (isExponential && !keyBeyond("closed-form", system)) return inClosedForm(independent, layout);
  const evaluation = 3 * state.size + components.length;
  if (!cycles.some(needsRenewal)) {
    const reason =
      "Nothing is restored, so the renewal equations end at their first term and y(t) is the structure's reliability.";
    const risks = sum(components.map(({ causes }) => causes.length));
    const levels = levelsWithin(unrepairedMesh(independent, layout, 0).length * (evaluation + 30 * risks));
    const lastLevel = Math.min(levels, levelsOfFlow(independent));
    return { method: "renewal", reason, solveAt: (level) => unrepaired(independent, layout, level), lastLevel };
  }
  const reason =
    "The items or groups are independent and each repair makes them new, so the convolution equations were solved numerically.";
  const transforms = sum(
    cycles.map(
      ({ risks, rates, repairByCause = [], degraded }) =>
        300 + 100 * (repairByCause.length + degraded.length) + (rates ? 0 : 30 * risks.length * risks.length),
    ),
  );
  const lastLevel = levelsWithin(cellsAt(0) * (evaluation + transforms));
  const blur = blurAt(independent);
  let first = 0;
  while (first + FEWEST_HALVINGS < lastLevel && blur(first + FEWEST_HALVINGS) > ACCEPTED_BLUR) first++;
  return {
    method: "renewal",
    reason,
    solveAt: renewal(independent, layout, first),
    lastLevel: Math.min(lastLevel - first, levelsOfFlow(independent)),
    blurAt: (level) => blur(first + level),
  };
}

/** The figures that must settle, each with the size below which it is zero but for rounding. */
function floorsOf({ horizon, items, causes, model }: System, layout: Layout): Map<number, number> {
  const { revenuePerHour, downtimeCostPerHour } = model.economics;
  const sizes = new Map<number, number>();
  for (const place of [TOTAL.positiveHours, TOTAL.negativeHours, TOTAL.delivered, TOTAL.lost])
    sizes.set(place, horizon);
  sizes.set(TOTAL.revenue, horizon * revenuePerHour);
  sizes.set(TOTAL.cost, horizon * downtimeCostPerHour + sum(causes.map(({ cost }) => cost)));
  for (const item of items.keys()) sizes.set(layout.failures + item, 1);
  return new Map([...sizes].map(([place, size]) => [place, 10 * ROUNDING * size]));
}

/** The closed form or the renewal equations, or a clause that says why neither applies. */
export function solveIndependent(system: System, onStep: (share: number) => void = () => {}): WorkFigures | string {
  const independent = asIndependent(system);
  if (typeof independent === "string") return independent;
  const layout = new Layout(system);
  const chosen = plan(independent, layout);
  const { method, reason, lastLevel } = chosen;
  if (lastLevel < FEWEST_HALVINGS) return "there are too many different items for the renewal equations";

  const solveAt = (level: number): Float64Array => {
    // Each mesh takes about as long as all before it, and most solutions settle before the last.
    onStep(((1 << level) - 1) / (2 << lastLevel));
    if (independent.flow) independent.flow.effort.level = level;
    return chosen.solveAt(level);
  };
  const { figures, relativeError, level } = refine(solveAt, lastLevel, floorsOf(system, layout));
  const blur = chosen.blurAt?.(level) ?? 0;
  if (!(relativeError + blur <= WORST_ERROR)) {
    return `the renewal equations did not settle to within ${WORST_ERROR * 100}% on the finest mesh, as the times are on very different scales`;
  }
  const precision = method === "closed-form" ? ROUNDING : 1e-10;
  // The blur moves time between a figure and its complement, so the smaller of the two measures it.
  const estimates = figures.map(({ value, error }, place): Estimate => {
    const exposed = Math.min(value, layout.most[place] - value);
    return { value, error: error + blur * Math.abs(exposed) + precision * Math.abs(value) };
  });
  const { reliability } = independent;
  return {
    method,
    reason,
    warnings: [],
    reliability: reliability === undefined ? null : { value: reliability, error: precision * reliability },
    ...readFigures(system, layout, estimates),
  };
}
