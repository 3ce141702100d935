// What the gates of a dynamic fault tree do, after Junges, Guck, Katoen and Stoelinga (2016) and as Storm reads them.
// The chain, the simulation and the search for sequences all step by these rules. No failure is ever undone.
import type { Element, Machine } from "./machine";

/** One number for each element: its status, whether it still waits as a spare, and which input a spare gate uses. */
export type State = Uint16Array;

export const WORKING = 0;
const FAILED = 1;
/** It can no longer fail. */
const SAFE = 2;
/** It can no longer matter. */
export const IGNORED = 3;
export const DORMANT = 4;
const STATUS = 3;
const NEXT_INPUT = 8;

export const statusOf = (state: State, element: number): number => state[element] & STATUS;
export const inputInUse = (state: State, gate: number): number => state[gate] >> 3;

/** Sets a unit to work. A spare gate in it passes that on only to the input that it uses. */
function wake(machine: Machine, state: State, unit: number): void {
  const { kind, inputs } = machine.elements[unit];
  state[unit] &= ~DORMANT;
  if (kind !== "spare") for (const input of inputs) wake(machine, state, input);
  else if (statusOf(state, unit) === WORKING) wake(machine, state, inputs[inputInUse(state, unit)]);
}

/** Moves a spare gate on to the first later input that works and that no other gate uses, or fails it. */
function claim(machine: Machine, state: State, gate: number): void {
  const { elements } = machine;
  const { inputs } = elements[gate];
  for (let place = inputInUse(state, gate) + 1; place < inputs.length; place++) {
    const spare = inputs[place];
    const isTaken = elements[spare].claimants.some(
      (other) => statusOf(state, other) === WORKING && elements[other].inputs[inputInUse(state, other)] === spare,
    );
    if (isTaken || statusOf(state, spare) === FAILED) continue;
    state[gate] = (state[gate] & DORMANT) + place * NEXT_INPUT;
    if (!(state[gate] & DORMANT)) wake(machine, state, spare);
    return;
  }
  state[gate] = FAILED;
}

function needsSpare(state: State, gate: number, { inputs }: Element): boolean {
  return statusOf(state, inputs[inputInUse(state, gate)]) === FAILED;
}

/** Inputs that one failure brings about together count as being in order. */
function gateStatus({ kind, inputs, min }: Element, state: State): number {
  let failed = 0;
  let safe = 0;
  let outOfOrder = false;
  for (let place = 0; place < inputs.length; place++) {
    const status = state[inputs[place]] & STATUS;
    if (status === SAFE) safe++;
    else if (status === FAILED && failed++ < place) outOfOrder = true;
  }
  if (kind === "vote") return failed >= min ? FAILED : inputs.length - safe < min ? SAFE : WORKING;
  if (kind === "priorityAnd") return outOfOrder || safe > 0 ? SAFE : failed === inputs.length ? FAILED : WORKING;
  const first = statusOf(state, inputs[0]);
  return first === WORKING && failed > 0 ? SAFE : first;
}

function review(machine: Machine, state: State, gates: number[]): void {
  for (const gate of gates) {
    if ((state[gate] & STATUS) !== WORKING) continue;
    const element = machine.elements[gate];
    if (element.kind !== "spare") state[gate] = gateStatus(element, state);
    else if (!element.races && needsSpare(state, gate, element)) claim(machine, state, gate);
  }
}

export function initialState(machine: Machine): State {
  const { elements } = machine;
  const state = Uint16Array.from(elements, ({ node, kind, dormantAgeing, life }) =>
    node.dormant && (kind === "spare" || (life && dormantAgeing !== 1)) ? DORMANT : WORKING,
  );
  elements.forEach(({ kind, node }, index) => {
    if (kind === "spare" && !node.dormant) wake(machine, state, index);
  });
  review(
    machine,
    state,
    elements.flatMap(({ kind }, index) => (kind === "event" || kind === "chance" ? [] : index)),
  );
  return state;
}

