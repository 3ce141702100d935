import { formatPath, type Model, StudyError } from "@meantime/model";
import { sum } from "../../math/sorted";
import type { Plant } from "./engine/plant";
import { MAX_EVENTS_PER_HISTORY } from "./engine/simulator";

/** The blocks of a stage are equal replicates, and their scatter is the error. With 64, a 1.96 interval covers 94.6%. */
export const REPLICATES = 64;
/** Histories times the events in each, over all options: some hours of one core. */
export const MAX_EVENTS = 3e11;

const LARGEST_BLOCK_EVENTS = 4e6;
const FIRST_BLOCK_EVENTS = 6e4;
const EXPLAINING_BLOCK_EVENTS = 1.5e4;
const STAGE_GROWTH = 4;
/** What an open-ended run may spend: under a minute of one core. */
const OPEN_ENDED_EVENTS = 5e8;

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
}

export function historiesInBlock(stages: readonly Stage[], index: number): number {
  let block = index;
  for (const { blocks, histories } of stages) {
    if (block < blocks) return Math.floor(histories / blocks) + Number(block < histories % blocks);
    block -= blocks;
  }
  throw new RangeError(`The job has no block ${index}.`);
}

export function isTooBusy({ events }: Plant): boolean {
  return !(events <= MAX_EVENTS_PER_HISTORY / 2);
}

/** Cuts a simulation into blocks by the model alone, never by the number of threads. */
export function planStages(plants: readonly Plant[], histories: number | undefined, onlyToExplain: boolean): Stage[] {
  const busy = plants.find(isTooBusy);
  if (busy) {
    const message = `One history would have about ${busy.events.toPrecision(2)} events; the limit is ${MAX_EVENTS_PER_HISTORY / 2}.`;
    const path = busy.busiest ? formatPath(["model", "items", busy.busiest.item.id]) : "/model";
    throw new StudyError([{ path, message, fix: "Check the units of the times, or shorten the horizon." }]);
  }
  const events = sum(plants.map((plant) => plant.events));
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
  const stages: Stage[] = [];
  let size = Math.ceil((onlyToExplain ? EXPLAINING_BLOCK_EVENTS : FIRST_BLOCK_EVENTS) / events);
  do {
    stages.push({ blocks: REPLICATES, histories: REPLICATES * size });
    size *= STAGE_GROWTH;
  } while (!onlyToExplain && REPLICATES * size * events <= OPEN_ENDED_EVENTS);
  return stages;
}
