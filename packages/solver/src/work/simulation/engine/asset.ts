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
  alarms: AgeAlarm[] | undefined = undefined;

  /** Its places in the block diagram. */
  readonly blocks: Block[] = [];
  firstPlace: Block | undefined = undefined;
  /** Its own repair, and by cause those of the modes that have one. */
  repair: WorkOrder | undefined = undefined;
  modeRepairs: Map<number, WorkOrder> | undefined = undefined;

  // Copied from its item, because items come in too many shapes for the event loop to read them quickly.
  readonly initialAge: number;
  readonly restoration: number;
  readonly keepsEarlierAge: boolean;
  readonly isHidden: boolean;
  /** Its life, if it has just one and that always stops it. Most do, and they take a shorter way. */
  readonly onlyLife: Cause | undefined;
  /** Whether some of its lives are those of its parts. */
  readonly hasParts: boolean;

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
    this.initialAge = unit.item.age;
    this.restoration = unit.item.restoration;
    this.keepsEarlierAge = unit.item.restorationModel === "kijima-1";
    this.isHidden = unit.item.hidden;
    this.lifeEnds = unit.lives.map(() => UNSET);
    const [life] = unit.lives;
    this.onlyLife =
      unit.lives.length === 1 && life.branches.length === 0 && life.derate === undefined ? life : undefined;
    this.hasParts = unit.lives.some((cause) => cause.item !== item.index);
  }

  addAlarm(alarm: AgeAlarm): void {
    this.alarms = [...(this.alarms ?? []), alarm];
  }
}
