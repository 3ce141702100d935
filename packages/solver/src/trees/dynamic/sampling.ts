import { sum } from "../../math/sorted";
import { type Sequence, setKey } from "./sequences";

const MOST_SETS = 600;
/** The shares of histories that are drawn as they come, and with every event made likelier. The rest force a set. */
const NATURAL = 0.15;
const RAISED = 0.15;

/**
 * Importance sampling of which events occur at all within the horizon, from a defensive mixture (Hesterberg, 1995).
 * Most draws force the events of one cut sequence (Karp and Luby, 1983), some make every event likelier in case a
 * sequence was missed, and some are natural. A draw's weight is its true probability over that of the whole mixture,
 * so estimates are unbiased whatever sequences are known, and no weight is above 1 / NATURAL.
 */
export class Sampler {
  /** The elements that can occur in this draw, and for each its place in its distribution. */
  readonly armed: number[] = [];
  readonly ranks: Float64Array;
  private readonly isArmed: Uint8Array;
  private readonly candidates: number[];
  private readonly sets: number[][];
  /** The sets' probabilities, added up in turn. */
  private readonly cumulative: number[] = [];
  /** The sets, under the first of their elements. */
  private readonly setsStartingWith: number[][][];
  /** Each level raises every probability to at least this. `unarmed` is its likelihood ratio if nothing occurs. */
  private readonly levels: { least: number; unarmed: number }[] = [];

  constructor(
    private readonly chances: number[],
    sequences: Sequence[],
    private readonly random: () => number,
  ) {
    this.ranks = new Float64Array(chances.length);
    this.isArmed = new Uint8Array(chances.length);
    this.candidates = chances.flatMap((chance, index) => (chance > 0 ? index : []));
    const productOf = (set: number[]): number => set.reduce((all, element) => all * chances[element], 1);
    this.sets = [...new Map(sequences.map(({ steps }) => [setKey(steps), steps])).values()]
      .filter((set) => set.length > 0 && productOf(set) > 0)
      .sort((a, b) => productOf(b) - productOf(a))
      .slice(0, MOST_SETS);
    for (const set of this.sets) this.cumulative.push((this.cumulative.at(-1) ?? 0) + productOf(set));
    this.setsStartingWith = chances.map((_, element) => this.sets.filter((set) => set[0] === element));
    for (let least = 0.7; this.levels.length === 0 || least * this.candidates.length > 0.5; least /= 3) {
      const ratios = this.candidates.map((one) => (chances[one] < least ? (1 - least) / (1 - chances[one]) : 1));
      this.levels.push({ least, unarmed: ratios.reduce((all, ratio) => all * ratio, 1) });
    }
  }

  private get forcedShare(): number {
    return this.sets.length > 0 ? 1 - NATURAL - RAISED : 0;
  }

  /** Makes the next draw, and gives its weight. It takes as many random numbers whatever it draws. */
  draw(): number {
    const { chances, random, armed, isArmed, ranks, levels, forcedShare } = this;
    const kind = random();
    const which = random();
    const total = this.cumulative.at(-1) ?? 0;
    const forced =
      kind < forcedShare ? this.sets[this.cumulative.findIndex((upTo) => upTo > which * total)] : undefined;
    const least = kind >= forcedShare && kind < 1 - NATURAL ? levels[Math.floor(which * levels.length)].least : 0;
    armed.length = 0;
    for (const element of this.candidates) {
      const chance = forced?.includes(element) ? 1 : Math.max(least, chances[element]);
      const drawn = random();
      isArmed[element] = Number(drawn < chance);
      if (drawn >= chance) continue;
      armed.push(element);
      ranks[element] = (drawn / chance) * chances[element];
    }
    return (
      1 / (NATURAL + (1 - NATURAL - forcedShare) * this.raisedRatio() + (forcedShare * this.setsArmed()) / (total || 1))
    );
  }

  private setsArmed(): number {
    const { isArmed } = this;
    let count = 0;
    for (const element of this.armed)
      for (const set of this.setsStartingWith[element]) if (set.every((one) => isArmed[one])) count++;
    return count;
  }

  private raisedRatio(): number {
    const { chances, levels } = this;
    const ratios = levels.map(({ least, unarmed }) =>
      this.armed.reduce(
        (all, one) => (chances[one] < least ? (all * least * (1 - chances[one])) / (chances[one] * (1 - least)) : all),
        unarmed,
      ),
    );
    return sum(ratios) / levels.length;
  }
}
