import { Circuit, depthFirst, type Logic, mix, useCounts } from "./circuit";

const ROUNDS = 2;

/**
 * The same logic, numbered by its shape alone (colour refinement, after Weisfeiler and Leman, 1968). Every later choice breaks its ties by these numbers,
 * so the work does not depend on what things are called or on the order in which they were written.
 */
export function canonical(logic: Logic): Logic {
  const { circuit, root } = logic;
  const top = root >> 1;
  const uses = useCounts(logic);
  const colour = new Int32Array(top + 1);
  for (let round = 0; round < ROUNDS; round++) {
    const above = new Int32Array(top + 1);
    for (let node = 1; node <= top; node++) {
      if (uses[node] === 0) continue;
      const inputs = circuit.inputs[node];
      let below = inputs.length === 0 ? 0 : mix(circuit.kind[node], circuit.value[node]);
      for (const input of inputs) below = (below + mix(colour[input >> 1], 1 + (input & 1))) | 0;
      colour[node] = mix(colour[node], below);
    }
    for (let node = top; node > 0; node--) {
      if (uses[node] === 0) continue;
      colour[node] = mix(colour[node], above[node]);
      for (const input of circuit.inputs[node]) above[input >> 1] += mix(colour[node], 3 + (input & 1));
    }
  }
  const next = new Circuit();
  const moved = new Int32Array(top + 1);
  const byColour = (node: number): number[] => circuit.inputs[node].toSorted((a, b) => colour[a >> 1] - colour[b >> 1]);
  for (const node of depthFirst(top, byColour)) {
    const inputs = circuit.inputs[node].map((input) => moved[input >> 1] ^ (input & 1));
    moved[node] = next.like(circuit, node, inputs);
  }
  return { circuit: next, root: moved[top] ^ (root & 1) };
}
