import { hashOf, NodeTable, STRIDE, UNFINISHED } from "./node-table";

/** The family that holds only the empty set. */
export const BASE = 0;
/** The family with no sets. */
export const EMPTY = 1;

const FRAME = 4;
// What a frame waits for: its low branch, the first of two passes over its high branch, or the last.
const LOW = 0;
const FIRST_HIGH = 1;
const HIGH = 2;

/** Zero-suppressed decision diagrams (Minato, 1993). Each stands for a family of sets, of which none holds another. */
export class Zdd extends NodeTable {
  private readonly stack: Int32Array;

  /** Of a coherent function, a set that holds one of the other branch's is equal to it, which is quicker to test. */
  constructor(
    variables: number,
    private readonly coherent: boolean,
    public steps: number,
    private readonly nodeLimit: number,
  ) {
    super();
    this.stack = new Int32Array(FRAME * (variables + 1));
  }

  node(level: number, low: number, high: number): number {
    return high === EMPTY ? low : this.unique(level, low, high);
  }

  /** The sets of `family` that hold none of `others`: the operator "without" of Rauzy (1993). */
  without(family: number, others: number): number {
    const { stack, coherent } = this;
    let f = family;
    let g = others;
    for (let top = 0; ; ) {
      let { nodes, cache } = this;
      const level = nodes[(f >> 1) * STRIDE];
      while (f > EMPTY && nodes[(g >> 1) * STRIDE] < level) g = nodes[(g >> 1) * STRIDE + 1];
      let result = f;
      if (f === g || (g === BASE && !coherent)) result = EMPTY;
      else if (f > EMPTY && g > EMPTY) {
        const slot = (hashOf(f, g, 0) << 2) & (cache.length - 1);
        if (cache[slot] === f && cache[slot + 1] === g) result = cache[slot + 2];
        else {
          if (--this.steps < 0 || this.count >= this.nodeLimit) return UNFINISHED;
          stack[top] = f;
          stack[top + 1] = g;
          stack[top + 3] = LOW;
          top += FRAME;
          f = nodes[(f >> 1) * STRIDE + 1];
          if (nodes[(g >> 1) * STRIDE] === level) g = nodes[(g >> 1) * STRIDE + 1];
          continue;
        }
      }
      for (; ; top -= FRAME) {
        if (top === 0) return result;
        const atF = (stack[top - 4] >> 1) * STRIDE;
        const atG = (stack[top - 3] >> 1) * STRIDE;
        const abreast = nodes[atF] === nodes[atG];
        if (stack[top - 1] === LOW) {
          stack[top - 2] = result;
          stack[top - 1] = abreast && !coherent ? FIRST_HIGH : HIGH;
          f = nodes[atF + 2];
          g = abreast ? nodes[atG + 2] : coherent ? EMPTY : stack[top - 3];
          break;
        }
        if (stack[top - 1] === FIRST_HIGH) {
          stack[top - 1] = HIGH;
          f = result;
          g = nodes[atG + 1];
          break;
        }
        result = this.node(nodes[atF], stack[top - 2], result);
        nodes = this.nodes;
        cache = this.cache;
        const slot = (hashOf(stack[top - 4], stack[top - 3], 0) << 2) & (cache.length - 1);
        cache[slot] = stack[top - 4];
        cache[slot + 1] = stack[top - 3];
        cache[slot + 2] = result;
      }
    }
  }
}
