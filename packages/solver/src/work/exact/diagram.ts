import type { Gate, Node } from "../system/system";

const MAX_NODES = 300_000;
const MAX_DEPTH = 2000;

export class DiagramTooLarge extends Error {}

/** A decision diagram over independent components, whose leaves are numbers. Children come before their parents. */
export class Diagram {
  private readonly means: Float64Array;

  constructor(
    /** A node's component, or -1 for a leaf. */
    private readonly component: Int32Array,
    private readonly ifDown: Int32Array,
    private readonly ifUp: Int32Array,
    private readonly leaf: Float64Array,
  ) {
    this.means = new Float64Array(component.length);
  }

  get size(): number {
    return this.component.length;
  }

  /** The expected value; with `shortfall`, that of one minus it, which keeps the digits of a rare failure. */
  mean(up: Float64Array, down: Float64Array, shortfall = false): number {
    const { component, ifDown, ifUp, leaf, means } = this;
    for (let node = 0; node < means.length; node++) {
      const index = component[node];
      if (index < 0) means[node] = shortfall ? 1 - leaf[node] : leaf[node];
      else means[node] = up[index] * means[ifUp[node]] + down[index] * means[ifDown[node]];
    }
    return means[means.length - 1];
  }

  /** For each component, the expected value given that it is up. */
  meansGivenUp(up: Float64Array, down: Float64Array): Float64Array {
    const { component, ifDown, ifUp, means } = this;
    const given = new Float64Array(up.length).fill(this.mean(up, down));
    const reach = new Float64Array(means.length);
    reach[means.length - 1] = 1;
    for (let node = means.length - 1; node >= 0; node--) {
      const index = component[node];
      if (index < 0) continue;
      given[index] += down[index] * reach[node] * (means[ifUp[node]] - means[ifDown[node]]);
      reach[ifUp[node]] += reach[node] * up[index];
      reach[ifDown[node]] += reach[node] * down[index];
    }
    return given;
  }
}

interface Vertex {
  id: number;
  /** The component's place in the variable order; infinite for a leaf. */
  level: number;
  value: number;
  down?: Vertex;
  up?: Vertex;
}

/** Builds the diagrams of a structure, in which a repeated component is one variable. */
export class DiagramBuilder {
  private readonly vertices = new Map<string, Vertex>();
  private readonly order: number[] = [];
  private readonly levels = new Map<number, number>();

  constructor(private readonly componentOf: (unit: number) => number) {}

  /** 1 while the node is up, else 0. */
  state(node: Node): Diagram {
    return this.flatten(this.stateOf(node));
  }

  /** The share of the demand that the node meets. */
  flow(node: Node, capacityOf: (unit: number) => number): Diagram {
    const flowOf = (part: Node): Vertex => {
      if (typeof part === "number") return this.variable(part, Math.min(1, capacityOf(part)));
      const flows = part.of.map(flowOf);
      if (part.type === "series") return this.fold(flows, Math.min(1, part.capacity), Math.min);
      // Rounding lets equal sums in different orders share a leaf.
      const total = this.fold(flows, 0, (a, b) => Math.min(1, Number((a + b).toPrecision(14))));
      return this.apply(total, this.stateOf(part), Math.min);
    };
    return this.flatten(flowOf(node));
  }

  private stateOf(node: Node): Vertex {
    if (typeof node === "number") return this.variable(node, 1);
    const { need, of }: Gate = node;
    const states = of.map((part) => this.stateOf(part));
    if (need === of.length) return this.fold(states, 1, Math.min);
    if (need === 1) return this.fold(states, 0, Math.max);
    const working = this.fold(states, 0, (a, b) => Math.min(need, a + b));
    return this.apply(working, this.constant(need), (a, b) => Number(a >= b));
  }

  private intern(key: string, vertex: Omit<Vertex, "id">): Vertex {
    let found = this.vertices.get(key);
    if (!found) {
      if (this.vertices.size > MAX_NODES) throw new DiagramTooLarge();
      found = { id: this.vertices.size, ...vertex };
      this.vertices.set(key, found);
    }
    return found;
  }

  private constant(value: number): Vertex {
    return this.intern(String(value), { level: Infinity, value });
  }

  private branch(level: number, down: Vertex, up: Vertex): Vertex {
    return down === up ? up : this.intern(`${level},${down.id},${up.id}`, { level, value: 0, down, up });
  }

  private variable(unit: number, value: number): Vertex {
    const component = this.componentOf(unit);
    const level = this.levels.get(component) ?? this.order.push(component) - 1;
    this.levels.set(component, level);
    return this.branch(level, this.constant(0), this.constant(value));
  }

  /** From the last to the first, so that each step only puts new variables on top. */
  private fold(parts: Vertex[], start: number, operation: (a: number, b: number) => number): Vertex {
    return parts.reduceRight((rest, part) => this.apply(part, rest, operation), this.constant(start));
  }

  private apply(first: Vertex, second: Vertex, operation: (a: number, b: number) => number): Vertex {
    const known = new Map<number, Vertex>();
    // Values lie in [0, 1] wherever min or max is taken, so 0 and 1 settle them at once.
    const absorbing = operation === Math.min ? 0 : operation === Math.max ? 1 : Number.NaN;
    const visit = (a: Vertex, b: Vertex, depth: number): Vertex => {
      const level = Math.min(a.level, b.level);
      if (level === Infinity) return this.constant(operation(a.value, b.value));
      if (a.level === Infinity && a.value === absorbing) return a;
      if (a.level === Infinity && a.value === 1 - absorbing) return b;
      if (depth > MAX_DEPTH || known.size > MAX_NODES) throw new DiagramTooLarge();
      const key = a.id * 2 * MAX_NODES + b.id;
      let result = known.get(key);
      if (!result) {
        const side = (vertex: Vertex, state: "down" | "up"): Vertex =>
          (vertex.level === level && vertex[state]) || vertex;
        result = this.branch(
          level,
          visit(side(a, "down"), side(b, "down"), depth + 1),
          visit(side(a, "up"), side(b, "up"), depth + 1),
        );
        known.set(key, result);
      }
      return result;
    };
    return visit(first, second, 0);
  }

  private flatten(root: Vertex): Diagram {
    const reached = new Set([root]);
    for (const { down, up } of reached) if (down && up) reached.add(down).add(up);
    const vertices = [...reached].sort((a, b) => a.id - b.id);
    const places = new Map<Vertex | undefined, number>(vertices.map((vertex, place) => [vertex, place]));
    return new Diagram(
      Int32Array.from(vertices, ({ level }) => this.order[level] ?? -1),
      Int32Array.from(vertices, ({ down }) => places.get(down) ?? 0),
      Int32Array.from(vertices, ({ up }) => places.get(up) ?? 0),
      Float64Array.from(vertices, ({ value }) => value),
    );
  }
}
