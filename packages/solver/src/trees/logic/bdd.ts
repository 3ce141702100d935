import { FALSE, TRUE } from "./circuit";
import { hashOf, NodeTable, STRIDE, UNFINISHED } from "./node-table";

/**
 * Reduced ordered binary decision diagrams (Bryant, 1986) with complement edges (Brace, Rudell and Bryant, 1990).
 * An edge's flag negates it, and a high edge never has one, so that each function has exactly one edge.
 */
export class Bdd extends NodeTable {
  steps = 0;
  stepLimit = Infinity;
  nodeLimit = Infinity;
  // An explicit stack of six numbers for each level, since a diagram may be deeper than the call stack.
  private readonly stack: Int32Array;

  constructor(variables: number) {
    super();
    this.stack = new Int32Array(6 * (variables + 1));
  }

  node(level: number, low: number, high: number): number {
    if (low === high) return low;
    const flip = high & 1;
    return this.unique(level, low ^ flip, high ^ flip) ^ flip;
  }

  variable(level: number): number {
    return this.node(level, FALSE, TRUE);
  }

  /** Shannon expansion on the top variable, with results remembered. UNFINISHED if a limit is reached. */
  and(first: number, second: number): number {
    // Both operands, the level, both high branches, and the low result. Declared here, it folds into the code.
    const FRAME = 6;
    if (first < 0 || second < 0) return UNFINISHED;
    const { stack } = this;
    const allowed = Math.min(this.stepLimit - this.steps, this.nodeLimit - this.count, 0x3fffffff) | 0;
    let { nodes, cache } = this;
    let f = first;
    let g = second;
    let top = 0;
    let steps = 0;
    for (;;) {
      if (f > g) {
        const swap = f;
        f = g;
        g = swap;
      }
      let result = g;
      if (f === FALSE || f === (g ^ 1)) result = FALSE;
      else if (f !== TRUE && f !== g) {
        const slot = (hashOf(f, g, 0) << 2) & (cache.length - 1);
        if (cache[slot] === f && cache[slot + 1] === g) result = cache[slot + 2];
        else {
          if (++steps > allowed) {
            this.steps += steps;
            return UNFINISHED;
          }
          const atF = (f >> 1) * STRIDE;
          const atG = (g >> 1) * STRIDE;
          const splitsF = nodes[atF] <= nodes[atG];
          const splitsG = nodes[atG] <= nodes[atF];
          stack[top] = f;
          stack[top + 1] = g;
          stack[top + 2] = nodes[splitsF ? atF : atG];
          stack[top + 3] = splitsF ? nodes[atF + 2] ^ (f & 1) : f;
          stack[top + 4] = splitsG ? nodes[atG + 2] ^ (g & 1) : g;
          stack[top + 5] = UNFINISHED;
          top += FRAME;
          if (splitsF) f = nodes[atF + 1] ^ (f & 1);
          if (splitsG) g = nodes[atG + 1] ^ (g & 1);
          continue;
        }
      }
      while (top > 0 && stack[top - 1] !== UNFINISHED) {
        top -= FRAME;
        result = this.node(stack[top + 2], stack[top + 5], result);
        nodes = this.nodes;
        cache = this.cache;
        const slot = (hashOf(stack[top], stack[top + 1], 0) << 2) & (cache.length - 1);
        cache[slot] = stack[top];
        cache[slot + 1] = stack[top + 1];
        cache[slot + 2] = result;
      }
      if (top === 0) {
        this.steps += steps;
        return result;
      }
      stack[top - 1] = result;
      f = stack[top - 3];
      g = stack[top - 2];
    }
  }
}
