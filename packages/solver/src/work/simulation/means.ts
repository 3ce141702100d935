import type { Estimate } from "../../estimate";
import type { Tally } from "./engine/plant";
import { Replicates } from "./replicates";

const NOTHING = -1;

/**
 * The means of a plant's tallies over all blocks. The error of a sum does not follow from those of its terms, so each
 * sum that will be read is asked for beforehand and taken block by block.
 */
export class Means {
  /** The terms of all sums in a row, and where each sum's end. */
  private readonly terms: number[] = [];
  private readonly ends: number[] = [];
  private replicates: Replicates | undefined;
  private figures = new Float64Array(0);

  constructor(private readonly tallied: number) {}

  get histories(): number {
    return this.replicates?.histories ?? 0;
  }

  /** The number by which to read the sum of these places in a tally. */
  sumOf({ from }: Tally, places: readonly number[]): number {
    if (places.length < 2) return places.length === 0 ? NOTHING : from + places[0];
    for (const place of places) this.terms.push(from + place);
    return this.tallied + this.ends.push(this.terms.length) - 1;
  }

  /** One sum for each of so many groups, of the places in a tally that `groupsOf` puts in it. */
  sumsBy(tally: Tally, count: number, groupsOf: (place: number) => number | number[]): number[] {
    const groups = new Array<number[]>(count).fill([]);
    const add = (group: number, place: number): void => {
      if (group < 0) return;
      if (groups[group].length === 0) groups[group] = [place];
      else groups[group].push(place);
    };
    for (let place = 0; place < tally.size; place++) {
      const own = groupsOf(place);
      if (typeof own === "number") add(own, place);
      else for (const group of own) add(group, place);
    }
    return groups.map((places) => this.sumOf(tally, places));
  }

  add(block: Float64Array, histories: number): void {
    const { ends, tallied } = this;
    if (!this.replicates) {
      this.figures = new Float64Array(tallied + ends.length);
      this.replicates = new Replicates(this.figures.length);
    }
    this.figures.set(block.subarray(0, tallied));
    this.takeSums(block);
    this.replicates.add(this.figures, histories);
  }

  private takeSums(block: Float64Array): void {
    const { terms, ends, tallied, figures } = this;
    for (let index = 0, term = 0; index < ends.length; index++) {
      let total = 0;
      for (; term < ends[index]; term++) total += block[terms[term]];
      figures[tallied + index] = total;
    }
  }

  at(figure: number): Estimate {
    return figure === NOTHING || !this.replicates ? { value: 0, error: 0 } : this.replicates.estimate(figure);
  }

  of({ from, size }: Tally): Estimate[] {
    return Array.from({ length: size }, (_, place) => this.at(from + place));
  }
}
