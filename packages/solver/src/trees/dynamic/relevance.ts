import type { Machine } from "./machine";
import { DORMANT, IGNORED, inputInUse, type State, statusOf, WORKING } from "./rules";

/**
 * Don't-care propagation (Volk, Junges and Katoen, 2018): a copy of the state in which every element that can no longer
 * affect an output is ignored, so that states which differ only there are one. What is ignored never matters again,
 * since each reason to keep an element can only lapse.
 */
export function withoutIrrelevant({ elements, outputs }: Machine, state: State): State {
  const kept = new Uint16Array(state.length).fill(IGNORED);
  const open: number[] = [];
  const keep = (index: number): void => {
    if (kept[index] !== IGNORED || state[index] === IGNORED) return;
    kept[index] = state[index];
    if (statusOf(state, index) === WORKING) open.push(index);
  };
  const keepIfWorking = (gate: number): void => {
    if (statusOf(state, gate) === WORKING) keep(gate);
  };
  outputs.forEach(keep);
  for (let index = open.pop(); index !== undefined; index = open.pop()) {
    const { kind, inputs, triggers, ancestors, restrictions } = elements[index];
    // The gates that could call it into use.
    if (state[index] & DORMANT) for (const gate of ancestors) if (elements[gate].kind === "spare") keepIfWorking(gate);
    if (kind === "spare") {
      const inUse = inputInUse(state, index);
      keep(inputs[inUse]);
      for (let place = inUse + 1; place < inputs.length; place++) {
        keep(inputs[place]);
        if (statusOf(state, inputs[place]) === WORKING) elements[inputs[place]].claimants.forEach(keepIfWorking);
      }
    } else if (kind === "event") {
      triggers.forEach(keep);
      for (const { type, inputs: restricted, position } of restrictions) {
        if (statusOf(state, restricted[position]) !== WORKING) continue;
        restricted.slice(0, type === "sequence" ? position + 1 : undefined).forEach(keep);
      }
    } else inputs.forEach(keep);
  }
  return kept;
}
