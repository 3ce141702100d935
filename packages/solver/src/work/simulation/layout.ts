import { COST_KINDS, DOWN_CAUSES } from "../result";
import { CURVE_INTERVALS, type System } from "../system/system";
import { yearsIn } from "./engine/accounts";

/** How many histories of each block are kept one by one, for percentiles. */
export const KEPT_HISTORIES = 128;

export const TOTAL = {
  positiveHours: 0,
  negativeHours: 1,
  production: 2,
  reliability: 3,
  revenue: 4,
  cost: 5,
  profit: 6,
  systemFailures: 7,
  firstFailure: 8,
  shareFailed: 9,
  stops: 10,
} as const;

export type Section =
  | "totals"
  | "failures"
  | "preventives"
  | "lostByItem"
  | "systemFailuresByItem"
  | "lostByCause"
  | "lostByState"
  | "costs"
  | "yearRevenues"
  | "yearCosts"
  | "workedHours"
  | "waitingHours"
  | "demands"
  | "stockOuts"
  | "stockHours"
  | "curve";

function sizesOf({ items, causes, model, horizon }: System): Record<Section, number> {
  return {
    totals: Object.keys(TOTAL).length,
    failures: items.length,
    preventives: items.length,
    lostByItem: items.length,
    systemFailuresByItem: items.length,
    lostByCause: causes.length,
    lostByState: DOWN_CAUSES.length,
    costs: COST_KINDS.length,
    yearRevenues: yearsIn(horizon),
    yearCosts: yearsIn(horizon),
    workedHours: model.crews.length,
    waitingHours: model.crews.length,
    demands: model.stores.length,
    stockOuts: model.stores.length,
    stockHours: model.stores.length,
    curve: CURVE_INTERVALS + 1,
  };
}

/** One option's part of a block: its means over the block's histories, then the work and profit of the first few. */
export class Layout {
  /** The number of means. */
  readonly means: number;
  readonly length: number;
  private readonly ranges = new Map<string, [from: number, to: number]>();

  constructor(system: System) {
    let next = 0;
    for (const [section, size] of Object.entries(sizesOf(system))) {
      this.ranges.set(section, [next, next + size]);
      next += size;
    }
    this.means = next;
    this.length = next + 2 * KEPT_HISTORIES;
  }

  range(section: Section): [from: number, to: number] {
    return this.ranges.get(section) ?? [0, 0];
  }
}
