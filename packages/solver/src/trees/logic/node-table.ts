/** Integers for each node: level, low edge, high edge, and the next node in its bucket. */
export const STRIDE = 4;
/** The level of the terminal node, below all variables. */
export const BOTTOM = 0x7fffffff;
/** What an operation gives when it runs out of steps or nodes. It may be tried again with more. */
export const UNFINISHED = -1;

const FIRST_CAPACITY = 1 << 6;
const LARGEST_CACHE = 1 << 22;
/** Memory costs nothing until it is touched, so from the first number of nodes on, room is made for the second. */
const [SMALL, AMPLE] = [1 << 14, 1 << 21];

export function hashOf(a: number, b: number, c: number): number {
  const x = (Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35)) | 0;
  return x ^ (x >>> 15);
}

/** The nodes of decision diagrams, each stored once, after its children. An edge is twice a node's number, plus a flag. */
export class NodeTable {
  nodes = new Int32Array(FIRST_CAPACITY * STRIDE);
  /** Node 0 is the terminal. */
  count = 1;
  /** Results of operations, as operand, operand, result and a gap. A newer one overwrites an older. */
  protected cache = new Int32Array(FIRST_CAPACITY * 2);
  private buckets = new Int32Array(FIRST_CAPACITY);
  private growAt = FIRST_CAPACITY;

  constructor() {
    this.nodes[0] = BOTTOM;
  }

  protected unique(level: number, low: number, high: number): number {
    const { nodes, buckets } = this;
    const bucket = hashOf(level, low, high) & (buckets.length - 1);
    // A bucket lists its newest nodes first, and a node is newer than its children.
    const newestChild = Math.max(low, high) >> 1;
    for (let node = buckets[bucket]; node > newestChild; node = nodes[node * STRIDE + 3]) {
      const at = node * STRIDE;
      if (nodes[at + 1] === low && nodes[at + 2] === high && nodes[at] === level) return node << 1;
    }
    const node = this.count++;
    const at = node * STRIDE;
    nodes[at] = level;
    nodes[at + 1] = low;
    nodes[at + 2] = high;
    nodes[at + 3] = buckets[bucket];
    buckets[bucket] = node;
    if (this.count === this.growAt) this.grow();
    return node << 1;
  }

  private grow(): void {
    const { count } = this;
    this.growAt = count * (count < 1 << 18 ? 4 : 2);
    if (this.nodes.length < this.growAt * STRIDE) {
      const nodes = new Int32Array((count < SMALL ? this.growAt : Math.max(AMPLE, this.growAt)) * STRIDE);
      nodes.set(this.nodes);
      this.nodes = nodes;
    }
    this.buckets = new Int32Array(this.growAt);
    this.rehash();
    // A small cache stays in the processor's own, and loses few results.
    const entries = Math.min(LARGEST_CACHE, Math.max(this.growAt >> 2, Math.min(this.growAt, 1 << 16)));
    if (4 * entries > this.cache.length) this.cache = new Int32Array(4 * entries);
  }

  private rehash(): void {
    const { nodes, buckets, count } = this;
    for (let node = 1; node < count; node++) {
      const at = node * STRIDE;
      const bucket = hashOf(nodes[at], nodes[at + 1], nodes[at + 2]) & (buckets.length - 1);
      nodes[at + 3] = buckets[bucket];
      buckets[bucket] = node;
    }
  }

  /**
   * Drops the nodes that none of `edges` reaches, and renumbers those edges in place. Negative ones are passed over.
   * The table can only be read afterwards.
   */
  compact(edges: Int32Array): void {
    const { nodes, count } = this;
    const moved = this.buckets.fill(0, 0, count);
    for (const edge of edges) if (edge > 0) moved[edge >> 1] = 1;
    for (let node = count - 1; node > 0; node--) {
      if (moved[node] === 0) continue;
      moved[nodes[node * STRIDE + 1] >> 1] = 1;
      moved[nodes[node * STRIDE + 2] >> 1] = 1;
    }
    moved[0] = 0;
    let kept = 1;
    for (let node = 1; node < count; node++) {
      if (moved[node] === 0) continue;
      const low = nodes[node * STRIDE + 1];
      const high = nodes[node * STRIDE + 2];
      nodes[kept * STRIDE] = nodes[node * STRIDE];
      nodes[kept * STRIDE + 1] = (moved[low >> 1] << 1) | (low & 1);
      nodes[kept * STRIDE + 2] = (moved[high >> 1] << 1) | (high & 1);
      moved[node] = kept++;
    }
    for (let k = 0; k < edges.length; k++) if (edges[k] > 0) edges[k] = (moved[edges[k] >> 1] << 1) | (edges[k] & 1);
    this.count = kept;
  }

  /** Frees the nodes that none of `edges` reaches, and renumbers those edges in place. */
  collect(edges: Int32Array): void {
    this.compact(edges);
    this.buckets.fill(0);
    this.rehash();
    this.cache.fill(0);
  }
}
