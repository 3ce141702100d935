import { HOURS } from "@meantime/model";
import { sortedSet } from "../../../math/sorted";
import { CURVE_INTERVALS, presentHours, type System, yearsIn } from "../../system/system";

/** Where the totals stand in the vector that an exact method gives. Production is in hours of the peak demand. */
export const TOTAL = {
  positiveHours: 0,
  negativeHours: 1,
  delivered: 2,
  lost: 3,
  revenue: 4,
  cost: 5,
  shortfallHours: 6,
  /** The expected number of the system's stops; NaN where the method cannot count them. */
  stops: 7,
} as const;

/** The whole percents from 0 to 100. */
export const LEVELS = 101;

/** Periods that follow each other, with where their hours down and their lost production start in the vector. */
export interface Periods {
  edges: number[];
  down: number;
  lost: number;
}

/** The places of all the figures in one vector, so that each can be refined and given its error in the same way. */
export class Layout {
  readonly failures: number;
  /** In hours. */
  readonly levels: number;
  readonly curve: number;
  readonly intervals: Periods;
  readonly years: Periods;
  /** The most that each figure can be. */
  readonly most: number[];
  /** Every edge of an interval or a year. */
  readonly edges: number[];

  constructor({ horizon, discount, items, model }: System) {
    const revenue = model.economics.revenuePerHour * presentHours(discount, 0, horizon);
    this.most = [horizon, horizon, horizon, horizon, revenue, Infinity, horizon, Infinity];
    this.failures = this.reserve(items.map(() => Infinity));
    this.levels = this.reserve(new Array(LEVELS).fill(horizon));
    const points = Array.from({ length: CURVE_INTERVALS + 1 }, (_, point) => (horizon * point) / CURVE_INTERVALS);
    this.curve = this.reserve(points.map(() => 1));
    this.intervals = this.periods(points);
    this.years = this.periods([...Array.from({ length: yearsIn(horizon) }, (_, year) => year * HOURS.year), horizon]);
    this.edges = sortedSet([...points, ...this.years.edges]);
  }

  private reserve(most: number[]): number {
    const first = this.most.length;
    for (const limit of most) this.most.push(limit);
    return first;
  }

  private periods(edges: number[]): Periods {
    const lengths = edges.slice(1).map((edge, period) => edge - edges[period]);
    return { edges, down: this.reserve(lengths), lost: this.reserve(lengths) };
  }
}
