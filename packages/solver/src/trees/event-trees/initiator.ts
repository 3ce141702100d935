import type { Barrier, EventTree, Model } from "@meantime/model";
import { sortedSet, sum } from "../../math/sorted";
import type { SafetyFunctionResult } from "../../safety/sil/result";
import { refuse } from "../common/refuse";
import { fixedProbability } from "../events/event-model";
import { frequencyOf } from "../fault-trees/over-time";
import type { Forest } from "../forest/forest";
import { Moment, Quantified } from "../forest/quantified";
import type { Budget } from "../logic/budget";
import { eventsIn, FALSE, given, isCoherent, type Literal, not, TRUE } from "../logic/circuit";
import { apart } from "./dynamic-cause";
import { FunctionBarriers } from "./function-barriers";
import { meanOverTime, type Range, type Timing } from "./mean-over-time";
import { notYetOccurred, soleEvents } from "./recurring-cause";
import { SharedParts, withoutCertainties } from "./shared-parts";

type Source = Pick<EventTree, "frequency" | "cause" | "barriers">;

/** The safety function that a barrier is: by its name, or as the whole tree that is generated from it. */
export function functionOf(model: Model, { safetyFunction, faultTree, gate }: Barrier): string | undefined {
  if (faultTree === undefined) return safetyFunction;
  const tree = model.faultTrees.find(({ id }) => id === faultTree);
  const generated = tree?.top === undefined && gate === undefined;
  return generated && tree?.represents?.type === "safetyFunction" ? tree.represents.id : undefined;
}

/** An initiating event with its barriers. Events that the cause and the barriers share are handled exactly. */
export class Initiator {
  private readonly parts: SharedParts;
  private readonly cause: Literal;
  /** The cause sets the frequency itself, by coming true. */
  private readonly spontaneous: boolean;
  private readonly failures = new Map<string, Literal>();
  private readonly weights = new Map<Literal, Range>();
  /** The standard errors of the weights that rest on a simulation, as shares of them. */
  private readonly errors = new Map<Literal, number>();
  private readonly functions?: FunctionBarriers;

  constructor(
    private readonly forest: Forest,
    private readonly source: Source,
    functions: SafetyFunctionResult[],
    private readonly at: string[],
    private readonly timing: Timing,
  ) {
    this.parts = new SharedParts(forest, at);
    this.cause = source.cause === undefined ? TRUE : forest.literalOf(source.cause);
    this.spontaneous = source.cause !== undefined && source.frequency === undefined;
    const named = source.barriers.map((barrier) => functionOf(forest.model, barrier));
    const used = functions.filter(({ id }) => named.includes(id));
    const trees = source.cause !== undefined || source.barriers.some((one, index) => one.faultTree && !named[index]);
    // A function with nothing beside it that changes in time needs only its mean.
    if (used.length > (trees ? 0 : 1)) this.functions = new FunctionBarriers(forest, used, at);
    for (const [index, barrier] of source.barriers.entries()) {
      const own = used.find(({ id }) => id === named[index]);
      this.failures.set(barrier.id, own ? this.functionFailure(own) : this.failureOf(barrier));
    }
    if (!this.spontaneous) return;
    const logic = { circuit: forest.circuit, root: this.cause };
    if (!isCoherent(logic) || !new Moment(forest, eventsIn(logic)).varies || !Number.isFinite(this.weight(TRUE)[0])) {
      const message = `The tree "${source.cause}" has no failure frequency: that needs events with rates, no negation, and a top that is not sure to hold.`;
      refuse([...at, "cause"], message, 'Add "frequency": how often the cause is put to the test.');
    }
  }

  private functionFailure({ id, pfdExact }: SafetyFunctionResult): Literal {
    return (
      this.functions?.literalOf(id) ??
      this.forest.variable(`f${id}`, () => ({ id, eventModel: () => fixedProbability(pfdExact) }))
    );
  }

