import type { Cause } from "../../system/system";
import type { Asset } from "./asset";
import type { Block } from "./structure";

/** The moments of a history at which rules may act. A list that no rule joins costs next to nothing. */
export class Listeners {
  /** A history begins. Every asset is up and ageing. */
  readonly reset: (() => void)[] = [];
  /** Time has moved on to an event, or to the horizon, and nothing has changed yet. */
  readonly elapsed: (() => void)[] = [];
  /** The horizon is reached. */
  readonly finish: (() => void)[] = [];

  /** An asset fails. A listener that gives true has dealt with that, and no repair is opened. */
  readonly failure: ((asset: Asset, cause: Cause) => boolean)[] = [];
  /** A failure is known. A listener that gives true has opened its repair. */
  readonly repair: ((asset: Asset, cause: number) => boolean)[] = [];
  /** The work on an asset is done. A listener that gives true keeps it down, and returns it to service itself. */
  readonly done: ((asset: Asset) => boolean)[] = [];
  /** An asset is about to return to service after a repair or a renewal, at its new age. */
  readonly restored: ((asset: Asset) => void)[] = [];
  /** An asset is taken for other work, so whatever held it must let go. */
  readonly seized: ((asset: Asset) => void)[] = [];
  /** An inspection has seen whatever is hidden in an asset; and one has seen its failure coming. */
  readonly inspected: ((asset: Asset) => void)[] = [];
  readonly warned: ((asset: Asset) => void)[] = [];

  /** A shock, by its place in the system's, is about to strike. */
  readonly shock: ((shock: number) => void)[] = [];
  /** Chance has decided something about a gate, a shock or an asset, at a place in it. A listener has the last word. */
  readonly chance: ((subject: object, place: number, happens: boolean) => boolean)[] = [];
  /** The time of some work or of a wait has been drawn from this stream. A listener may draw it again. */
  readonly drawn: ((stream: number) => void)[] = [];

  /** A block has gone down, come back, or changed in what it can carry. */
  readonly changed: ((block: Block) => void)[] = [];
  /** A member of a standby block has started or stopped running. */
  readonly duty: ((member: Block) => void)[] = [];
  /** Another diagram counts from now. */
  readonly phase: (() => void)[] = [];

  /** After an event, in this order: spares are called and loads shared; the system stops or restarts; all is still. */
  readonly changeOver: (() => void)[] = [];
  readonly stop: (() => void)[] = [];
  readonly restart: (() => void)[] = [];
  readonly settled: (() => void)[] = [];

  /** Whether no rule listens to anything between the start of a history and its end. */
  get isQuiet(): boolean {
    return Object.values(this).every((list) => list === this.reset || list === this.finish || list.length === 0);
  }
}

export function tell(listeners: readonly (() => void)[]): void {
  for (let index = 0; index < listeners.length; index++) listeners[index]();
}

export function tellOf<T>(listeners: readonly ((subject: T) => void)[], subject: T): void {
  for (let index = 0; index < listeners.length; index++) listeners[index](subject);
}
