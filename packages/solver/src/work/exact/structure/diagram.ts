/**
 * A decision diagram over independent yes-or-no variables, whose leaves are numbers (Bryant 1986; for reliability,
 * Rauzy 1993). No path meets a variable twice, so probabilities multiply along it. Children come before their parents.
 */
export class Diagram {
  private readonly means: Float64Array;
  private readonly reach: Float64Array;

  constructor(
    /** A node's variable, or -1 for a leaf. */
    private readonly variable: Int32Array,
    private readonly ifDown: Int32Array,
    private readonly ifUp: Int32Array,
    private readonly leaf: Float64Array,
  ) {
    this.means = new Float64Array(variable.length);
    this.reach = new Float64Array(variable.length);
  }

  get size(): number {
    return this.variable.length;
  }

  /** The expected value; with `shortfall`, that of one minus it, which keeps the digits of a rare failure. */
  mean(up: Float64Array, down: Float64Array, shortfall = false): number {
    const { variable, ifDown, ifUp, leaf, means } = this;
    for (let node = 0; node < means.length; node++) {
      const index = variable[node];
      if (index < 0) means[node] = shortfall ? 1 - leaf[node] : leaf[node];
      else means[node] = up[index] * means[ifUp[node]] + down[index] * means[ifDown[node]];
    }
    return means[means.length - 1];
  }

  /** Leaves in `reach` the probability of coming to each node. */
  private descend(up: Float64Array, down: Float64Array): void {
    const { variable, ifDown, ifUp, reach } = this;
    reach.fill(0);
    reach[reach.length - 1] = 1;
    for (let node = reach.length - 1; node >= 0; node--) {
      const index = variable[node];
      if (index < 0) continue;
      reach[ifUp[node]] += reach[node] * up[index];
      reach[ifDown[node]] += reach[node] * down[index];
    }
  }

  /** Writes each variable's Birnbaum importance: what the expected value loses when that variable goes down. */
  importances(up: Float64Array, down: Float64Array, into: Float64Array): void {
    const { variable, ifDown, ifUp, means, reach } = this;
    this.mean(up, down, true);
    this.descend(up, down);
    into.fill(0);
    for (let node = 0; node < means.length; node++)
      if (variable[node] >= 0) into[variable[node]] += reach[node] * (means[ifDown[node]] - means[ifUp[node]]);
  }

  /** Each leaf with its probability, the lowest first. */
  outcomes(up: Float64Array, down: Float64Array): { value: number; mass: number }[] {
    this.descend(up, down);
    const found = [];
    for (let node = 0; node < this.size; node++)
      if (this.variable[node] < 0) found.push({ value: this.leaf[node], mass: this.reach[node] });
    return found.sort((a, b) => a.value - b.value);
  }
}

export class StructureTooLarge extends Error {}
