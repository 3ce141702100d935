import { HOURS } from "@meantime/model";
import { sum } from "../../math/sorted";
import { CURVE_INTERVALS, presentHours, rollUp } from "../system/system";
import type { Independent } from "./components";
import { type Layout, TOTAL } from "./figures/layout";
import { Output } from "./figures/output";
import type { Panel } from "./figures/panel";
import { ComponentStates } from "./states";

/** Adds up a system's figures from its components' probabilities over time. */
export class Tally {
  /** What the methods below read. The caller sets it. */
  readonly states: ComponentStates;
  readonly output: Output;
  private readonly importances: Float64Array;
  private presentHoursUp = 0;

  constructor(
    private readonly independent: Independent,
    private readonly layout: Layout,
  ) {
    this.states = new ComponentStates(independent.components.map(({ cycle }) => cycle));
    this.output = new Output(independent.system, layout);
    this.importances = new Float64Array(independent.components.length);
  }

  /** Adds the hours up and down. `setStates` is called for each of the panel's times, with its weights in place. */
  addPanel(panel: Panel, setStates: (point: number) => void = () => {}): void {
    const { state } = this.independent;
    const { up, down } = this.states;
    const working: number[] = [];
    const stopped: number[] = [];
    panel.weigh();
    for (let point = 0; point < panel.times.length; point++) {
      setStates(point);
      working.push(state.mean(up, down));
      stopped.push(state.mean(up, down, true));
      this.presentHoursUp += panel.presentHours[point] * working[point];
    }
    this.output.addState(panel, working, stopped);
  }

  /** For each component, the probability that it is ageing now, given that it is up. */
  ageing(): Float64Array {
    const { components, state } = this.independent;
    const { up, down } = this.states;
    const given = new Float64Array(components.length);
    if (!components.some(({ pauses }) => pauses)) return given.fill(1);
    const working = state.mean(up, down);
    state.importances(up, down, given);
    return given.map((importance, index) => (components[index].pauses ? working + down[index] * importance : 1));
  }

  /** A component's stop is the system's as often as the system depends on it, which is its Birnbaum importance. */
  addStops(stopsOf: (component: number) => number): void {
    const { importances, states } = this;
    this.independent.state.importances(states.up, states.down, importances);
    for (let index = 0; index < importances.length; index++)
      this.output.figures[TOTAL.stops] += importances[index] * stopsOf(index);
  }

  addFailures(component: number, cause: number, count: number, presentCount: number): void {
    const { item, cost } = this.independent.components[component].causes[cause];
    this.output.figures[this.layout.failures + item] += count;
    this.output.figures[TOTAL.cost] += presentCount * cost;
  }

  /** `setStates` is called for each point of the curve. */
  finish(setStates: (time: number, point: number) => void): Float64Array {
    const { state, system, flow } = this.independent;
    const { figures } = this.output;
    for (let point = 0; point <= CURVE_INTERVALS; point++) {
      setStates((system.horizon * point) / CURVE_INTERVALS, point);
      figures[this.layout.curve + point] = state.mean(this.states.up, this.states.down);
    }
    if (!flow) this.output.addFullFlow(this.presentHoursUp);
    // No item takes parts, or these methods would not apply, so every store stays as it starts.
    const holding = system.model.stores.map(({ stock, holdingCostPerYear }) => stock * holdingCostPerYear);
    figures[TOTAL.cost] +=
      (sum(holding.sort((a, b) => a - b)) / HOURS.year) * presentHours(system.discount, 0, system.horizon);
    rollUp(system, figures.subarray(this.layout.failures));
    return figures;
  }
}
