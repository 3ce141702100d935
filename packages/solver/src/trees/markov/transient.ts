import { compareText, type MarkovChain } from "@meantime/model";
import {
  absorbing,
  type Chain,
  ChainTooHard,
  chainOf,
  dot,
  type Stepper,
  startTransient,
  stepperFor,
  type TransientSolution,
} from "../../math/markov";
import { sum } from "../../math/sorted";
import { refuse } from "../common/refuse";

const MOST_PHASE_ENDS = 100_000;

interface Phase {
  duration: number;
  repeat: number;
  chain: Chain;
  /** Each state's rate into down states; 0 for those themselves. */
  failing: Float64Array;
  moves: { from: number; to: number; probability: number }[];
}

/** A model's chain in numbers. States are in the order of their ids, so that the order of a list changes no digit. */
export class NumberedChain {
  readonly states: MarkovChain["states"];
  readonly numbers: Map<string, number>;
  readonly initial: Float64Array;
  /** 1 for a down state. */
  readonly down: Float64Array;
  /** A chain without phases has one that never ends. */
  readonly phases: Phase[];

  constructor(readonly source: MarkovChain) {
    const collator = (a: { id: string }, b: { id: string }): number =>
      a.id.length - b.id.length || compareText(a.id, b.id);
    this.states = source.states.toSorted(collator);
    this.numbers = new Map(this.states.map(({ id }, index) => [id, index]));
    const total = sum(this.states.map(({ initial }) => initial));
    this.initial = Float64Array.from(this.states, ({ initial }) => initial / total);
    this.down = Float64Array.from(this.states, ({ down }) => Number(down));
    const byNumber = <T extends { from: string; to: string }>(
      link: T,
    ): Omit<T, "from" | "to"> & { from: number; to: number } => ({
      ...link,
      from: this.numbers.get(link.from) ?? 0,
      to: this.numbers.get(link.to) ?? 0,
    });
    const links = source.transitions.map(byNumber).sort((a, b) => a.from - b.from || a.to - b.to || a.rate - b.rate);
    const endless: MarkovChain["phases"][number] = { id: "", duration: Infinity, repeat: 1, moves: [] };
    this.phases = (source.phases.length > 0 ? source.phases : [endless]).map(({ id, duration, repeat, moves }) => {
      const active = links.filter(({ phases }) => phases?.includes(id) ?? true);
      const rates = active.map(({ rate, times }) => rate * times);
      const failing = new Float64Array(this.states.length);
      for (const [index, { from, to }] of active.entries())
        if (this.down[to] > this.down[from]) failing[from] += rates[index];
      const chain = chainOf(
        this.states.length,
        active.map(({ from }) => from),
        active.map(({ to }) => to),
        rates,
      );
      return { duration, repeat, chain, failing, moves: moves.map(byNumber) };
    });
  }

  get cycle(): number {
    return sum(this.phases.map(({ duration, repeat }) => duration * repeat));
  }

  /** The instants before `horizon` at which a phase ends. */
  phaseEnds(horizon: number): number[] {
    const ends: number[] = [];
    for (let time = 0; ; ) {
      for (const { duration, repeat } of this.phases) {
        for (let done = 0; done < repeat; done++) {
          time += duration;
          if (time >= horizon * (1 - 1e-12)) return ends;
          if (ends.push(time) > MOST_PHASE_ENDS)
            refuse(
              ["markovChains", this.source.id, "phases"],
              `More phases end than the limit of ${MOST_PHASE_ENDS}.`,
              "Lengthen them.",
            );
        }
      }
    }
  }
}

/** Follows a chain through its phases. At the instant a phase ends, its moves have not yet been made. */
export class Transient {
  solution: TransientSolution;
  /** Expected passages from an up state to a down state so far. */
  failures = 0;
  readonly steppers: Stepper[];
  private phase = 0;
  private repeated = 0;
  private phaseEnd: number;

  /** It expects about `stops` stops up to `horizon`, and never leaves the states that `holds` picks. */
  constructor(
    private readonly numbered: NumberedChain,
    horizon: number,
    stops: number,
    private readonly holds?: (state: number) => boolean,
  ) {
    const steps = stops + numbered.phaseEnds(horizon).length;
    const budget = 2e10 / numbered.phases.length;
    this.steppers = numbered.phases.map(({ chain }) =>
      stepperFor(holds ? absorbing(chain, holds) : chain, horizon, steps, { budget }),
    );
    this.solution = startTransient(numbered.initial);
    this.phaseEnd = numbered.phases[0].duration;
  }

  restart(initial: ArrayLike<number> = this.numbered.initial): void {
    this.solution = startTransient(initial);
    this.failures = this.phase = this.repeated = 0;
    this.phaseEnd = this.numbered.phases[0].duration;
  }

  /** The rate of passing from an up state to a down state now. */
  get frequency(): number {
    return dot(this.solution.probabilities, this.numbered.phases[this.phase].failing);
  }

  advanceTo(time: number): this {
    while (time > this.phaseEnd * (1 + 1e-12)) {
      this.drift(this.phaseEnd);
      this.endPhase();
    }
    this.drift(time);
    return this;
  }

  endPhase(): void {
    const { phases, down } = this.numbered;
    const { probabilities } = this.solution;
    const moves = phases[this.phase].moves.filter(({ from }) => !this.holds?.(from));
    const amounts = moves.map(({ from, probability }) => probabilities[from] * probability);
    for (const [index, { from }] of moves.entries())
      probabilities[from] = Math.max(0, probabilities[from] - amounts[index]);
    moves.forEach(({ from, to }, index) => {
      probabilities[to] += amounts[index];
      if (down[to] > down[from]) this.failures += amounts[index];
    });
    if (++this.repeated === phases[this.phase].repeat) {
      this.phase = (this.phase + 1) % phases.length;
      this.repeated = 0;
    }
    this.phaseEnd += phases[this.phase].duration;
  }

  private drift(time: number): void {
    const { solution } = this;
    if (time <= solution.time) return;
    const { failing } = this.numbered.phases[this.phase];
    const before = dot(solution.hours, failing);
    this.steppers[this.phase].advance(solution, time - solution.time);
    solution.time = time;
    this.failures += dot(solution.hours, failing) - before;
  }
}

/** Runs `work`, and turns a chain that is beyond the budget into a mistake in the study. */
export function withinBudget<T>(id: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ChainTooHard)) throw error;
    const fix = "Merge states that are alike, leave out the fastest transitions, or shorten the horizon.";
    return refuse(["markovChains", id], `The chain is too hard to solve. ${error.message}`, fix);
  }
}
