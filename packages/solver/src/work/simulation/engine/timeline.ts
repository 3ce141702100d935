import { HOURS } from "@meantime/model";
import { sortedSet } from "../../../math/sorted";
import { CURVE_INTERVALS, yearsIn } from "../../system/system";

/** The horizon cut at every point of the curve and every new year, so that both are sums of its slices. */
export class Timeline {
  /** Slice `n` lasts from `edges[n]` to `edges[n + 1]`. */
  readonly edges: Float64Array;
  readonly slices: number;
  readonly yearOf: Int32Array;
  readonly intervalOf: Int32Array;
  private readonly firstOfInterval: Int32Array;
  private readonly intervalsPerHour: number;

  constructor(horizon: number) {
    const years = yearsIn(horizon);
    const points = Array.from({ length: CURVE_INTERVALS + 1 }, (_, point) => (horizon * point) / CURVE_INTERVALS);
    this.edges = Float64Array.from(
      sortedSet([...points, ...Array.from({ length: years }, (_, year) => year * HOURS.year)]),
    );
    this.slices = this.edges.length - 1;
    this.intervalsPerHour = CURVE_INTERVALS / horizon;
    this.yearOf = new Int32Array(this.slices);
    this.intervalOf = new Int32Array(this.slices);
    this.firstOfInterval = new Int32Array(CURVE_INTERVALS + 1).fill(this.slices - 1);
    for (let slice = 0, interval = -1; slice < this.slices; slice++) {
      if (this.edges[slice] === points[interval + 1]) this.firstOfInterval[++interval] = slice;
      this.intervalOf[slice] = interval;
      this.yearOf[slice] = Math.min(years - 1, Math.floor(this.edges[slice] / HOURS.year));
    }
  }

  sliceAt(time: number): number {
    let slice = this.firstOfInterval[(time * this.intervalsPerHour) | 0];
    while (this.edges[slice + 1] <= time && slice + 1 < this.slices) slice++;
    return slice;
  }

  /** The first point of the curve at or after a time, allowing for rounding. */
  pointAt(time: number): number {
    return (time * this.intervalsPerHour + (1 - 1e-9)) | 0;
  }
}

/** Sums, over a block's histories, when the system is down: at each point of the curve, and for how long in each slice. */
export class DownRecord {
  /** The change in the number of histories that are down: at each point, and from the start of each slice on. */
  private readonly pointSteps: Int32Array;
  private readonly sliceSteps: Int32Array;

  constructor(
    private readonly timeline: Timeline,
    private readonly curve: Float64Array,
    private readonly sliceDownHours: Float64Array,
  ) {
    this.pointSteps = new Int32Array(curve.length + 1);
    this.sliceSteps = new Int32Array(timeline.slices + 1);
  }

  clear(): void {
    this.pointSteps.fill(0);
    this.sliceSteps.fill(0);
  }

  /** `step` is 1 for a stop and -1 for a restart. */
  mark(time: number, step: number): void {
    const { timeline } = this;
    const slice = timeline.sliceAt(time);
    this.pointSteps[timeline.pointAt(time)] += step;
    this.sliceSteps[slice + 1] += step;
    this.sliceDownHours[slice] += step * (timeline.edges[slice + 1] - time);
  }

  close(histories: number): void {
    const { curve, sliceDownHours } = this;
    const { edges } = this.timeline;
    for (let point = 0, up = histories; point < curve.length; point++) {
      up -= this.pointSteps[point];
      curve[point] = up;
    }
    for (let slice = 0, down = 0; slice < sliceDownHours.length; slice++) {
      down += this.sliceSteps[slice];
      sliceDownHours[slice] += down * (edges[slice + 1] - edges[slice]);
    }
  }
}
