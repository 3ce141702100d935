import fc from "fast-check";

const GATES = ["and", "or", "atLeast", "priorityAnd", "priorityOr", "spare", "spare"] as const;
const CONSTRAINTS = ["dependency", "dependency", "sequence", "exclusive"] as const;

interface RandomDynamicTree {
  id: string;
  top: string;
  gates: { id: string; type: string; inputs: string[]; min?: number; probability?: number }[];
  events: { id: string; rate?: number; dormantAgeing?: number; probability?: number }[];
}

/** Few different rates make for symmetries, and inputs drawn from all that came before make for sharing. */
const anEvent = fc.oneof(
  { weight: 5, arbitrary: fc.record({ rate: fc.constantFrom(0.5, 1, 1), dormantAgeing: fc.constantFrom(0, 0.3, 1) }) },
  { weight: 1, arbitrary: fc.record({ probability: fc.constantFrom(0.2, 0.5) }) },
);
const picks = fc.array(fc.nat(1000), { minLength: 2, maxLength: 4 });

function inputsOf(chosen: number[], among: string[]): string[] {
  const left = [...among];
  return chosen.slice(0, among.length).flatMap((pick) => left.splice(pick % left.length, 1));
}

/** Trees with every kind of dynamic gate, in which events and gates are shared freely. */
export const randomDynamicTree: fc.Arbitrary<RandomDynamicTree> = fc
  .record({
    events: fc.array(anEvent, { minLength: 4, maxLength: 8 }),
    gates: fc.array(fc.record({ type: fc.constantFrom(...GATES), picks }), { minLength: 2, maxLength: 6 }),
    constraints: fc.array(fc.record({ type: fc.constantFrom(...CONSTRAINTS), picks, certain: fc.boolean() }), {
      maxLength: 2,
    }),
    top: fc.constantFrom("and", "or", "or"),
  })
  .map((drawn) => {
    const events = drawn.events.map((event, index) => ({ id: `e${index}`, ...event }));
    const ids = events.map(({ id }) => id);
    const gates = drawn.gates.map(({ type, picks: chosen }, index) => {
      const inputs = inputsOf(chosen, ids);
      ids.push(`g${index}`);
      return { id: `g${index}`, type, inputs, ...(type === "atLeast" && { min: 2 }) };
    });
    const unused = gates.filter(({ id }) => !gates.some(({ inputs }) => inputs.includes(id)));
    const constraints = drawn.constraints.map(({ type, picks: chosen, certain }, index) => ({
      id: `c${index}`,
      type,
      inputs: inputsOf(chosen, ids),
      ...(type === "dependency" && !certain && { probability: 0.4 }),
    }));
    const top = { id: "top", type: drawn.top, inputs: unused.map(({ id }) => id) };
    return { id: "tree", top: "top", gates: [top, ...gates, ...constraints], events };
  });
