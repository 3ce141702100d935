import type { Barrier, EventTree } from "@meantime/model";
import { sortedSet, sum } from "../../math/sorted";
import type { SafetyFunctionResult } from "../../safety/sil/result";
import { fixedProbability } from "../events/event-model";
import { frequencyOf } from "../fault-trees/over-time";
import type { Forest } from "../forest/forest";
import { Moment, Quantified } from "../forest/quantified";
import { Budget } from "../logic/budget";
import { eventsIn, FALSE, given, isCoherent, type Literal, not, TRUE } from "../logic/circuit";
import { refuse } from "../shared/refuse";

export type Range = [lower: number, upper: number];
type Source = Pick<EventTree, "frequency" | "cause" | "barriers" | "averaged">;

/** An initiating event with its barriers. Events that the cause and the barriers share are handled exactly. */
export class Initiator {
  private readonly budget = new Budget();
  private readonly cause: Literal;
  /** The cause sets the frequency itself, by coming true. */
  private readonly spontaneous: boolean;
  private readonly failures = new Map<string, Literal>();
  private readonly weights = new Map<Literal, Range>();

  constructor(
    private readonly forest: Forest,
    private readonly source: Source,
    functions: SafetyFunctionResult[],
    private readonly at: string[],
  ) {
    this.cause = source.cause === undefined ? TRUE : forest.literalOf(source.cause);
    this.spontaneous = source.cause !== undefined && source.frequency === undefined;
    for (const barrier of source.barriers) this.failures.set(barrier.id, this.failureOf(barrier, functions));
    if (!this.spontaneous) return;
    const logic = { circuit: forest.circuit, root: this.cause };
    if (!isCoherent(logic) || !new Moment(forest, eventsIn(logic)).varies || Number.isNaN(this.weight(TRUE)[0])) {
      const message = `The tree "${source.cause}" has no failure frequency: that needs events with rates, and no negation.`;
      refuse([...at, "cause"], message, 'Add "frequency": how often the cause is put to the test.');
    }
  }

  private failureOf(
    { id, faultTree, gate, houses, safetyFunction, probability }: Barrier,
    functions: SafetyFunctionResult[],
  ): Literal {
    if (faultTree !== undefined) return this.forest.literalOf(faultTree, gate, houses);
    const chance = probability ?? functions.find((result) => result.id === safetyFunction)?.pfdExact ?? 1;
    const key = safetyFunction === undefined ? `b${JSON.stringify([...this.at, id])}` : `s${safetyFunction}`;
    return this.forest.variable(key, () => ({ id, eventModel: () => fixedProbability(chance) }));
  }

  /** The case in which these barriers fail and those hold. */
  caseOf(failed: string[], working: string[] = []): Literal {
    const failure = (id: string): Literal => this.failures.get(id) ?? FALSE;
    return this.forest.circuit.and([...failed.map(failure), ...working.map(failure).map(not)]);
  }

  /** How often, per hour, the initiating event comes in this case. Undefined if that is not given. */
  frequency(state: Literal): Range | undefined {
    const scale = this.spontaneous ? 1 : this.source.frequency;
    return scale === undefined ? undefined : (this.weight(state).map((weight) => weight * scale) as Range);
  }

  /** The probability of this case, given the initiating event. NaN if that cannot happen. */
  probability(state: Literal): Range {
    const [lower, upper] = this.weight(state);
    const [least, most] = this.weight(TRUE);
    return [Math.min(1, lower / most), Math.min(1, upper / least)];
  }

  private weight(state: Literal): Range {
    const weight = this.weights.get(state) ?? (this.spontaneous ? this.onsets(state) : this.chance(state));
    this.weights.set(state, weight);
    return weight;
  }

  private quantify(...all: Literal[]): Quantified {
    return new Quantified(this.forest, this.forest.circuit.and(all), this.budget, this.at);
  }

  private chance(state: Literal): Range {
    const both = this.quantify(this.cause, state);
    return this.overTime(both.events, [both], (moment) => both.bounds(moment));
  }

  /** Σ over the cause's events of: its frequency × P(it tips the cause over, and the case holds once it has occurred). */
  private onsets(state: Literal): Range {
    const { circuit } = this.forest;
    const ofState = eventsIn({ circuit, root: state });
    const ofCause = eventsIn({ circuit, root: this.cause });
    const own = ofCause.filter((event) => !ofState.includes(event));
    const both = this.quantify(this.cause, state);
    const shared = ofCause
      .filter((event) => ofState.includes(event))
      .map((event) => {
        const fixed = (root: Literal, value: Literal): Literal => given({ circuit, root }, event, value);
        return {
          event,
          tips: this.quantify(fixed(this.cause, TRUE), not(fixed(this.cause, FALSE)), fixed(state, TRUE)),
        };
      });
    const all = [both, ...shared.map(({ tips }) => tips)];
    if (all.some(({ diagram }) => !diagram.exact))
      refuse(
        [...this.at, "cause"],
        "The trees are too hard to find the cause's frequency.",
        'Give "frequency" in place of "cause".',
      );
    return this.overTime(sortedSet([...ofCause, ...ofState]), all, (moment) => {
      const viaShared = shared.map(({ event, tips }) => moment.frequencies[event] * tips.evaluate(moment).probability);
      const total = Math.max(0, frequencyOf(both, moment, own)) + sum(viaShared);
      return [total, total];
    });
  }

  private overTime(events: number[], used: Quantified[], measure: (moment: Moment) => Range): Range {
    const { horizon } = this.forest.catalogue;
    const moment = new Moment(this.forest, events);
    if (!this.source.averaged || !moment.varies) return measure(moment.at(horizon));
    const schedule = moment.schedule(horizon, 8 * sum(used.map(({ diagram }) => diagram.count)));
    if (!schedule)
      refuse(
        [...this.at, "averaged"],
        "The trees are too large to average over so many tests.",
        "Shorten the horizon.",
      );
    const mean: Range = [0, 0];
    for (const { time, weight } of schedule.nodes)
      for (const [side, value] of measure(moment.at(time)).entries()) mean[side] += weight * value;
    return mean;
  }
}

/** The value of a range that is a single number. */
export function exactly(range: Range | undefined): number | null {
  return range && range[0] === range[1] ? range[0] : null;
}