  private failureOf({ id, faultTree, gate, houses, probability = 1 }: Barrier): Literal {
    if (faultTree !== undefined) return withoutCertainties(this.forest, this.forest.literalOf(faultTree, gate, houses));
    const key = `b${JSON.stringify([...this.at, id, probability])}`;
    return this.forest.variable(key, () => ({ id, eventModel: () => fixedProbability(probability) }));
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

  /** Solves these cases together, on a share of the budget. Their figures are then at hand. */
  prepare(cases: { state: Literal; name: string }[], share: number): void {
    const jobs = cases.map(({ state, name }) => ({
      message: `Solving ${name}`,
      run: (budget: Budget) => this.weightWithin(state, budget),
    }));
    this.forest.effort.all(jobs, share);
  }

  /** The standard error of this case's figures, as a share of them, if they rest on a simulation. */
  relativeError(state: Literal): number | undefined {
    return this.errors.get(state);
  }

  private weight(state: Literal): Range {
    return (
      this.weights.get(state) ??
      this.forest.effort.one({ message: "Solving the barriers", run: (budget) => this.weightWithin(state, budget) })
    );
  }

  private weightWithin(state: Literal, budget: Budget): Range {
    const weight =
      this.weights.get(state) ?? (this.spontaneous ? this.onsets(state, budget) : this.chance(state, budget));
    this.weights.set(state, weight);
    return weight;
  }

  /** It is taken at the horizon, even for a mean. */
  private noteError(state: Literal, parts: Quantified[]): void {
    const { forest } = this;
    const simulated = parts.filter(({ isSimulated, diagram }) => isSimulated && diagram.exact);
    const squares = simulated.map((part) => {
      const moment = new Moment(forest, part.events).at(forest.catalogue.horizon);
      const share = part.error(moment) / part.evaluate(moment).probability || 0;
      return share * share;
    });
    if (simulated.length > 0) this.errors.set(state, Math.sqrt(sum(squares)));
  }

  private chance(state: Literal, budget: Budget): Range {
    const parts = this.parts.of([this.cause, state], budget);
    this.noteError(state, parts);
    const start = new Moment(this.forest, sortedSet(parts.flatMap(({ events }) => events)));
    return this.overTime(start, parts, (moment) => {
      const bounds = parts.map((part) => part.bounds(moment));
      // In a fixed order, so that the order of the barriers changes no digit.
      const product = (side: number): number =>
        bounds
          .map((range) => range[side])
          .sort((a, b) => b - a)
          .reduce((all, factor) => all * factor, 1);
      return [product(0), product(1)];
    });
  }

  /**
   * Σ over the cause's events of: its frequency × P(it tips the cause over, and the case holds once it has occurred),
   * over the probability that the cause does not hold.
   */
  private onsets(whole: Literal, budget: Budget): Range {
    const { circuit } = this.forest;
    const { cause, state } = apart(this.forest, this.cause, whole, this.at);
    const quantify = (...all: Literal[]): Quantified =>
      new Quantified(this.forest, circuit.and(all), budget, this.at, true);
    const ofState = eventsIn({ circuit, root: state });
    const ofCause = eventsIn({ circuit, root: cause });
    const own = ofCause.filter((event) => !ofState.includes(event));
    const both = quantify(cause, state);
    const shared = ofCause
      .filter((event) => ofState.includes(event))
      .map((event) => {
        const fixed = (root: Literal, value: Literal): Literal => given({ circuit, root }, event, value);
        return {
          event,
          tips: quantify(fixed(cause, TRUE), not(fixed(cause, FALSE)), fixed(state, TRUE)),
        };
      });
    const absent = quantify(not(cause));
    const all = [both, absent, ...shared.map(({ tips }) => tips)];
    if (all.some(({ diagram }) => !diagram.exact))
      refuse(
        [...this.at, "cause"],
        "The trees are too hard to find the cause's frequency.",
        'Give "frequency" in place of "cause".',
      );
    this.noteError(whole, [both]);
    const start = new Moment(this.forest, sortedSet([...ofCause, ...ofState]));
    const sole = soleEvents({ circuit, root: cause });
    for (const [index, event] of start.events.entries())
      if (sole.has(event)) start.models[index] = notYetOccurred(start.models[index]);
    return this.overTime(start, all, (moment) => {
      const viaShared = shared.map(({ event, tips }) => moment.frequencies[event] * tips.evaluate(moment).probability);
      const total = Math.max(0, frequencyOf(both, moment, own)) + sum(viaShared);
      const rate = total / absent.evaluate(moment).probability;
      return [rate, rate];
    });
  }

  private overTime(moment: Moment, used: Quantified[], measure: (moment: Moment) => Range): Range {
    const { timing, functions, forest } = this;
    const cost = 8 * sum(used.map(({ diagram }) => diagram.count));
    return (
      meanOverTime(moment, { horizon: forest.catalogue.horizon, timing, functions, cost }, measure) ??
      refuse(
        timing === "horizon" ? [...this.at, "averaged"] : this.at,
        "The trees are too large to average over so many tests.",
        "Shorten the horizon.",
      )
    );
  }
}

/** The value of a range that is a single number. */
export function exactly(range: Range | undefined): number | null {
  return range && range[0] === range[1] ? range[0] : null;
}
