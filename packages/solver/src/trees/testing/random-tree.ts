import fc from "fast-check";
import { pow } from "../../math/elementary";

interface PlainTree {
  id: string;
  top: string;
  gates: { id: string; type: string; min?: number; inputs: string[] }[];
  events: { id: string; probability: number }[];
}

/** Trees with shared gates and repeated events, of the given kinds of gate. */
export function randomTree(types: string[], mostEvents = 8, mostGates = 14): fc.Arbitrary<PlainTree> {
  const gate = fc.tuple(fc.constantFrom(...types), fc.nat(9), fc.array(fc.nat(999), { minLength: 2, maxLength: 5 }));
  const chances = fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 3, maxLength: mostEvents, size: "max" });
  return fc
    .tuple(chances, fc.array(gate, { minLength: 1, maxLength: mostGates, size: "max" }))
    .map(([percents, drawn]) => {
      const events = percents.map((percent, index) => ({ id: `e${index}`, probability: percent / 100 }));
      const names = events.map(({ id }) => id);
      const gates = drawn.map(([type, count, picks], index) => {
        // Half of the inputs are recent, so that most gates lie under the top.
        const picked = picks.map(
          (pick) => names[pick % 2 ? names.length - 1 - (pick % 3) : (pick >> 1) % names.length],
        );
        const inputs = [...new Set(picked)].slice(0, type === "not" ? 1 : undefined);
        names.push(`g${index}`);
        return { id: `g${index}`, type, ...(type === "atLeast" && { min: 1 + (count % inputs.length) }), inputs };
      });
      return { id: "tree", top: names[names.length - 1], gates, events };
    });
}

/** Every state of the events, with its probability and what is true in it. Bit i of the index is event i. */
export function enumerate({ gates, events }: PlainTree): { probability: number; holds: Map<string, boolean> }[] {
  return Array.from({ length: pow(2, events.length) }, (_, bits) => {
    const holds = new Map(events.map(({ id }, index) => [id, Boolean((bits >> index) & 1)]));
    for (const { id, type, min = 0, inputs } of gates) {
      const count = inputs.filter((input) => holds.get(input)).length;
      const all = count === inputs.length;
      const by = {
        and: all,
        nand: !all,
        or: count > 0,
        nor: count === 0,
        not: count === 0,
        xor: count % 2 === 1,
        atLeast: count >= min,
      };
      holds.set(id, by[type as keyof typeof by]);
    }
    const probability = events.reduce(
      (all, event) => all * (holds.get(event.id) ? event.probability : 1 - event.probability),
      1,
    );
    return { probability, holds };
  });
}

export const COHERENT = ["and", "or", "atLeast"];
export const ANY_GATE = [...COHERENT, ...COHERENT, "not", "xor", "nand", "nor"];
