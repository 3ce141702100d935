import { Diagram, StructureTooLarge } from "./diagram";

const MAX_NODES = 300_000;
const MAX_DEPTH = 2000;

/** A function of the variables. Equal functions are one vertex. */
export interface Vertex {
  id: number;
  /** The variable's place in the order; infinite for a leaf. */
  level: number;
  value: number;
  down?: Vertex;
  up?: Vertex;
}

type Operation = (a: number, b: number) => number;

function cofactor(vertex: Vertex, level: number, side: "down" | "up"): Vertex {
  return (vertex.level === level && vertex[side]) || vertex;
}

/** Makes and combines the vertices of decision diagrams. Variables are ordered as they are first met. */
export class Vertices {
  private readonly known = new Map<string, Vertex>();
  private readonly order: number[] = [];
  private readonly levels = new Map<number, number>();

  private intern(key: string, vertex: Omit<Vertex, "id">): Vertex {
    let found = this.known.get(key);
    if (!found) {
      if (this.known.size > MAX_NODES) throw new StructureTooLarge();
      found = { id: this.known.size, ...vertex };
      this.known.set(key, found);
    }
    return found;
  }

  constant(value: number): Vertex {
    return this.intern(String(value), { level: Infinity, value });
  }

  private branch(level: number, down: Vertex, up: Vertex): Vertex {
    return down === up ? up : this.intern(`${level},${down.id},${up.id}`, { level, value: 0, down, up });
  }

  /** 1 while the variable is up, else 0. */
  variable(index: number): Vertex {
    const level = this.levels.get(index) ?? this.order.push(index) - 1;
    this.levels.set(index, level);
    return this.branch(level, this.constant(0), this.constant(1));
  }

  /** One of two functions, by a condition that is 0 or 1. */
  choose(condition: Vertex, ifDown: Vertex, ifUp: Vertex): Vertex {
    const done = new Map<string, Vertex>();
    const visit = (test: Vertex, down: Vertex, up: Vertex, depth: number): Vertex => {
      if (test.level === Infinity || down === up) return test.value === 0 ? down : up;
      if (depth > MAX_DEPTH || done.size > MAX_NODES) throw new StructureTooLarge();
      const key = `${test.id},${down.id},${up.id}`;
      const level = Math.min(test.level, down.level, up.level);
      const on = (side: "down" | "up"): Vertex =>
        visit(cofactor(test, level, side), cofactor(down, level, side), cofactor(up, level, side), depth + 1);
      const result = done.get(key) ?? this.branch(level, on("down"), on("up"));
      done.set(key, result);
      return result;
    };
    return visit(condition, ifDown, ifUp, 0);
  }

  /** An operation on two functions whose values lie from 0 to 1. */
  apply(first: Vertex, second: Vertex, operation: Operation): Vertex {
    const done = new Map<number, Vertex>();
    // 0 and 1 settle a minimum or a maximum at once.
    const absorbing = operation === Math.min ? 0 : operation === Math.max ? 1 : Number.NaN;
    const visit = (a: Vertex, b: Vertex, depth: number): Vertex => {
      const level = Math.min(a.level, b.level);
      if (level === Infinity) return this.constant(operation(a.value, b.value));
      if (a.level === Infinity && a.value === absorbing) return a;
      if (a.level === Infinity && a.value === 1 - absorbing) return b;
      if (depth > MAX_DEPTH || done.size > MAX_NODES) throw new StructureTooLarge();
      const key = a.id * 2 * MAX_NODES + b.id;
      const on = (side: "down" | "up"): Vertex => visit(cofactor(a, level, side), cofactor(b, level, side), depth + 1);
      const result = done.get(key) ?? this.branch(level, on("down"), on("up"));
      done.set(key, result);
      return result;
    };
    return visit(first, second, 0);
  }

  /** From the last to the first, so that each step only puts new variables on top. */
  fold(parts: Vertex[], start: number, operation: Operation): Vertex {
    return parts.reduceRight((rest, part) => this.apply(part, rest, operation), this.constant(start));
  }

  diagramOf(root: Vertex): Diagram {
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
