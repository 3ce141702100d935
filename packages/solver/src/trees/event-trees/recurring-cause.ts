// A cause recurs: its rate is the top's frequency given that the top does not hold (Vesely's failure rate). The
// unconditional frequency is only the density of the first occurrence, and would fall away as the horizon grows.
import type { EventModel } from "../events/event-model";
import { AND, EVENT, type Logic } from "../logic/circuit";

/** Below this a probability is about to lose its digits. */
const SMALLEST = 1e-200;

/** The events that ORs alone join to the top, so that each brings it about by itself. */
export function soleEvents({ circuit, root }: Logic): Set<number> {
  const events = new Set<number>();
  const reached = new Set([root]);
  for (const literal of reached) {
    const node = literal >> 1;
    const negated = (literal & 1) === 1;
    if (circuit.kind[node] === EVENT && !negated) events.add(circuit.value[node]);
    if (circuit.kind[node] === AND && negated) for (const input of circuit.inputs[node]) reached.add(input ^ 1);
  }
  return events;
}

/** The event given that it does not hold. Where it all but surely does, its rate is that of an earlier time. */
export function notYetOccurred(model: EventModel): EventModel {
  return {
    ...model,
    at(time) {
      let state = model.at(time);
      for (let earlier = time / 2; state.complement < SMALLEST && earlier > 0; earlier /= 2) state = model.at(earlier);
      return { probability: 0, complement: 1, frequency: state.frequency / state.complement };
    },
  };
}
