import { Bdd } from "./bdd";
import type { Literal } from "./circuit";
import { UNFINISHED } from "./node-table";
import { lastUses, type Program } from "./program";

const FIRST_COLLECTION = 1 << 22;

/** A diagram being built in one order of the variables. It can be stopped and taken up again. */
export class Attempt {
  /** The diagram in each slot that has been filled and is still needed. */
  readonly edges: Int32Array;
  /** The slot to fill next. */
  next: number;
  /** The steps that had been taken when each slot was filled. */
  private readonly spent: number[] = [];
  private collectAt = FIRST_COLLECTION;

  constructor(
    readonly program: Program,
    readonly bdd: Bdd = new Bdd(program.order.length),
  ) {
    this.next = 1 + program.order.length;
    this.edges = new Int32Array(this.next + program.operands.length / 2).fill(UNFINISHED, 1);
    for (let slot = 1; slot < this.next; slot++) this.edges[slot] = bdd.variable(slot - 1);
  }

  get finished(): boolean {
    return this.next === this.edges.length;
  }

  /** The steps that it took to fill a slot, or all so far if it has not. */
  spentOn(slot: number): number {
    return this.spent[slot - 1 - this.program.order.length] ?? this.bdd.steps;
  }

  edgeOf(literal: Literal): number {
    const edge = this.edges[literal >> 1];
    return edge === UNFINISHED ? edge : edge ^ (literal & 1);
  }

  /** Works on until it is finished, has taken `stepLimit` steps in all, or needs more than `nodeLimit` nodes. */
  run(stepLimit: number, nodeLimit: number): void {
    const { bdd, edges } = this;
    const { operands, order } = this.program;
    bdd.stepLimit = stepLimit;
    bdd.nodeLimit = nodeLimit;
    for (let tidy = false; !this.finished; ) {
      const at = 2 * (this.next - 1 - order.length);
      const edge = bdd.and(this.edgeOf(operands[at]), this.edgeOf(operands[at + 1]));
      if (edge !== UNFINISHED) {
        edges[this.next++] = edge;
        this.spent.push(bdd.steps);
      } else if (bdd.steps >= stepLimit || tidy) return;
      tidy = edge === UNFINISHED;
      if (tidy || bdd.count > this.collectAt) this.collect();
    }
  }

  private collect(): void {
    const last = lastUses(this.program);
    for (let slot = 1; slot < this.next; slot++) if (last[slot] < this.next) this.edges[slot] = UNFINISHED;
    this.bdd.collect(this.edges);
    this.bdd.steps += this.bdd.count >> 2;
    this.collectAt = Math.max(this.collectAt, 3 * this.bdd.count);
  }
}
