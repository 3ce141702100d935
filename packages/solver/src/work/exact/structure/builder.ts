import type { Gate, Node } from "../../system/system";
import type { Diagram } from "./diagram";
import { linkOrder, minimumCut } from "./minimum-cut";
import { membersNeeded } from "./simplify";
import { type Vertex, Vertices } from "./vertices";

/** The leaf of a flow's diagram for a block that is down. */
export const DOWN = -1;

/** What a unit carries while it is up, as shares of the peak demand. */
export interface UnitFlow {
  full: number;
  /** It is in the first of these states whose variable is down, and otherwise carries its full flow. */
  degraded: { variable: number; flow: number }[];
}

/** Rounding lets equal sums in different orders share a leaf. */
function cappedSum(a: number, b: number): number {
  return Math.min(1, Number((a + b).toPrecision(14)));
}

/** Builds the diagrams of a structure, in which a repeated component is one variable. */
export class DiagramBuilder {
  private readonly vertices = new Vertices();
  private readonly states = new Map<Gate, Vertex>();

  constructor(private readonly componentOf: ArrayLike<number>) {}

  /** 1 while the node is up, else 0. */
  state(node: Node): Diagram {
    return this.vertices.diagramOf(this.stateOf(node));
  }

  /** The share of the peak demand that the node can carry, or `DOWN`. */
  flow(node: Node, peak: number, unitFlow: (unit: number) => UnitFlow): Diagram {
    const { vertices } = this;
    const none = vertices.constant(0);
    const flowOf = (part: Node): Vertex => {
      if (typeof part === "number") {
        const isUp = this.stateOf(part);
        const { full, degraded } = unitFlow(part);
        const running = degraded
          .map(({ variable, flow }) => ({ isClear: vertices.variable(variable), flow: vertices.constant(flow) }))
          .reduceRight((rest, { isClear, flow }) => vertices.choose(isClear, flow, rest), vertices.constant(full));
        return vertices.choose(isUp, none, running);
      }
      const flows = this.members(part, flowOf);
      if (part.network) return this.throughNetwork(part.network, flows, cappedSum);
      if (part.type === "series") return vertices.fold(flows, Math.min(1, part.capacity / peak), Math.min);
      return vertices.apply(this.stateOf(part), vertices.fold(flows, 0, cappedSum), Math.min);
    };
    const flow = flowOf(node);
    return vertices.diagramOf(vertices.choose(this.stateOf(node), vertices.constant(DOWN), flow));
  }

  /** A network's members are met in the order in which its links are swept, which keeps the diagram narrow. */
  private members({ of, network }: Gate, build: (node: Node) => Vertex): Vertex[] {
    const built = new Array<Vertex>(of.length);
    for (const place of network ? linkOrder(network) : of.keys()) built[place] = build(of[place]);
    return built;
  }

  private throughNetwork(
    network: NonNullable<Gate["network"]>,
    links: Vertex[],
    add: (a: number, b: number) => number,
  ): Vertex {
    const { vertices } = this;
    return minimumCut(network, links, {
      zero: vertices.constant(0),
      add: (a, b) => vertices.apply(a, b, add),
      least: (a, b) => vertices.apply(a, b, Math.min),
    });
  }

  private stateOf(node: Node): Vertex {
    if (typeof node === "number") return this.vertices.variable(this.componentOf[node]);
    let state = this.states.get(node);
    if (!state) {
      const members = this.members(node, (part) => this.stateOf(part));
      state = node.network
        ? this.throughNetwork(node.network, members, Math.max)
        : this.atLeast(membersNeeded(node), members);
      this.states.set(node, state);
    }
    return state;
  }

  private atLeast(need: number, members: Vertex[]): Vertex {
    const { vertices } = this;
    // `enough[n]` says that n of the members from `place` on work. Only the counts that can still matter are kept.
    const enough = Array.from({ length: need + 1 }, (_, count) => vertices.constant(Number(count === 0)));
    for (let place = members.length - 1; place >= 0; place--) {
      for (let count = Math.min(need, members.length - place); count >= Math.max(1, need - place); count--)
        enough[count] = vertices.choose(members[place], enough[count], enough[count - 1]);
    }
    return enough[need];
  }
}
