import { canonical } from "./canonical";
import { AND, Circuit, type Literal, type Logic, not, useCounts } from "./circuit";
import { findModules } from "./modules";

type Translate = (literal: Literal) => Literal;

/** Copies logic from the inputs up. `conjoin` makes each AND gate anew, or leaves it out by giving undefined. */
function rewrite(
  { circuit, root }: Logic,
  uses: Int32Array,
  conjoin: (node: number, next: Circuit, moved: Translate) => Literal | undefined,
): Logic {
  const next = new Circuit();
  const copies = new Int32Array(uses.length);
  const moved: Translate = (literal) => copies[literal >> 1] ^ (literal & 1);
  for (let node = 1; node < uses.length; node++) {
    if (uses[node] === 0) continue;
    copies[node] =
      circuit.kind[node] === AND
        ? (conjoin(node, next, moved) ?? 0)
        : next.like(circuit, node, circuit.inputs[node].map(moved));
  }
  return { circuit: next, root: moved(root) };
}

/** a ∧ (b ∧ c) → a ∧ b ∧ c, where nothing else uses the inner gate. */
export function coalesce(logic: Logic): Logic {
  const { kind, inputs } = logic.circuit;
  const uses = useCounts(logic);
  const inner = new Uint8Array(uses.length);
  for (let node = 1; node < uses.length; node++) {
    if (uses[node] === 0 || kind[node] !== AND) continue;
    for (const input of inputs[node])
      if (!(input & 1) && kind[input >> 1] === AND && uses[input >> 1] === 1) inner[input >> 1] = 1;
  }
  return rewrite(logic, uses, (node, next, moved) => {
    if (inner[node]) return undefined;
    const flat: Literal[] = [];
    for (const open = [node]; open.length > 0; ) {
      for (const input of inputs[open.pop() ?? 0]) {
        if (inner[input >> 1]) open.push(input >> 1);
        else flat.push(moved(input));
      }
    }
    return next.and(flat);
  });
}

/** Inputs that only ever appear together become one gate, which is often a module. */
function bundle(logic: Logic): Logic {
  const { kind, inputs } = logic.circuit;
  const uses = useCounts(logic);
  const isModule = findModules(logic);
  // Partition refinement: two literals keep one class for as long as every gate has both or neither.
  const classOf = new Int32Array(2 * uses.length);
  const seen = new Int32Array(2 * uses.length);
  const splitAt = [0];
  const splitInto = [0];
  for (let node = 1; node < uses.length; node++) {
    if (uses[node] === 0 || kind[node] !== AND) continue;
    for (const input of inputs[node]) {
      const old = classOf[input];
      if (splitAt[old] !== node) {
        splitAt[old] = node;
        splitInto[old] = splitAt.push(0) - 1;
        splitInto.push(0);
      }
      classOf[input] = splitInto[old];
      seen[input]++;
    }
  }
  return rewrite(logic, uses, (node, next, moved) => {
    const apart: Literal[] = [];
    const bundles = new Map<number, Literal[]>();
    for (const input of inputs[node]) {
      const count = uses[input >> 1];
      if (seen[input] !== count || (count === 1 && !isModule[input >> 1])) apart.push(moved(input));
      else {
        const key = 2 * classOf[input] + isModule[input >> 1];
        if (!bundles.get(key)?.push(moved(input))) bundles.set(key, [moved(input)]);
      }
    }
    for (const members of bundles.values()) apart.push(next.and(members));
    return next.and(apart);
  });
}

/** Rounds of factoring within one gate. */
const MOST_FACTORS = 50;

/** (a ∨ b) ∧ (a ∨ c) → a ∨ (b ∧ c), and a ∧ (a ∨ b) → a, and a ∧ (¬a ∨ b) → a ∧ b. */
function factor(logic: Logic): Logic {
  const { kind, inputs } = logic.circuit;
  const uses = useCounts(logic);
  return rewrite(logic, uses, (node, next, moved) => {
    if (!inputs[node].some((input) => input & 1 && kind[input >> 1] === AND)) return next.and(inputs[node].map(moved));
    const own = new Set(inputs[node]);
    const kept: Literal[] = [];
    let clauses: Literal[][] = [];
    for (const input of inputs[node]) {
      const terms = input & 1 && kind[input >> 1] === AND ? inputs[input >> 1] : undefined;
      if (terms?.some((term) => own.has(not(term)))) continue;
      if (terms && uses[input >> 1] === 1) clauses.push(terms.filter((term) => !own.has(term)).map(moved));
      else kept.push(moved(input));
    }
    for (let round = 0; clauses.length > 1 && round < MOST_FACTORS; round++) {
      const counts = new Map<Literal, number>();
      let common = 0;
      let most = 1;
      for (const term of clauses.flat()) {
        const count = (counts.get(term) ?? 0) + 1;
        counts.set(term, count);
        if (count > most) {
          common = term;
          most = count;
        }
      }
      if (most === 1) break;
      const sharing = clauses.filter((terms) => terms.includes(common));
      const shared = new Set(sharing[0].filter((term) => sharing.every((terms) => terms.includes(term))));
      const rest = next.or(sharing.map((terms) => next.and(terms.filter((term) => !shared.has(term)))));
      clauses = clauses.filter((terms) => !terms.includes(common));
      kept.push(not(next.and([...shared, rest])));
    }
    return next.and([...kept, ...clauses.map((terms) => not(next.and(terms)))]);
  });
}

const ROUNDS = 2;

/** How many inputs the gates have in all. */
function weightOf(logic: Logic): number {
  return useCounts(logic).reduce((total, uses) => total + uses);
}

/**
 * Rewrites logic before its diagrams are built (Nikolskaia and Rauzy, 1998): gates are merged, bundled and factored.
 * Every rule keeps the function, so only the cost changes.
 */
export function simplify(logic: Logic): Logic {
  let simpler = bundle(canonical(coalesce(logic)));
  for (let round = 0; round < ROUNDS; round++) {
    const factored = factor(simpler);
    if (weightOf(factored) === weightOf(simpler)) break;
    simpler = bundle(coalesce(factored));
  }
  return simpler;
}
