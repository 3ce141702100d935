import { HOURS } from "@meantime/model";
import { type Chain, chainOf } from "../../../math/markov";
import { unitsIn } from "../../system/system";
import { Blocks } from "./blocks";
import type { Rates } from "./rates";
import { copyOf, keyOf, PHASE, type State } from "./state";
import { Step } from "./step";

const MAX_STATES = 5000;
/** Transitions times the size of a state, which is what generating them costs. */
const MAX_EFFORT = 4e6;

/** A system's chain, which starts in state 0, and what each state yields in an hour. */
export interface Generated {
  chain: Chain;
  up: number[];
  /** As a share of the peak demand. */
  flow: number[];
  /** The rate at which the system stops. */
  stops: number[];
  /** What is paid by the hour, and what is booked at transitions times their rates. */
  cost: number[];
  failures: { state: number; item: number; rate: number }[];
}

interface Event {
  rate: number;
  act: (step: Step) => void;
}

function eventsIn({ units, crews, stores, shocks }: Rates, blocks: Blocks, state: State): Event[] {
  const events: Event[] = [];
  const add = (rate: number | undefined, act: Event["act"]): void => {
    if (rate) events.push({ rate, act });
  };
  const speeds = blocks.speeds(state);
  for (const [unit, { failures, remedies }] of units.entries()) {
    const phase = state.phases[unit];
    const { delay, repair, crew } = remedies[state.remedies[unit]];
    if (phase === PHASE.up) {
      for (const [place, { rate, remedy }] of failures.entries()) {
        if (!state.degraded[unit].includes(place)) add(rate * speeds[unit], (step) => step.wearOut(unit, place));
        else if (remedies[remedy].repair !== undefined)
          add(remedies[remedy].delay, (step) => step.stopForRepair(unit, remedy));
      }
    } else if (phase === PHASE.delay) add(delay, (step) => step.askForPart(unit));
    else if (phase === PHASE.callOut) add(crews[crew ?? 0].callOut, (step) => step.arrive(unit));
    else if (phase === PHASE.repair) add(repair, (step) => step.finishRepair(unit));
  }
  for (const [store, { delivery = 0 }] of stores.entries())
    add(delivery * state.orders[store], (step) => step.deliver(store));
  for (const [shock, rate] of shocks.entries()) add(rate, (step) => step.strike(shock));
  return events;
}

/** Plays an event once for every way in which its matters of chance can fall. */
function* outcomesOf(
  rates: Rates,
  blocks: Blocks,
  state: State,
  act: Event["act"],
): Generator<[Step, probability: number]> {
  const scripts: boolean[][] = [[]];
  for (let next = scripts.pop(); next; next = scripts.pop()) {
    const script = next;
    let asked = 0;
    let probability = 1;
    const step = new Step(rates, blocks, copyOf(state), (chance) => {
      if (chance === 0 || chance === 1) return chance === 1;
      if (asked === script.length) {
        scripts.push([...script, true]);
        script.push(false);
      }
      probability *= script[asked] ? chance : 1 - chance;
      return script[asked++];
    });
    act(step);
    step.callOnSpares();
    yield [step, probability];
  }
}

function firstState(rates: Rates, blocks: Blocks): State {
  const { units, crews, stores } = rates;
  const state: State = {
    phases: units.map(() => PHASE.up),
    remedies: units.map(() => 0),
    degraded: units.map(() => []),
    duties: blocks.firstDuties,
    crewQueues: crews.map(() => []),
    partQueues: stores.map(() => []),
    shelves: stores.map(({ stock }) => stock),
    orders: stores.map(() => 0),
  };
  const step = new Step(rates, blocks, state, () => false);
  for (const store of stores.keys()) step.reorder(store);
  return state;
}

function hourlyCost(
  { system, units, crews, stores }: Rates,
  { phases, remedies, shelves }: State,
  isUp: boolean,
): number {
  let cost = isUp ? 0 : system.model.economics.downtimeCostPerHour;
  for (const [unit, phase] of phases.entries()) {
    const { crew } = units[unit].remedies[remedies[unit]];
    if (crew !== undefined && phase === PHASE.repair) cost += crews[crew].costPerHour;
  }
  for (const [store, { holdingCostPerYear }] of stores.entries())
    cost += (shelves[store] * holdingCostPerYear) / HOURS.year;
  return cost;
}

/**
 * Explores the states that can be reached, or says in a clause that there are too many.
 * With `untilDown`, all the states in which the system is down are one, which it never leaves.
 */
export function generate(rates: Rates, untilDown: boolean): Generated | string {
  const { system } = rates;
  const size = rates.units.length + unitsIn(system.root).length + rates.stores.length;
  const tooLarge = "its Markov chain would have too many transitions for so many items";
  // Each unit that can fail gives a state and a transition at least.
  if (size * rates.units.filter(({ failures }) => failures.length > 0).length > MAX_EFFORT) return tooLarge;
  const blocks = new Blocks(rates);
  const states = [firstState(rates, blocks)];
  const places = new Map([[keyOf(states[0]), 0]]);
  const from: number[] = [];
  const to: number[] = [];
  const speeds: number[] = [];
  const found: Omit<Generated, "chain"> = { up: [], flow: [], stops: [], cost: [], failures: [] };
  for (const [place, state] of states.entries()) {
    const isUp = blocks.isUp(state);
    let cost = hourlyCost(rates, state, isUp);
    let stops = 0;
    for (const { rate, act } of untilDown && !isUp ? [] : eventsIn(rates, blocks, state)) {
      for (const [step, probability] of outcomesOf(rates, blocks, state, act)) {
        const endsUp = blocks.isUp(step.state);
        if (isUp && !endsUp) stops += rate * probability;
        const key = untilDown && !endsUp ? "down" : keyOf(step.state);
        if (!places.has(key)) places.set(key, states.push(step.state) - 1);
        if (states.length > MAX_STATES) return `its Markov chain would have more than ${MAX_STATES} states`;
        if (from.push(place) * size > MAX_EFFORT) return tooLarge;
        to.push(places.get(key) ?? 0);
        speeds.push(rate * probability);
        cost += rate * probability * step.cost;
        for (const { item } of step.failures) found.failures.push({ state: place, item, rate: rate * probability });
      }
    }
    found.up.push(Number(isUp));
    found.flow.push(untilDown ? 0 : blocks.flow(state));
    found.stops.push(stops);
    found.cost.push(cost);
  }
  return { ...found, chain: chainOf(states.length, from, to, speeds) };
}
