import seedrandom from "seedrandom";
import { expm1 } from "../../math/elementary";
import type { Machine } from "./machine";
import { act, initialState, isDecided, patternOf, type State, settle, speedOf } from "./rules";

/** Events and tosses, in the order in which they bring the outputs about. None can be left out. */
export interface Sequence {
  steps: number[];
  /** About its probability, for ranking. */
  score: number;
}

/** Random walks are given this share of the search, and the rest goes on the neighbours of what they find. */
const WALKS = 0.4;
const MOST_WALKS = 3000;

/** The probability that each element occurs by itself within `horizon`, if it ages as fast as it ever does. */
export function ownChances({ elements }: Machine, horizon: number): number[] {
  return elements.map(({ life, dormantAgeing, probability }) =>
    life ? -expm1(-life.hazardAt(horizon * Math.max(1, dormantAgeing))) : probability,
  );
}

/**
 * Steps through `plan`, in which a toss may stand anywhere, and shows `visit` the state before each event. Gives the
 * steps as they took effect if they bring about every output in `target`, with rivals at one instant in either order.
 */
export function replay(
  machine: Machine,
  start: State,
  plan: number[],
  target: number,
  visit?: (state: State, event: number) => void,
): number[] | undefined {
  let contested = false;
  const attempt = (reversed: boolean, show?: typeof visit): number[] | undefined => {
    const state = start.slice();
    const steps: number[] = [];
    const tosses = (chance: number): boolean =>
      plan.includes(chance) ? steps.push(chance) > 0 : machine.elements[chance].probability === 1;
    const first = (due: number[]): number => {
      contested = true;
      return due[reversed ? due.length - 1 : 0];
    };
    settle(machine, state, tosses, first);
    for (const event of plan) {
      if ((patternOf(machine, state) & target) === target) break;
      if (speedOf(machine, state, event) === 0) continue;
      show?.(state, event);
      steps.push(event);
      act(machine, state, event);
      settle(machine, state, tosses, first);
    }
    return (patternOf(machine, state) & target) === target ? steps : undefined;
  };
  const forward = attempt(false);
  const found = forward ?? (contested ? attempt(true) : undefined);
  if (found && visit) attempt(!forward, visit);
  return found;
}

class Search {
  readonly found = new Map<string, Sequence>();
  /** Steps taken, each counted by the size of the machine. */
  work = 0;
  private readonly start: State;
  private readonly candidates: number[];

  constructor(
    private readonly machine: Machine,
    private readonly target: number,
    private readonly chances: number[],
  ) {
    this.start = initialState(machine);
    this.candidates = chances.flatMap((chance, index) =>
      chance > 0 && machine.elements[index].probability < 1 ? index : [],
    );
  }

  private tried(plan: number[]): number[] | undefined {
    this.work += (plan.length + 1) * (this.machine.instant.length + 20) + this.start.length;
    return replay(this.machine, this.start, plan, this.target);
  }

  /** Keeps what is left of a plan that works once every step that it can do without is gone. */
  consider(plan: number[]): void {
    let steps = this.tried(plan);
    if (!steps || this.found.has(steps.join())) return;
    for (let place = steps.length - 1; place >= 0; place--) {
      const shorter: number[] | undefined = this.tried(steps.toSpliced(place, 1));
      if (!shorter) continue;
      steps = shorter;
      place = steps.length;
    }
    // Of k events, each order is about one in k!.
    let events = 0;
    const score = steps.reduce(
      (all, step) => (all * this.chances[step]) / (this.machine.elements[step].life ? ++events : 1),
      1,
    );
    this.found.set(steps.join(), { steps, score });
  }

  /** Fails events at random until all is decided, each as likely as the next or else by its own chance. */
  walk(random: () => number, evenly: boolean): void {
    const { machine, chances, candidates } = this;
    const state = this.start.slice();
    const plan: number[] = [];
    const eagerness = random();
    const tosses = (chance: number): boolean =>
      chances[chance] === 1 || (chances[chance] > 0 && random() < eagerness && plan.push(chance) > 0);
    for (;;) {
      settle(machine, state, tosses, (due) => due[Math.floor(random() * due.length)]);
      const weights = candidates.map((event) =>
        speedOf(machine, state, event) > 0 ? (evenly ? 1 : chances[event]) : 0,
      );
      this.work += 4 * candidates.length;
      let left = random() * weights.reduce((total, weight) => total + weight, 0);
      const next = weights.findIndex((weight) => {
        left -= weight;
        return left < 0;
      });
      if (next < 0 || isDecided(machine, state) || (patternOf(machine, state) & this.target) === this.target) break;
      plan.push(candidates[next]);
      act(machine, state, candidates[next]);
    }
    this.consider(plan);
  }

  singles(): void {
    for (const candidate of this.candidates) this.consider([candidate]);
  }

  exchangeNeighbours(steps: number[]): void {
    for (let place = 1; place < steps.length; place++)
      this.consider(steps.toSpliced(place - 1, 2, steps[place], steps[place - 1]));
  }

  replaceEach(steps: number[], mostWork: number): void {
    for (const other of this.candidates.filter((candidate) => !steps.includes(candidate)))
      for (let place = 0; place < steps.length && this.work < mostWork; place++)
        this.consider(steps.with(place, other));
  }

  get ranked(): Sequence[] {
    this.work += 10 * this.found.size;
    return [...this.found.values()].sort((a, b) => b.score - a.score);
  }
}

/** The same for every order of the same steps. */
export function setKey(steps: number[]): string {
  return steps.toSorted((a, b) => a - b).join();
}

/**
 * Minimal cut sequences (Tang and Dugan, 2004) that bring about the outputs in `target`, the likeliest first. Random
 * walks find some, and then the neighbours of the likeliest are tried until none is new or `mostWork` is spent. Every
 * one is real, but in a large module some may be missed.
 */
export function findSequences(machine: Machine, target: number, horizon: number, mostWork: number): Sequence[] {
  const chances = ownChances(machine, horizon);
  const search = new Search(machine, target, chances);
  const random = seedrandom.alea("sequences");
  search.singles();
  const walks = Math.min(MOST_WALKS, 10 * chances.length * Math.ceil(chances.length / 10));
  for (let walk = 0; walk < walks && search.work < WALKS * mostWork; walk++) search.walk(random, walk % 2 === 0);
  const exchanged = new Set<Sequence>();
  const replaced = new Set<string>();
  // New sets of events come first: a sequence of many has more orders than could ever be listed.
  while (search.work < mostWork) {
    const { ranked } = search;
    const newSets = ranked.filter(({ steps }) => !replaced.has(setKey(steps))).slice(0, 30);
    const newOrders = ranked.slice(0, 100).filter((sequence) => !exchanged.has(sequence));
    if (newSets.length + newOrders.length === 0) break;
    for (const sequence of newOrders) {
      exchanged.add(sequence);
      search.exchangeNeighbours(sequence.steps);
    }
    for (const { steps } of newSets) {
      if (!replaced.has(setKey(steps))) search.replaceEach(steps, mostWork);
      replaced.add(setKey(steps));
    }
  }
  return search.ranked;
}
