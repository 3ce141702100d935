import type { Forest } from "../forest/forest";
import { Quantified } from "../forest/quantified";
import type { Budget } from "../logic/budget";
import { AND, eventsIn, FALSE, type Literal, substituted, TRUE } from "../logic/circuit";

/** Nodes of diagrams that are kept for other sequences to use. */
const MOST_KEPT_NODES = 8_000_000;

/**
 * The same function without the events that are sure to occur, or sure not to. Models of power plants have hundreds of
 * them, as switches, and their diagrams are far smaller without. Nobody asks an event tree for their importance.
 */
export function withoutCertainties(forest: Forest, root: Literal): Literal {
  const { circuit, variables, catalogue } = forest;
  const certain = new Map<number, Literal>();
  for (const event of eventsIn({ circuit, root })) {
    const model = variables[event].key === undefined ? undefined : variables[event].eventModel(catalogue);
    const probability = model && !model.shape ? model.at(0).probability : undefined;
    if (probability === 0 || probability === 1) certain.set(event, probability === 1 ? TRUE : FALSE);
  }
  return certain.size === 0 ? root : substituted({ circuit, root }, certain);
}

/**
 * Splits each sequence into parts that share no event and no dynamic module. Its probability is their product, and a
 * part that several sequences have in common is solved once.
 */
export class SharedParts {
  private readonly kept = new Map<Literal, Quantified>();
  private readonly supports = new Map<number, unknown[]>();
  private keptNodes = 0;

  constructor(
    private readonly forest: Forest,
    private readonly at: string[],
  ) {}

  /** What a barrier rests on: events, and clusters of events that act on each other. */
  private supportOf(literal: Literal): unknown[] {
    const { circuit, variables } = this.forest;
    const support =
      this.supports.get(literal >> 1) ??
      eventsIn({ circuit, root: literal }).map((event) => variables[event].output?.module.outputs[0].cluster ?? event);
    this.supports.set(literal >> 1, support);
    return support;
  }

  /** The parts of the AND of `all`. */
  of(all: Literal[], budget: Budget): Quantified[] {
    const { circuit } = this.forest;
    const isAnd = (literal: Literal): boolean => literal % 2 === 0 && circuit.kind[literal >> 1] === AND;
    let parts: { literals: Literal[]; support: Set<unknown> }[] = [];
    for (const literal of all.flatMap((one) => (isAnd(one) ? circuit.inputs[one >> 1] : one))) {
      const support = this.supportOf(literal);
      const touched = parts.filter((part) => support.some((one) => part.support.has(one)));
      parts = parts.filter((part) => !touched.includes(part));
      parts.push({
        literals: [literal, ...touched.flatMap(({ literals }) => literals)],
        support: new Set([...support, ...touched.flatMap((part) => [...part.support])]),
      });
    }
    return parts.map(({ literals }) => this.solved(circuit.and(literals), budget));
  }

  private solved(root: Literal, budget: Budget): Quantified {
    const known = this.kept.get(root);
    if (known) return known;
    const part = new Quantified(this.forest, root, budget, this.at);
    if (this.keptNodes + part.diagram.count <= MOST_KEPT_NODES) {
      this.kept.set(root, part);
      this.keptNodes += part.diagram.count;
    }
    return part;
  }
}
