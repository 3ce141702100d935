import {
  describeMistake,
  getAt,
  type JsonObject,
  type Mistake,
  type Option,
  resolveStudy,
  SEARCH_LIMITS,
  StudyError,
} from "@meantime/model";
import { randomSource } from "../../math/random";
import { sum } from "../../math/sorted";
import type { SearchContext } from "../context";
import type { Candidate } from "../result";
import { shuffled } from "../uncertain-studies";
import type { Axis } from "./axes";
import { type Edits, editsOf, optionKeys, overlay } from "./edits";

/** A level on each axis. */
export type Point = number[];

/** Up to this many combinations within the budget are all tried; of more, this many are tried at first. */
const ALL_TRIED = 1000;
const FIRST_SAMPLE = 200;
/** Changes of two choices at once that are tried around the leader, such as one proposal for another. */
const PAIRS = 150;

/** The combinations of the choices, each as an option. */
export class Space {
  readonly size: number;
  /** Whether `first` gave every combination within the budget. */
  complete = false;
  /** The first reason why a combination was no valid study. */
  firstMistakes: Mistake[] = [];
  private readonly random: () => number;
  private readonly seen = new Set<string>();
  private readonly paired = new Set<string>();
  private strides: number[];

  constructor(
    private readonly context: SearchContext,
    private readonly base: Option,
    private readonly axes: Axis[],
  ) {
    this.size = Math.min(
      Number.MAX_VALUE,
      axes.reduce((count, { levels }) => count * levels.length, 1),
    );
    this.random = randomSource(`${context.settings.seed}\nchoices`);
    this.strides = axes.map(({ stride }) => stride);
  }

  get tried(): number {
    return this.seen.size;
  }

  private isOpen(point: Point): boolean {
    return this.investmentAt(point) <= (this.context.study.budget ?? Infinity) && !this.seen.has(point.join());
  }

  private unseen(points: Point[]): Point[] {
    return points.filter((point) => this.isOpen(point) && this.seen.add(point.join()));
  }

  /** Every combination of these levels within the budget, unless there are more than `most`. */
  private affordable(lists: number[][], most: number): Point[] | undefined {
    let points: Point[] = [[]];
    for (const levels of lists) {
      // The first level of an axis is free, so the count never falls again.
      const longer: Point[] = [];
      for (const point of points) {
        longer.push(...levels.map((level) => [...point, level]).filter((next) => this.isOpen(next)));
        if (longer.length > most) return undefined;
      }
      points = longer;
    }
    return points;
  }

  private lists(everything: boolean): number[][] {
    return this.axes.map(({ levels, stride }) =>
      [...levels.keys()].filter((level) => everything || level % stride === 0 || level === levels.length - 1),
    );
  }

  get canBeExhausted(): boolean {
    return this.affordable(this.lists(true), SEARCH_LIMITS.candidates) !== undefined;
  }

  /** In a random order, so that any stretch of them holds a good one to measure the rest against. */
  first(everything: boolean): Point[] {
    const lists = this.lists(everything);
    const all = this.affordable(lists, everything ? SEARCH_LIMITS.candidates : ALL_TRIED);
    this.complete = all !== undefined && lists.every(({ length }, axis) => length === this.axes[axis].levels.length);
    if (all) return this.unseen(shuffled(all, this.random));
    // The share of funded proposals runs from none to all, so that some samples fit any budget.
    const sample = Array.from({ length: FIRST_SAMPLE }, (_, place) =>
      lists.map((levels, axis) => {
        if (!this.axes[axis].isProposal) return place === 0 ? 0 : levels[Math.floor(this.random() * levels.length)];
        return this.random() * FIRST_SAMPLE < place ? 1 + Math.floor(this.random() * (levels.length - 1)) : 0;
      }),
    );
    return this.unseen(sample);
  }

