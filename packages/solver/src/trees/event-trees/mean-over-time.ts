// The mean of a figure over the time of the fault trees and over the test cycles of the safety functions together.
// A function is always taken over whole cycles of its own, so alone it gives its exact PFDavg whatever the horizon.
import { sortedSet } from "../../math/sorted";
import {
  type Clock,
  clocksOf,
  commonPeriod,
  divides,
  gridOf,
  overGrids,
  periodsOf,
  testTimes,
} from "../../safety/sil/clocks";
import type { EventModel } from "../events/event-model";
import type { Moment } from "../forest/quantified";
import type { FunctionBarriers } from "./function-barriers";

/** Evaluations where tests seldom fall together. */
const MOST_NODES = 30_000;
/** Of a function on the trees' clock. */
const MOST_TESTS = 5000;
/** A cycle of tests is at most this many of its longest interval. */
const LONGEST_CYCLE = 4;

export type Range = [lower: number, upper: number];

/**
 * When fault trees are taken: at the horizon's end, over the horizon, or over the whole test cycles that cover it.
 * A mean that stopped just after a test would be lower than one that stopped just before, and the last avoids that.
 */
export type Timing = "end" | "horizon" | "cycles";

function wholeCycles(horizon: number, periods: number[]): number {
  const [longest, ...others] = sortedSet(periods).reverse();
  if (longest === undefined) return horizon;
  let cycle = longest;
  for (const period of others) {
    const common = commonPeriod([cycle, period]);
    if (common !== undefined && common <= LONGEST_CYCLE * longest) cycle = common;
  }
  return cycle * Math.ceil(horizon / cycle - 1e-9);
}

/** An event that is never tested stays, past the horizon, as it was there. */
function heldAfter(model: EventModel, horizon: number): EventModel {
  const { shape } = model;
  if (!shape || model.period !== undefined) return model;
  return {
    ...model,
    at: (time) => model.at(Math.min(time, horizon)),
    shape() {
      const within = shape(horizon);
      return { ...within, bends: [...within.bends, horizon] };
    },
  };
}

/** Undefined if it would take too long at `cost` for each measure. It changes the moment's models. */
export function meanOverTime(
  moment: Moment,
  { horizon, timing, functions, cost }: { horizon: number; timing: Timing; functions?: FunctionBarriers; cost: number },
  measure: (moment: Moment) => Range,
): Range | undefined {
  const { models, events } = moment;
  const first = events.findIndex((event) => functions?.events.has(event));
  const groups = functions && first >= 0 ? functions.groups : [];
  const averaged = timing !== "end" && moment.varies;
  if (!averaged && groups.length === 0) return measure(moment.at(horizon));

  const clocks = clocksOf(periodsOf(groups));
  const treePeriods = models.flatMap(({ period }) => period ?? []);
  const span = averaged && timing === "cycles" ? wholeCycles(horizon, [...treePeriods, ...periodsOf(groups)]) : horizon;
  // Functions whose cycle fits the span run on the trees' clock, so that tests which fall together are seen to.
  const fits = (clock: Clock): boolean => divides(clock.span, span) && span / Math.min(...clock.periods) <= MOST_TESTS;
  const apart = clocks.filter((clock) => !(averaged && fits(clock)));
  const grids = apart.map((clock) => gridOf(clock, groups));
  if (averaged) {
    if (span !== horizon) for (const [index, model] of models.entries()) models[index] = heldAfter(model, horizon);
    const riding = groups
      .flatMap(({ schedules }) => schedules)
      .filter(({ period }) => !apart.some(({ periods }) => periods.includes(period)));
    if (riding.length > 0) {
      const pace = Math.max(...groups.flatMap(({ transients, decay }) => [...transients, decay]));
      models[first] = { ...models[first], shape: () => ({ jumps: testTimes(riding, span), bends: [], pace }) };
    }
    const schedule = moment.schedule(span, cost);
    if (!schedule) return undefined;
    grids.unshift(schedule.nodes);
  }
  const gridOfPeriod = new Map(
    apart.flatMap(({ periods }, index) => periods.map((period) => [period, index + Number(averaged)])),
  );
  const mean: Range = [0, 0];
  overGrids(grids, MOST_NODES, (times, weight) => {
    functions?.moveTo((period) => times[gridOfPeriod.get(period) ?? 0]);
    const [lower, upper] = measure(moment.at(averaged ? times[0] : horizon));
    mean[0] += weight * lower;
    mean[1] += weight * upper;
  });
  return mean;
}
