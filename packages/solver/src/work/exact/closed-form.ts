import { exp, expm1 } from "../../math/elementary";
import { sum } from "../../math/sorted";
import type { Independent } from "./components";
import type { Layout } from "./figures/layout";
import { growingPanels } from "./figures/panel";
import type { FlowDistribution } from "./flow/distribution";
import { Tally } from "./tally";

/** A transient is below what a panel resolves after so many time constants for each of its points. */
const SETTLED = 2.5;
/** A flow that takes longer than this to evaluate, in nanoseconds, gets half the points and about half the digits. */
const COSTLY_FLOW = 1e6;

/**
 * With constant rates λ and μ a component is down with probability λ/(λ+μ)·(1 − e^−(λ+μ)t).
 * The integrals of the resulting sums of exponentials are taken to rounding error on panels that grow from zero.
 */
export function closedForm(independent: Independent, layout: Layout, level: number): Float64Array {
  const { components, system, flow } = independent;
  const tally = new Tally(independent, layout);
  const { up, down } = tally.states;
  const failure = components.map(({ cycle }) => sum(cycle.rates ?? []));
  const repair = components.map(({ cycle }) => cycle.repairRate ?? 0);
  const speeds = failure.map((rate, index) => rate + repair[index]);
  const setStates = (time: number): void => {
    for (const [index, speed] of speeds.entries()) {
      down[index] = speed === 0 ? 0 : (-failure[index] * expm1(-speed * time)) / speed;
      up[index] = speed === 0 ? 1 : (repair[index] + failure[index] * exp(-speed * time)) / speed;
    }
  };
  const slowest = speeds.reduce((least, speed) => (speed > 0 ? Math.min(least, speed) : least), Infinity);
  const order = flow && flow.cost > COSTLY_FLOW ? 8 : 16;
  const exposure = new Float64Array(components.length);
  const presentExposure = new Float64Array(components.length);
  for (const panel of growingPanels(
    system,
    { fastest: sum(speeds), settled: (SETTLED * order) / slowest },
    level,
    order,
  )) {
    const flows: FlowDistribution[] = [];
    tally.addPanel(panel, (point) => {
      setStates(panel.times[point]);
      tally.addStops((index) => panel.hours[point] * failure[index] * up[index]);
      for (const [index, ageing] of tally.ageing().entries()) {
        exposure[index] += panel.hours[point] * ageing * up[index];
        presentExposure[index] += panel.presentHours[point] * ageing * up[index];
      }
      if (flow) flows.push(flow.at(tally.states));
    });
    if (flow) tally.output.addFlow(panel, flows);
  }
  for (const [index, { cycle }] of components.entries()) {
    for (const [cause, rate] of (cycle.rates ?? []).entries())
      tally.addFailures(index, cause, rate * exposure[index], rate * presentExposure[index]);
  }
  return tally.finish(setStates);
}
