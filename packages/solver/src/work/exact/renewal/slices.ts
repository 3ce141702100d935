import { log2, pow } from "../../../math/elementary";
import { COINCIDENCE } from "../../system/system";
import type { Independent } from "../components";
import { Panel, SlopingPanel } from "../figures/panel";
import type { FlowDistribution } from "../flow/distribution";
import { ComponentStates } from "../states";
import type { Tally } from "../tally";

/** What the flows of the first four meshes may take together, in nanoseconds, if they can. */
const BUDGET = 3e8;
/** Probabilities that differ by a smaller share are the same. */
const STEADY = 1e-9;

/** Into how many slices the coarsest mesh cuts the horizon. Each finer one doubles them. */
export function firstSlices({ flow }: Independent): number {
  return pow(2, Math.max(3, Math.min(9, Math.floor(log2(BUDGET / (20 * (flow?.cost ?? 1)))))));
}

/**
 * A flow may cost a thousand times more to evaluate than a state, so the cells of a mesh are gathered into slices,
 * and the flow is taken once for the mean probabilities of each. Slices are short near zero, where these change most.
 */
export class Slices {
  private readonly mean: ComponentStates;
  private readonly count: number;
  private last?: { states: Float64Array; flow: FlowDistribution };
  /** The middle of the last slice, unless the probabilities have jumped since. */
  private lastMiddle?: number;
  private from = 0;
  private to = 0;

  constructor(
    private readonly independent: Independent,
    private readonly tally: Tally,
    level: number,
  ) {
    this.mean = new ComponentStates(independent.components.map(({ cycle }) => cycle));
    this.count = firstSlices(independent) * pow(2, level);
  }

  /** Takes the tally's states as the means from where the last call ended up to `time`. */
  extendTo(time: number): void {
    if (!this.independent.flow) return;
    const sums = this.mean.all;
    const { all } = this.tally.states;
    for (let place = 0; place < sums.length; place++) sums[place] += (time - this.to) * all[place];
    this.to = time;
    const { horizon } = this.independent.system;
    // A power of two, so that the slices of one mesh lie within those of the last.
    const elapsed = pow(2, Math.floor(log2(this.from / horizon) + 1e-9));
    const length = (horizon / this.count) * Math.min(1, 8 * elapsed);
    if (time - this.from >= length - horizon * COINCIDENCE) this.endSlice();
  }

  /** To be called at the horizon, and before any jump in the probabilities. */
  close(): void {
    this.endSlice();
    this.lastMiddle = undefined;
  }

  private endSlice(): void {
    const { flow, system } = this.independent;
    if (!flow || this.to === this.from) return;
    const { all } = this.mean;
    for (let place = 0; place < all.length; place++) all[place] /= this.to - this.from;
    const earlier = this.last?.flow;
    if (!this.last?.states.every((before, place) => Math.abs(before - all[place]) <= STEADY * before))
      this.last = { states: all.slice(), flow: flow.at(this.mean) };
    const { from, to, lastMiddle, tally } = this;
    const now = this.last.flow;
    // A step of the demand may cover a small part of the slice, over which the mean of the whole is not quite right.
    if (system.model.demand.profile.length > 1 && earlier && earlier !== now && lastMiddle !== undefined)
      tally.output.addFlow(new SlopingPanel(from, to, system.discount, lastMiddle), [earlier, now]);
    else tally.output.addFlow(new Panel(from, to, system.discount), [now]);
    this.lastMiddle = (from + to) / 2;
    all.fill(0);
    this.from = this.to;
  }
}
