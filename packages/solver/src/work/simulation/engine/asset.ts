import type { Cause, Unit } from "../../system/system";
import type { AgeClock } from "./agenda";
import { NONE, UNSET, UP } from "./states";
import type { Block } from "./structure";
import type { WorkOrder } from "./workshop";

/** Rings when its asset reaches an age. It must then be given a later one, unless the asset has gone down. */
export interface AgeAlarm {
  age: number;
  ring(): void;
}

/** Counts the hours in which an item, or any copy or part of it, is down. */
export class ItemClock {
  partsDown = 0;
  since = UNSET;

  constructor(
    /** In `System.items`. */
    readonly index: number,
    readonly assembly: ItemClock | undefined,
  ) {}
}

/** One unit as it is at this moment of a history. */
export class Asset {
  /** `UP`, or why it is down. */
  state = UP;
  /** While it is down: what for, as a place in `System.causes`, and since when. */
  cause = NONE;
  since = UNSET;
  /** The work that holds it down. */
  order: WorkOrder | undefined = undefined;
  /** The item whose downtime this outage is: its own, or the part that failed. */
  downAs: ItemClock;
  /** The degraded modes in which it is running. */
  readonly faults: Cause[] = [];

  /** As of the last `Ageing.catchUp`, when its clock read `mark`. */
  age = UNSET;
  mark = UNSET;
  ageAfterRepair = UNSET;
  /** How fast it ages: below 1 for a spare, above for one that carries another's load. */
  pace = UNSET;
  isAgeing = false;
  standsBy = false;
  /** The age at which it will fail, and of which of its lives. */
  failureAge = UNSET;
  failingLife = 0;
  /** The age at which each of its lives will end, if it has several. */
  readonly lifeEnds: number[];
  readonly alarms: AgeAlarm[] = [];

  /** Its places in the block diagram. */
  readonly blocks: Block[] = [];

  constructor(
    /** In `System.units`. */
    readonly index: number,
    readonly unit: Unit,
    readonly item: ItemClock,
    readonly clock: AgeClock,
    /** The random stream of its first life. Those of the others follow. */
    readonly firstLife: number,
  ) {
    this.downAs = item;
    this.lifeEnds = unit.lives.map(() => UNSET);
  }
}