/** An event occurs, a toss comes out as `happens`, or a spare gate that raced makes its claim. */
export function act(machine: Machine, state: State, index: number, happens = true): void {
  const { kind, ancestors } = machine.elements[index];
  if (kind === "spare") claim(machine, state, index);
  else state[index] = happens ? FAILED : SAFE;
  review(machine, state, ancestors);
}

/** False if the event's occurring now would break a sequence or an exclusion. */
function isAllowed(machine: Machine, state: State, event: number): boolean {
  const { restrictions } = machine.elements[event];
  if (restrictions.length === 0) return true;
  const after = state.slice();
  act(machine, after, event);
  return restrictions.every(({ type, inputs, position }) => {
    if (statusOf(state, inputs[position]) === FAILED || statusOf(after, inputs[position]) !== FAILED) return true;
    return type === "sequence"
      ? inputs.every((input, place) => place > position || statusOf(after, input) === FAILED)
      : inputs.every((input, place) => place === position || statusOf(after, input) !== FAILED);
  });
}

/** For a gate that needs a spare, or an event that was about to occur. */
export function canAct(machine: Machine, state: State, index: number): boolean {
  return (
    statusOf(state, index) === WORKING && (machine.elements[index].kind === "spare" || isAllowed(machine, state, index))
  );
}

/** How fast an event ages now: 0 if it has occurred, cannot occur by itself, or is held back. */
export function speedOf(machine: Machine, state: State, event: number): number {
  const { life, dormantAgeing } = machine.elements[event];
  if (!life || (state[event] & STATUS) !== WORKING) return 0;
  const speed = state[event] & DORMANT ? dormantAgeing : 1;
  return speed > 0 && isAllowed(machine, state, event) ? speed : 0;
}

function isDue(machine: Machine, state: State, index: number): boolean {
  if ((state[index] & STATUS) !== WORKING) return false;
  const element = machine.elements[index];
  if (element.kind === "spare") return needsSpare(state, index, element);
  if (element.kind === "chance") return element.inputs.every((input) => statusOf(state, input) === FAILED);
  let triggered = element.forced;
  for (const trigger of element.triggers) triggered ||= (state[trigger] & STATUS) === FAILED;
  return triggered && isAllowed(machine, state, index);
}

/**
 * What must act before time goes on: one toss, or elements of which any may go first. A dependent event follows its
 * trigger, so it is later in order though not in time. Nothing if the state is at rest.
 */
export function dueNow(machine: Machine, state: State): number[] | undefined {
  const { elements, instant } = machine;
  for (let place = 0; place < instant.length; place++) {
    if (!isDue(machine, state, instant[place])) continue;
    const { kind, contest, forced } = elements[instant[place]];
    if (kind === "chance" || forced) return [instant[place]];
    return instant
      .slice(place)
      .filter((one) => elements[one].kind === kind && elements[one].contest === contest && isDue(machine, state, one));
  }
  return undefined;
}

/** Carries out all that is due. `tosses` says how each toss comes out, and `first` picks among rivals for a turn. */
export function settle(
  machine: Machine,
  state: State,
  tosses: (chance: number) => boolean,
  first: (due: number[]) => number,
): void {
  for (let due = dueNow(machine, state); due; due = dueNow(machine, state)) {
    const next = due.length === 1 ? due[0] : first(due);
    act(machine, state, next, machine.elements[next].kind !== "chance" || tosses(next));
  }
}

/** Which of the outputs have failed, one bit for each. */
export function patternOf({ outputs }: Machine, state: State): number {
  let pattern = 0;
  for (let bit = 0; bit < outputs.length; bit++) if ((state[outputs[bit]] & STATUS) === FAILED) pattern |= 1 << bit;
  return pattern;
}

export function isDecided({ outputs }: Machine, state: State): boolean {
  return outputs.every((output) => statusOf(state, output) !== WORKING);
}
