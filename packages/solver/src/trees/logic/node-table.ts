/** Integers for each node: level, low edge, high edge, and the first node whose newest child it is. */
export const STRIDE = 4;
/** The level of the terminal node, below all variables. */
export const BOTTOM = 0x7fffffff;
/** What an operation gives when it runs out of steps or nodes. It may be tried again with more. */
export const UNFINISHED = -1;

const FIRST_CAPACITY = 1 << 6;
const LARGEST_CACHE = 1 << 22;
/** Memory costs nothing until it is touched, so from the first number of nodes on, room is made for the second. */
const SMALL = 1 << 12;
const AMPLE = 1 << 21;

export function hashOf(a: number, b: number, c: number): number {
  // Nothing here leaves 32 bits, so even code that is not yet optimised allocates no number.
  const x = Math.imul(a, 0x61c88647) ^ Math.imul(b ^ (c << 11) ^ (c >> 3), 0x2c1b3c6d) ^ c;
  return x ^ (x >>> 15);
}

/**
 * The nodes of decision diagrams, each stored once, after its children. An edge is twice a node's number, plus a flag.
 * Most nodes are the first parent of a child that was just made, so they are found there, in the processor's cache.
 * Only the others are hashed.
 */
export class NodeTable {
  nodes = new Int32Array(FIRST_CAPACITY * STRIDE);
  /** Node 0 is the terminal. */
  count = 1;
  /** Results of operations, as operand, operand, result and a gap. A newer one overwrites an older. */
  protected cache = new Int32Array(FIRST_CAPACITY * 2);
  /** The nodes that are not a first parent, by open addressing. */
  private others = new Int32Array(FIRST_CAPACITY);
  private otherCount = 0;
  private growAt = FIRST_CAPACITY;

  constructor() {
    this.nodes[0] = BOTTOM;
  }

  protected unique(level: number, low: number, high: number): number {
    const { nodes, others } = this;
    const child = Math.max(low, high) >> 1;
    let node = nodes[child * STRIDE + 3];
    if (node === 0) nodes[child * STRIDE + 3] = this.count;
    else {
      const mask = others.length - 1;
      let place = hashOf(level, low, high);
      for (; node !== 0; node = others[++place & mask]) {
        const at = node * STRIDE;
        if (node > child && nodes[at + 1] === low && nodes[at + 2] === high && nodes[at] === level) return node << 1;
      }
      others[place & mask] = this.count;
      this.otherCount++;
    }
    node = this.count++;
    const at = node * STRIDE;
    nodes[at] = level;
    nodes[at + 1] = low;
    nodes[at + 2] = high;
    if (this.count === this.growAt || 2 * this.otherCount > others.length) this.grow();
    return node << 1;
  }

  private grow(): void {
    const { count, others } = this;
    if (count < this.growAt) {
      this.others = new Int32Array(others.length * (others.length < 1 << 20 ? 4 : 2));
      this.index();
      return;
    }
    this.growAt = count * (count < 1 << 18 ? 4 : 2);
    if (this.nodes.length < this.growAt * STRIDE) {
      const nodes = new Int32Array((count < SMALL ? this.growAt : Math.max(AMPLE, this.growAt)) * STRIDE);
      nodes.set(this.nodes);
      this.nodes = nodes;
    }
    // A small cache stays in the processor's own, and loses few results.
    const entries = Math.min(LARGEST_CACHE, Math.max(this.growAt >> 2, Math.min(this.growAt, 1 << 16)));
    if (4 * entries > this.cache.length) this.cache = new Int32Array(4 * entries);
  }

  /** Enters every node with its newest child, or else among the others, which must be empty. */
  private index(): void {
    const { nodes, others, count } = this;
    const mask = others.length - 1;
    let otherCount = 0;
    for (let node = 1; node < count; node++) {
      const at = node * STRIDE;
      const link = (Math.max(nodes[at + 1], nodes[at + 2]) >> 1) * STRIDE + 3;
      if (nodes[link] === 0) nodes[link] = node;
      if (nodes[link] === node) continue;
      let place = hashOf(nodes[at], nodes[at + 1], nodes[at + 2]) + 1;
      while (others[place & mask] !== 0) place++;
      others[place & mask] = node;
      otherCount++;
    }
    this.otherCount = otherCount;
  }

  /**
   * Drops the nodes that none of `edges` reaches, and renumbers those edges in place. Negative ones are passed over.
   * The table can only be read afterwards.
   */
  compact(edges: Int32Array): void {
    // A node's last integer first says that it is reached, and then where it has moved to.
    const REACHED = -1;
    const { nodes, count } = this;
    for (const edge of edges) if (edge > 0) nodes[(edge >> 1) * STRIDE + 3] = REACHED;
    for (let at = (count - 1) * STRIDE; at > 0; at -= STRIDE) {
      if (nodes[at + 3] !== REACHED) continue;
      nodes[(nodes[at + 1] >> 1) * STRIDE + 3] = REACHED;
      nodes[(nodes[at + 2] >> 1) * STRIDE + 3] = REACHED;
    }
    nodes[3] = 0;
    let kept = 1;
    for (let at = STRIDE; at < count * STRIDE; at += STRIDE) {
      if (nodes[at + 3] !== REACHED) continue;
      const low = nodes[at + 1];
      const high = nodes[at + 2];
      nodes[kept * STRIDE] = nodes[at];
      nodes[kept * STRIDE + 1] = (nodes[(low >> 1) * STRIDE + 3] << 1) | (low & 1);
      nodes[kept * STRIDE + 2] = (nodes[(high >> 1) * STRIDE + 3] << 1) | (high & 1);
      nodes[at + 3] = kept++;
    }
    for (let k = 0; k < edges.length; k++)
      if (edges[k] > 0) edges[k] = (nodes[(edges[k] >> 1) * STRIDE + 3] << 1) | (edges[k] & 1);
    this.count = kept;
  }

  /** Frees the nodes that none of `edges` reaches, and renumbers those edges in place. */
  collect(edges: Int32Array): void {
    const { nodes, count } = this;
    this.compact(edges);
    for (let node = 0; node < count; node++) nodes[node * STRIDE + 3] = 0;
    this.others.fill(0);
    this.index();
    this.cache.fill(0);
  }
}
