import type { Estimate } from "../../estimate";
import { log2, square } from "../../math/elementary";
import { sum } from "../../math/sorted";
import { clamped, curveOf, scaled, type WorkFigures } from "../figures";
import type { System } from "../system/system";
import { closedForm } from "./closed-form";
import { asIndependent, type Independent } from "./components";
import { refine } from "./refine";
import { blurAt, cellsAt, renewal } from "./renewal";
import { FIGURE } from "./tally";
import { unrepaired, unrepairedMesh } from "./unrepaired";

/** An answer with a larger relative error is refused. */
const WORST_ERROR = 1e-3;
/** Mesh points times the operations at each, for the finest mesh: a few seconds. */
const BUDGET = 2e8;
const ACCEPTED_BLUR = 5e-5;
const ROUNDING = 1e-13;

type Plan = Pick<WorkFigures, "method" | "reason"> & {
  solveAt: (level: number) => Float64Array;
  lastLevel: number;
  /** A relative error that refining does not show. */
  blurAt?: (level: number) => number;
};

function levelsWithin(cost: number, most: number): number {
  return Math.min(most, Math.floor(log2(BUDGET / cost)));
}

function plan(independent: Independent): Plan {
  const { components, state, flow } = independent;
  const cycles = [...new Set(components.map(({ cycle }) => cycle))];
  const evaluation = 3 * state.size + (flow?.size ?? 0) + components.length;
  if (cycles.every(({ rates, repairRate }) => rates && repairRate !== undefined)) {
    const reason = "Every life and repair is exponential and the items are independent, so y(t) has a closed form.";
    // The first two meshes already agree to rounding; the finer ones would only repeat the second.
    const solved: Float64Array[] = [];
    const solveAt = (level: number): Float64Array => {
      const mesh = Math.min(level, 1);
      solved[mesh] ??= closedForm(independent, mesh);
      return solved[mesh];
    };
    return { method: "closed-form", reason, solveAt, lastLevel: 3 };
  }
  if (cycles.every(({ repair }) => !repair)) {
    const reason =
      "Nothing is restored, so the renewal equations end at their first term and y(t) is the structure's reliability.";
    const risks = sum(components.map(({ causes }) => causes.length));
    const lastLevel = levelsWithin(unrepairedMesh(independent, 0).length * (evaluation + 30 * risks), 11);
    return { method: "renewal", reason, solveAt: (level) => unrepaired(independent, level), lastLevel };
  }
  const reason =
    "The items or groups are independent and each repair makes them new, so the convolution equations were solved numerically.";
  const transforms = sum(cycles.map(({ risks, rates }) => 300 + (rates ? 0 : 30 * square(risks.length))));
  const lastLevel = levelsWithin(cellsAt(0) * (evaluation + transforms), 11);
  const blur = blurAt(independent);
  let first = 0;
  while (first + 3 < lastLevel && blur(first + 3) > ACCEPTED_BLUR) first++;
  const solveAt = renewal(independent, first);
  return {
    method: "renewal",
    reason,
    solveAt: (level) => solveAt(first + level),
    lastLevel: lastLevel - first,
    blurAt: (level) => blur(first + level),
  };
}

/** The closed form or the renewal equations, or a clause that says why neither applies. */
export function solveIndependent(system: System): WorkFigures | string {
  const independent = asIndependent(system);
  if (typeof independent === "string") return independent;
  const chosen = plan(independent);
  const { method, reason, solveAt, lastLevel } = chosen;
  if (lastLevel < 3) return "there are too many different items for the renewal equations";

  const { horizon, items, causes, model } = system;
  const { revenuePerHour, downtimeCostPerHour } = model.economics;
  const sizes = [
    horizon,
    horizon,
    horizon,
    horizon * revenuePerHour,
    horizon * downtimeCostPerHour + sum(causes.map(({ cost }) => cost)),
  ];
  const floors = [...sizes, ...items.map(() => 1)].map((size) => 10 * ROUNDING * size);
  const { figures: raw, relativeError, level } = refine(solveAt, lastLevel, floors);
  const blur = chosen.blurAt?.(level) ?? 0;
  if (!(relativeError + blur <= WORST_ERROR)) {
    return `the renewal equations did not settle to within ${WORST_ERROR * 100}% on the finest mesh, as the times are on very different scales`;
  }
  const precision = method === "closed-form" ? ROUNDING : 1e-10;
  const rounded = ({ value, error }: Estimate): Estimate =>
    clamped({ value, error: error + precision * Math.abs(value) });
  const moved = Math.min(raw[FIGURE.positiveHours].value, raw[FIGURE.negativeHours].value);
  const missed = Math.min(raw[FIGURE.productionHours].value, horizon - raw[FIGURE.productionHours].value);
  const exposed = [moved, moved, missed, missed * revenuePerHour];
  const figures = raw.map(({ value, error }, index) => {
    const size = index < floors.length ? (exposed[index] ?? value) : Math.min(value, 1 - value);
    return rounded({ value, error: error + blur * Math.abs(size) });
  });
  const revenue = figures[FIGURE.revenue];
  const cost = figures[FIGURE.cost];
  return {
    method,
    reason,
    warnings: [],
    positiveHours: clamped(figures[FIGURE.positiveHours], horizon),
    negativeHours: clamped(figures[FIGURE.negativeHours], horizon),
    production: clamped(scaled(figures[FIGURE.productionHours], 1 / horizon), 1),
    reliability: independent.reliability === undefined ? null : rounded({ value: independent.reliability, error: 0 }),
    items: items.map(({ item }, index) => ({
      id: item.id,
      failures: figures[FIGURE.items + index],
      preventives: { value: 0, error: 0 },
    })),
    revenue,
    cost,
    profit: { value: revenue.value - cost.value, error: revenue.error + cost.error },
    curve: curveOf(figures.slice(floors.length), horizon),
  };
}
