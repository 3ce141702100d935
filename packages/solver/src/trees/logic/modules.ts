import type { Logic } from "./circuit";

/**
 * Marks the nodes whose descendants are reached through them alone, events included, in linear time
 * (Dutuit and Rauzy, 1996). Such a module is independent of the rest, and stands in it as one variable.
 */
export function findModules({ circuit, root }: Logic): Uint8Array {
  const top = root >> 1;
  // The clock when each node is first entered, when it is left, and when it is last met.
  const first = new Int32Array(top + 1);
  const left = new Int32Array(top + 1);
  const last = new Int32Array(top + 1);
  // Which of its inputs is to be followed next.
  const next = new Int32Array(top + 1);
  const stack = [top];
  let clock = 1;
  first[top] = clock;
  while (stack.length > 0) {
    const node = stack[stack.length - 1];
    const inputs = circuit.inputs[node];
    if (next[node] === inputs.length) {
      left[node] = last[node] = ++clock;
      stack.pop();
      continue;
    }
    const input = inputs[next[node]++] >> 1;
    last[input] = ++clock;
    if (first[input] > 0) continue;
    first[input] = clock;
    stack.push(input);
  }
  const isModule = new Uint8Array(top + 1);
  for (let node = 1; node <= top; node++) {
    if (first[node] === 0) continue;
    const inputs = circuit.inputs[node];
    let earliest = first[node];
    let latest = left[node];
    for (let k = 0; k < inputs.length; k++) {
      if (first[inputs[k] >> 1] < earliest) earliest = first[inputs[k] >> 1];
      if (last[inputs[k] >> 1] > latest) latest = last[inputs[k] >> 1];
    }
    isModule[node] = Number(earliest === first[node] && latest === left[node]);
    first[node] = earliest;
    last[node] = Math.max(last[node], latest);
  }
  return isModule;
}
