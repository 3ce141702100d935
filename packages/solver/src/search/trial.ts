import type { Goal } from "@meantime/model";
import { compare, scoreOf } from "../compare/compare";
import type { OptionFigures } from "../compare/feasibility";
import { lookUp } from "../compare/look-up";
import type { Estimate } from "../estimate";
import { hypot } from "../math/elementary";
import type { OptionResult, Ranking } from "../result";

type PairedError = (a: string, b: string) => number | undefined;

/** Options that were solved together. */
export class Trial<Result extends OptionFigures = OptionResult> {
  constructor(
    readonly results: Result[],
    private readonly goal: Goal,
    private readonly pairedError: PairedError,
    /** The ids under which results were solved, where those are not their own. */
    private readonly solvedAs = new Map<OptionFigures, string>(),
  ) {}

  /** Some of the results in a new form. Results of any two subsets can still be compared on their shared luck. */
  subset<Next extends OptionFigures>(before: Result[], after: Next[]): Trial<Next> {
    for (const [place, result] of after.entries()) this.solvedAs.set(result, this.idOf(before[place]));
    return new Trial(after, this.goal, this.pairedError, this.solvedAs);
  }

  private idOf(result: OptionFigures): string {
    return this.solvedAs.get(result) ?? result.id;
  }

  find(id: string | null): Result | undefined {
    return this.results.find((result) => result.id === id);
  }

  /** The standing in the goal, where more is better. */
  score(result: OptionFigures): Estimate | undefined {
    return scoreOf(result as OptionResult, this.goal);
  }

  lead(result: OptionFigures, other: OptionFigures): Estimate | undefined {
    const a = this.score(result);
    const b = this.score(other);
    if (!a || !b) return undefined;
    const paired = this.pairedError(this.idOf(result), this.idOf(other));
    return { value: a.value - b.value, error: paired ?? hypot(a.error, b.error) };
  }

  compare(this: Trial): Ranking {
    const solvedId = (id: string): string => this.idOf(this.find(id) ?? this.results[0]);
    return compare(this.results, this.goal, (a, b) => this.pairedError(solvedId(a), solvedId(b)));
  }
}

/** The finite figure at a path of a result, or null. */
export function figureAt(result: OptionFigures, path: string): Estimate | null {
  const found = lookUp(result, path);
  return found && typeof found !== "string" && Number.isFinite(found.value) ? found : null;
}

/** Why the path finds a figure in none of the results, if it does not. */
export function absence(results: OptionFigures[], path: string): string | undefined {
  const found = results.map((result) => lookUp(result, path));
  return found.every((figure) => typeof figure === "string") ? found[0] : undefined;
}
