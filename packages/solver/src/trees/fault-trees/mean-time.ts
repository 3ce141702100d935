import { figure } from "../../estimate";
import { exp, expm1 } from "../../math/elementary";
import { ChainTooHard, chainOf, hoursBefore } from "../../math/markov";
import { sortedSet, sum } from "../../math/sorted";
import { integrals } from "../common/integral";
import { NODES_PER_PANEL } from "../common/times";
import type { EventModel, EventState } from "../events/event-model";
import type { Forest } from "../forest/forest";
import { Moment, type Quantified } from "../forest/quantified";
import { frequencyOf } from "./over-time";
import type { FaultTreeResult } from "./result";

const FOR_EVER = 1e30;
/** A chance of never occurring that is smaller than this is a distribution's far tail. */
const NEGLIGIBLE = 1e-15;
const MOST_EVENTS_IN_A_CHAIN = 9;
const TIMES_PER_DOUBLING = 144;
const GOLDEN = 0.6180339887498949;

const OCCURRED: EventState = { probability: 1, complement: 0, frequency: 0 };
const ABSENT: EventState = { probability: 0, complement: 1, frequency: 0 };

type MeanTime = Pick<FaultTreeResult, "meanTimeToFailure" | "meanTimeMethod" | "meanTimeError">;

/** A common cause takes its share of the hazard here, so that each member still fails in the end. */
function stateAt(model: EventModel, time: number): EventState {
  if (!model.life) return (model.lifetime ?? model.at)(time);
  const hazard = model.life.hazardAt(time);
  const complement = exp(-hazard);
  const { rate } = model.life;
  return { probability: -expm1(-hazard), complement, frequency: rate === undefined ? Number.NaN : rate * complement };
}

function survivalOf(top: Quantified, moment: Moment): number {
  return top.evaluate(moment).edges[top.diagram.top.root ^ 1];
}

/** With nothing repaired, the mean is the area under the probability that the top has not occurred. */
function withoutRepair(top: Quantified, moment: Moment, horizon: number): MeanTime | undefined {
  const at = (time: number): Moment => moment.set((model) => stateAt(model, time));
  const survival = (time: number): number => survivalOf(top, at(time));
  const atStart = survival(0);
  let first = horizon;
  while (first > 1e-30 && survival(first) < 0.9 * atStart) first /= 16;
  const ends = [0, first];
  for (let time = first, area = 0; time < FOR_EVER; time *= 2) {
    const part = time * survival(time);
    area += part;
    if (part <= 1e-11 * area) break;
    ends.push(2 * time);
  }
  const last = ends[ends.length - 1];
  const most = moment.affordablePanels(8 * top.diagram.count);
  const corners = moment.models.flatMap(({ life, shape }) => (life && shape ? [shape(last)] : []));
  const panels = sortedSet([...ends, ...corners.flatMap(({ jumps, bends }) => [...jumps, ...bends])]);
  if (panels.length > Math.max(most, 100 * top.modules.length)) return undefined;
  if (!top.isSimulated) {
    const { values, relativeError } = integrals(panels, 2 * most, (time) => [survival(time)]);
    return relativeError < 1e-3 ? { meanTimeToFailure: values[0], meanTimeMethod: "exact" } : undefined;
  }
  // The errors at different times are added as if they all went one way, which overstates them a little.
  const { values } = integrals(panels, 4 * panels.length, (time) => [survival(time), top.error(moment)]);
  return { meanTimeToFailure: values[0], meanTimeMethod: "simulation", meanTimeError: values[1] };
}

/** A Markov chain over every combination of a few events that fail and are repaired at constant rates. */
function byChain(top: Quantified, moment: Moment): number {
  const { models, events } = moment;
  const size = 1 << models.length;
  const from: number[] = [];
  const to: number[] = [];
  const rates: number[] = [];
  const initial = new Float64Array(size).fill(1);
  const isDown = Array.from({ length: size }, (_, state) => {
    const hasOccurred = (index: number): boolean => ((state >> index) & 1) === 1;
    models.forEach(({ repaired, life, at }, index) => {
      initial[state] *= hasOccurred(index) ? at(0).probability : at(0).complement;
      from.push(state);
      to.push(state ^ (1 << index));
      rates.push((hasOccurred(index) ? repaired?.repairRate : (repaired?.rate ?? life?.rate)) ?? 0);
    });
    return (
      survivalOf(
        top,
        moment.set((_, event) => (hasOccurred(events.indexOf(event)) ? OCCURRED : ABSENT)),
      ) === 0
    );
  });
  return sum(hoursBefore(chainOf(size, from, to, rates), initial, (state) => isDown[state]));
}

