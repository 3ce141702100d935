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

  constructor(
    /** In `System.items`. */
    readonly index: number,
    readonly assembly: ItemClock | undefined,
  ) {}
}

/**
 * One unit as it is at this moment of a history. The fields that every failure reads come first, and some are copies,
 * because in a large plant the event loop mostly waits for memory.
 */
export class Asset {
  /** `UP`, or why it is down. */
  state = UP;
  /** While it is down: what for, as a place in `System.causes`, and since when. */
  cause = NONE;
  since = UNSET;
  /** The work that holds it down. */
  order: WorkOrder | undefined = undefined;

  /** As of the last `Ageing.catchUp`, when its clock read `mark`. */
  age = UNSET;
  mark = UNSET;
  /** How fast it ages: below 1 for a spare, above for one that carries another's load. */
  pace = UNSET;
  /** The age at which it will fail. */
  failureAge = UNSET;
  isAgeing = false;
  alarms: AgeAlarm[] | undefined = undefined;

  /** The first of its places in the block diagram. */
  firstPlace: Block | undefined = undefined;
  /** Its own repair, and by cause those of the modes that have one. */
  repair: WorkOrder | undefined = undefined;
  modeRepairs: Map<number, WorkOrder> | undefined = undefined;
  /** The `index` and the `cost` of `onlyLife`, or `NONE` and 0. */
  readonly onlyCause: number = NONE;
  readonly onlyCost: number = 0;
  /** Its item's place in `System.items` if it is the whole of that item and in no assembly, or else `NONE`. */
  wholeItem = NONE;
  /** In `System.units`. */
  readonly index: number;
  readonly clock: AgeClock;
  /** The random stream of its first life. Those of the others follow. */
  readonly firstLife: number;
  readonly restoration: number;
  readonly keepsEarlierAge: boolean;
  readonly initialAge: number;

  /** Its life, if it has just one and that always stops it. Most do, and they take a shorter way. */
  readonly onlyLife: Cause | undefined;
  readonly unit: Unit;
  readonly item: ItemClock;
  readonly isHidden: boolean;
  /** Whether some of its lives are those of its parts. */
  readonly hasParts: boolean;
  /** The item whose downtime this outage is: its own, or the part that failed. */
  downAs: ItemClock;
  /** The degraded modes in which it is running. */
  readonly faults: Cause[];
  /** The age at which each of its lives will end, if it has several, and the one that ends first. */
  readonly lifeEnds: number[];
  failingLife: number;
  ageAfterRepair: number;
  standsBy: boolean;

  constructor(index: number, unit: Unit, item: ItemClock, clock: AgeClock, firstLife: number) {
    this.index = index;
    this.clock = clock;
    this.firstLife = firstLife;
    this.restoration = unit.item.restoration;
    this.keepsEarlierAge = unit.item.restorationModel === "kijima-1";
    this.initialAge = unit.item.age;
    this.unit = unit;
    this.item = item;
    this.isHidden = unit.item.hidden;
    this.downAs = item;
    this.faults = [];
    this.lifeEnds = unit.lives.map(() => UNSET);
    this.failingLife = 0;
    this.ageAfterRepair = UNSET;
    this.standsBy = false;
    const [life] = unit.lives;
    this.onlyLife =
      unit.lives.length === 1 && life.branches.length === 0 && life.derate === undefined ? life : undefined;
    this.onlyCause = this.onlyLife?.index ?? NONE;
    this.onlyCost = this.onlyLife?.cost ?? 0;
    this.hasParts = unit.lives.some((cause) => cause.item !== item.index);
  }

  addAlarm(alarm: AgeAlarm): void {
    this.alarms = [...(this.alarms ?? []), alarm];
  }
}
