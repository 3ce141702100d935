import { type Chain, chainOf } from "../../math/markov";
import type { Machine } from "./machine";
import { withoutIrrelevant } from "./relevance";
import { act, dueNow, initialState, patternOf, type State, speedOf } from "./rules";
import { Symmetries } from "./symmetry";

/** A path is followed by recursion, and has at most one step for each element. */
const MOST_ELEMENTS = 1500;
/** What a step costs besides its passes over the elements, counted in elements. */
const OVERHEAD = 30;

/** How failures at one instant are put in order: each order equally often, or always for the worse or the better. */
export type Ordering = "even" | "worst" | "best";

/** A module as a Markov chain. Every transition leads to a state with a lower number. */
export interface StateSpace {
  chain: Chain;
  initial: Float64Array;
  /** The outputs that have failed in each state, one bit for each. */
  patterns: number[];
  /** Elements whose order at one instant changes the result. */
  simultaneous: number[];
  /** The elements that were handled in making it. */
  work: number;
}

/** The states of rest to which a state leads at once, with their probabilities. */
interface Outcomes {
  states: number[];
  chances: number[];
  /** How much of the future the outputs spend failed, with the near future counting most. */
  harm: number;
}

class TooLarge extends Error {}

function blend(parts: Outcomes[], shares: number[]): Outcomes {
  const chances = new Map<number, number>();
  let harm = 0;
  parts.forEach((part, index) => {
    harm += shares[index] * part.harm;
    part.states.forEach((state, place) => {
      chances.set(state, (chances.get(state) ?? 0) + shares[index] * part.chances[place]);
    });
  });
  return { states: [...chances.keys()], chances: [...chances.values()], harm };
}

class Explorer {
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly rates: number[] = [];
  readonly patterns: number[] = [];
  readonly simultaneous = new Set<number>();
  work = 0;
  private readonly known = new Map<string, Outcomes>();
  private readonly symmetries: Symmetries;

  constructor(
    private readonly machine: Machine,
    private readonly discount: number,
    private readonly ordering: Ordering,
    private readonly mostWork: number,
  ) {
    this.symmetries = new Symmetries(machine);
  }

  outcomesOf(reached: State): Outcomes {
    this.work += reached.length + OVERHEAD;
    if (this.work > this.mostWork) throw new TooLarge();
    const state = withoutIrrelevant(this.machine, reached);
    this.symmetries.normalise(state);
    const key: string = Reflect.apply(String.fromCharCode, undefined, state);
    const known = this.known.get(key);
    if (known) return known;
    const due = dueNow(this.machine, state);
    const outcomes = due ? this.atOnce(state, due) : this.atRest(state);
    this.work += outcomes.states.length;
    this.known.set(key, outcomes);
    return outcomes;
  }

  private after(state: State, element: number, happens = true): Outcomes {
    const next = state.slice();
    act(this.machine, next, element, happens);
    return this.outcomesOf(next);
  }

  private atOnce(state: State, due: number[]): Outcomes {
    const { kind, probability } = this.machine.elements[due[0]];
    if (kind === "chance") {
      if (probability === 0 || probability === 1) return this.after(state, due[0], probability === 1);
      return blend([this.after(state, due[0]), this.after(state, due[0], false)], [probability, 1 - probability]);
    }
    const orders = due.map((element) => this.after(state, element)).sort((a, b) => a.harm - b.harm);
    const best = orders[0];
    const worst = orders[orders.length - 1];
    if (worst.harm - best.harm > 1e-9 * worst.harm) for (const element of due) this.simultaneous.add(element);
    if (this.ordering !== "even" || worst === best) return this.ordering === "best" ? best : worst;
    return blend(
      orders,
      orders.map(() => 1 / orders.length),
    );
  }

  private atRest(state: State): Outcomes {
    const { machine, discount } = this;
    const ways = new Map<Outcomes, number>();
    for (let event = 0; event < state.length; event++) {
      const rate = speedOf(machine, state, event) * (machine.elements[event].life?.rate ?? 0);
      if (rate === 0) continue;
      const outcomes = this.after(state, event);
      ways.set(outcomes, (ways.get(outcomes) ?? 0) + rate);
    }
    const pattern = patternOf(machine, state);
    const index = this.patterns.push(pattern) - 1;
    // The Laplace transform of the outputs' state, in which each pattern has a weight of its own.
    let harm = discount * Math.sqrt(pattern);
    let leaving = discount;
    for (const [outcomes, rate] of ways) {
      harm += rate * outcomes.harm;
      leaving += rate;
      outcomes.states.forEach((target, place) => {
        this.from.push(index);
        this.to.push(target);
        this.rates.push(rate * outcomes.chances[place]);
      });
      this.work += outcomes.states.length;
    }
    return { states: [index], chances: [1], harm: harm / leaving };
  }
}

/**
 * Explores a module whose events all have constant rates, depth first (Dugan, Bavuso and Boyd, 1992). What happens at
 * one instant is folded into the transitions. Nothing if that takes more than `mostWork`.
 */
export function stateSpaceOf(
  machine: Machine,
  horizon: number,
  mostWork: number,
  ordering: Ordering = "even",
): StateSpace | undefined {
  if (machine.elements.length > MOST_ELEMENTS) return undefined;
  const explorer = new Explorer(machine, 1 / (horizon || 1), ordering, mostWork);
  try {
    const start = explorer.outcomesOf(initialState(machine));
    const { from, to, rates, patterns, simultaneous, work } = explorer;
    const initial = new Float64Array(patterns.length);
    for (const [place, state] of start.states.entries()) initial[state] = start.chances[place];
    const chain = chainOf(patterns.length, from, to, rates);
    return { chain, initial, patterns, simultaneous: [...simultaneous], work };
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}