/**
 * Vesely's approximation (1970): the first failure comes at the top's frequency, given that it does not hold. That is
 * close where repairs are quick. Times are spread by the golden ratio, so that they keep step with no test interval.
 */
function byVesely(top: Quantified, moment: Moment, horizon: number): number | undefined {
  const rateAt = (time: number): number => {
    moment.set((model) => (model.life && model.life.rate === undefined ? model.at(time) : stateAt(model, time)));
    const survival = survivalOf(top, moment);
    return survival === 0 ? Infinity : frequencyOf(top, moment) / survival;
  };
  const shares = Array.from({ length: TIMES_PER_DOUBLING }, (_, index) => ((index + 0.5) * GOLDEN) % 1).sort(
    (a, b) => a - b,
  );
  const settles = moment.models.every(({ life, lifetime }) => !life && !lifetime);
  let affordable = (NODES_PER_PANEL * moment.affordablePanels(8 * top.diagram.count)) / TIMES_PER_DOUBLING;
  let survival = survivalOf(top, moment.at(0));
  let area = 0;
  for (let start = 0, end = horizon / 256, before = 0; survival > 1e-7; start = end, end *= 2) {
    if (--affordable < 0) return undefined;
    if (end > FOR_EVER) return Infinity;
    const step = (end - start) / shares.length;
    const rates = shares.map((share) => rateAt(start + share * (end - start)));
    for (const rate of rates) {
      area += survival * (rate > 0 ? -expm1(-rate * step) / rate : step);
      survival *= exp(-rate * step);
    }
    const mean = sum(rates) / rates.length;
    if (Number.isNaN(mean)) return undefined;
    if (settles && start >= 4 * horizon && Math.abs(mean - before) <= 0.02 * mean)
      return area + survival / ((mean + before) / 2);
    before = mean;
  }
  return area;
}

function find(forest: Forest, top: Quantified, notes: string[]): MeanTime | undefined {
  const { variables, catalogue } = forest;
  const moment = new Moment(forest, top.events);
  const { models, events } = moment;
  const isRestored = ({ shape, life }: EventModel, event: number): boolean =>
    shape !== undefined && !life && !variables[event].output;
  // A formula says nothing of how often its event comes, and may not hold past the horizon.
  if (
    models.some(
      (model, index) => isRestored(model, events[index]) && Number.isNaN(model.at(catalogue.horizon).frequency),
    )
  )
    return undefined;
  const [only] = top.modules;
  const isOneModule = events.length === 1 && only?.outputs.length === 1 && top.split.root % 2 === 0;
  const atMost = (model: EventModel, event: number): EventState =>
    isRestored(model, event) ? OCCURRED : stateAt(model, FOR_EVER);
  const direct = isOneModule ? only.solution.meanTime?.() : undefined;
  if (direct !== undefined) return { meanTimeToFailure: figure(direct), meanTimeMethod: "exact" };
  if (survivalOf(top, moment.set(atMost)) > NEGLIGIBLE)
    return { meanTimeToFailure: "Infinity", meanTimeMethod: "exact" };
  if (!models.some((model, index) => isRestored(model, events[index])))
    return withoutRepair(top, moment, catalogue.horizon);
  const hasConstantRates = models.every(({ shape, life, repaired }) => !shape || repaired || life?.rate !== undefined);
  if (hasConstantRates && events.length <= MOST_EVENTS_IN_A_CHAIN)
    return { meanTimeToFailure: figure(byChain(top, moment)), meanTimeMethod: "exact" };
  const approximate = byVesely(top, moment, catalogue.horizon);
  if (approximate === undefined) return undefined;
  notes.push("The mean time to failure is Vesely's approximation, because events are repaired or tested.");
  return { meanTimeToFailure: figure(approximate), meanTimeMethod: "approximate" };
}

/** The mean time from the start to the top event's first occurrence, for coherent logic that depends on time. */
export function meanTimeOf(forest: Forest, top: Quantified, notes: string[]): MeanTime {
  try {
    const found = find(forest, top, notes);
    if (found) return found;
  } catch (error) {
    if (!(error instanceof ChainTooHard)) throw error;
  }
  notes.push(
    "The mean time to failure was left out: the tree is too large, or has a formula or a chain that cannot be followed past the horizon.",
  );
  return { meanTimeToFailure: null };
}
