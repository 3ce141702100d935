import { formatPath, type Model, StudyError } from "@meantime/model";
import { sum } from "../../math/sorted";
import { MAX_HISTORIES } from "../../settings";
import type { Plant } from "./engine/plant";
import { MAX_EVENTS_PER_HISTORY } from "./engine/simulator";
import type { Forcing } from "./rare/scenario";

/** The blocks of a stage are equal replicates, and their scatter is the error. With 64, a 1.96 interval covers 94.6%. */
export const REPLICATES = 64;
/** Histories times the events in each, over all options: some hours of one core. */
export const MAX_EVENTS = 3e11;

/** A forced history is tallied by itself, which takes as long as so many events. */
const TALLYING_EVENTS = 20;
const LARGEST_BLOCK_EVENTS = 4e6;
/** An open-ended run first looks after some hundredths of a second, and then after every `BLOCKS_BETWEEN_LOOKS`. */
const FIRST_BLOCK_EVENTS = 5e3;
const BLOCKS_BETWEEN_LOOKS = 16;

/** A run of blocks that share out some histories as evenly as they can. */
export interface Stage {
  blocks: number;
  histories: number;
}

/** Everything that a block's result depends on, besides its index. It is plain JSON. */
export interface SimulationJob {
  seed: string;
  models: Model[];
  /** A run may stop after any stage. */
  stages: Stage[];
  /** Where some losses are too rare to be left to chance. */
  forcing?: Forcing;
}

/** Some histories of one option. Blocks of the same number share their luck. */
interface BlockPlace {
  block: number;
  /** A place in the job's models. */
  option: number;
}

export function indexOfBlock({ models }: SimulationJob, { block, option }: BlockPlace): number {
  return block * models.length + option;
}

export function blockAt({ models }: SimulationJob, index: number): BlockPlace {
  return { block: Math.floor(index / models.length), option: index % models.length };
}

export function historiesInBlock(stages: readonly Stage[], number: number): number {
  let block = number;
  for (const { blocks, histories } of stages) {
    if (block < blocks) return Math.floor(histories / blocks) + Number(block < histories % blocks);
    block -= blocks;
  }
  throw new RangeError(`The job has no block ${number}.`);
}

/** Roughly what one history costs, with the forced ones that go with it. */
export function eventsOf({ events }: Plant, forcing: Forcing | undefined): number {
  return events + (forcing?.effort ?? 0) * (events + TALLYING_EVENTS);
}

export function isTooBusy({ events }: Plant): boolean {
  return !(events <= MAX_EVENTS_PER_HISTORY / 2);
}

/** Cuts a simulation into blocks by the model alone, never by the number of threads. */
export function planStages(plants: readonly Plant[], histories: number | undefined, forcing?: Forcing): Stage[] {
  const busy = plants.find(isTooBusy);
  if (busy) {
    const message = `One history would have about ${busy.events.toPrecision(2)} events; the limit is ${MAX_EVENTS_PER_HISTORY / 2}.`;
    const path = busy.busiest ? formatPath(["model", "items", busy.busiest.item.id]) : "/model";
    throw new StudyError([{ path, message, fix: "Check the units of the times, or shorten the horizon." }]);
  }
  const events = sum(plants.map((plant) => eventsOf(plant, forcing)));
  if (!plants.some(({ isRandom }) => isRandom)) return [{ blocks: 2, histories: 2 }];
  if (histories !== undefined) {
    if (histories * events > MAX_EVENTS) {
      const message = `${histories} histories of about ${Math.round(events)} events each are past the limit of ${MAX_EVENTS} events.`;
      throw new StudyError([
        { path: "", message, fix: `Ask for at most ${Math.floor(MAX_EVENTS / events)} histories.` },
      ]);
    }
    return [
      {
        blocks: Math.min(histories, Math.max(REPLICATES, Math.ceil((histories * events) / LARGEST_BLOCK_EVENTS))),
        histories,
      },
    ];
  }
  return openEndedStages(events);
}

/**
 * Each stage adds a third to a half of all before it, so a run overshoots by little. The stages do not depend on the
 * precision, so a closer run begins with the very blocks of a rougher one.
 */
function openEndedStages(events: number): Stage[] {
  const largest = Math.ceil(LARGEST_BLOCK_EVENTS / events);
  let size = Math.ceil(FIRST_BLOCK_EVENTS / events);
  let total = REPLICATES * size;
  const stages = [{ blocks: REPLICATES, histories: total }];
  while (total * events < MAX_EVENTS && total < MAX_HISTORIES) {
    if (stages.length % 2 === 1 && size < largest) size *= 2;
    const blocks = Math.max(BLOCKS_BETWEEN_LOOKS, Math.floor(total / size / 4));
    stages.push({ blocks, histories: blocks * size });
    total += blocks * size;
  }
  return stages;
}