  /** Untried points around this one, on a finer mesh once the coarser has none. Empty when the search is over. */
  around(centre: Point, most: number): Point[] {
    for (;;) {
      const moves = this.axes.flatMap((axis, place) =>
        [...new Set(axis.near(centre[place], this.strides[place]))]
          .filter((level) => level !== centre[place])
          .map((level) => [place, level]),
      );
      const singles = moves.map(([axis, level]) => centre.with(axis, level));
      const isNew = (point: Point): boolean => this.isOpen(point);
      // Pairs are drawn once for each centre, or the search would go on until it had tried them all.
      const key = `${centre.join()} by ${this.strides.join()}`;
      const pairs = this.paired.has(key) ? [] : this.pairsOf(centre, shuffled(moves, this.random).slice(0, PAIRS));
      this.paired.add(key);
      const points = this.unseen(
        [...singles.filter(isNew), ...shuffled(pairs.filter(isNew), this.random).slice(0, PAIRS)].slice(0, most),
      );
      if (points.length > 0 || this.strides.every((stride) => stride === 1)) return points;
      this.strides = this.strides.map((stride) => Math.ceil(stride / 2));
    }
  }

  private pairsOf(centre: Point, moves: number[][]): Point[] {
    return moves.flatMap(([axis, level]) =>
      moves.filter(([other]) => other > axis).map(([other, its]) => centre.with(axis, level).with(other, its)),
    );
  }

  investmentAt(point: Point): number {
    return this.base.investment + sum(point.map((level, axis) => this.axes[axis].levels[level].investment));
  }

  private editsAt(point: Point): Edits | string {
    const order = [...this.axes.keys()].sort(
      (a, b) => Number(this.axes[b].isProposal) - Number(this.axes[a].isProposal),
    );
    return order.reduce<Edits | string>(
      (edits, axis) =>
        typeof edits === "string" ? edits : overlay(edits, this.axes[axis].levels[point[axis]].edits, false),
      editsOf(),
    );
  }

  /** Undefined if the combination is no valid study. */
  optionAt(point: Point): Option | undefined {
    const edits = this.editsAt(point);
    try {
      if (typeof edits === "string")
        throw new StudyError([{ path: "", message: `Two choices change ${edits} in different ways.` }]);
      const entry = { id: "candidate", investment: this.investmentAt(point), ...optionKeys(edits) };
      const { options } = resolveStudy({ ...this.base.document, optionSet: { options: [entry] }, claims: [] });
      return { ...options[0], id: point.join("-") };
    } catch (error) {
      if (!(error instanceof StudyError)) throw error;
      if (this.firstMistakes.length === 0) {
        const where = this.decisionsAt(point)
          .map(({ name, value }) => `${name}: ${value}`)
          .join("; ");
        this.firstMistakes = error.mistakes.map(({ path, ...mistake }) => ({
          path: "/optionSet/choices",
          message: `With ${where}. ${describeMistake({ ...mistake, path: path.startsWith("/optionSet") ? "" : path })}`,
        }));
      }
      return undefined;
    }
  }

  decisionsAt(point: Point): Candidate["decisions"] {
    return this.axes.map(({ id, name, levels }, axis) => ({ id, name, value: levels[point[axis]].text }));
  }

  /** The point as an entry of the study's own option set. */
  entryAt(point: Point, name: string): JsonObject {
    const { document, study } = this.context;
    let copy = 1;
    const idOf = (): string => name.toLowerCase().replaceAll(" ", "-") + (copy > 1 ? `-${copy}` : "");
    while (study.options.some(({ id }) => id === idOf())) copy++;
    const edits = this.editsAt(point);
    const listed = getAt(document, "/optionSet/options");
    const investment = this.investmentAt(point);
    return {
      id: idOf(),
      name: copy > 1 ? `${name} (${copy})` : name,
      notes: this.decisionsAt(point)
        .map((decision) => `${decision.name}: ${decision.value}`)
        .join("\n"),
      ...(Array.isArray(listed) && listed.length > 0 ? { extends: this.base.id } : {}),
      ...(investment > 0 ? { investment } : {}),
      ...(typeof edits === "string" ? {} : optionKeys(edits)),
    };
  }
}
