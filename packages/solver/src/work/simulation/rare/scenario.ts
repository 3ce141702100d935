import { sum } from "../../../math/sorted";
import type { Source } from "./basic-events";
import { kindOf, MOST_ORDER, type Pool } from "./cut-sets";
import { countOf, type LossEvent } from "./loss-events";

/** One event of a scenario: any of these, each picked with its share. */
export interface Slot {
  targets: { source: Source; share: number }[];
  /** About how long it may come before the scenario's last event. */
  hours: number;
  /** It counts for this long. Without one, it counts until its unit is restored. */
  window?: number;
}

/** Events that are brought about together, on purpose. */
export type Scenario = Slot[];

/** What a simulation samples on purpose. It is plain JSON, and part of the job. */
export interface Forcing {
  /** Forced histories for each plain one. */
  effort: number;
  /** Each scenario's share of them. */
  shares: number[];
  /** By option, then as `shares`: null where the option has no such scenario. */
  scenarios: (Scenario | null)[][];
}

/** The part of a loss event that can be forced. The rest, such as planned work, is left to chance. */
export interface Forcible {
  key: string;
  scenario: Scenario;
  /** How often it comes about by itself in one history. */
  count: number;
  /** A guess at the scatter of one forced history's estimate, over its mean. */
  scatter: number;
}

/** A shock or a chance counts for this many times its typical outage. */
const LINGERS = 10;
/**
 * Forced events are spread over this many times their outages. More of them then miss each other, but the long outages
 * that hold much of the loss get ordinary weights. Closer, these are too seldom met, and a run stops on too small an error.
 */
const SPREAD = 3;
/** The scatter of one event, and what each further one multiplies it by. */
const SCATTER = { first: 1.5, demand: 1.3, overlap: 2.2 };

function slotOf(pool: Pool, window: number | undefined): Slot {
  const { events, rate, hours } = pool;
  // Part of the share is even, since the rates are guesses (Shahabuddin's balanced failure biasing).
  const targets = events.map(({ source, rate: own }) => ({
    source,
    share: (0.75 * own) / rate + 0.25 / events.length,
  }));
  return {
    targets,
    hours: SPREAD * hours,
    window: window ?? (["shock", "chance"].includes(kindOf(pool)) ? LINGERS * hours : undefined),
  };
}

export function forcibleOf({ key, pools, window, count }: LossEvent, horizon: number): Forcible | undefined {
  const kinds = pools.length === 1 ? ["life", "shock", "defect", "missed", "long"] : ["life", "shock", "chance"];
  const forced = pools.filter((pool) => kinds.includes(kindOf(pool)));
  const timed = sum(forced.map((pool) => Number(kindOf(pool) !== "chance")));
  if (timed === 0 || timed > MOST_ORDER) return undefined;
  let scatter = SCATTER.first;
  for (let more = 1; more < timed; more++) scatter *= window === undefined ? SCATTER.overlap : SCATTER.demand;
  return {
    key: window === undefined ? forced.map((pool) => pool.key).join("\n") : key,
    scenario: forced.map((pool) => slotOf(pool, window)),
    count: window === undefined ? countOf(forced, horizon) : count,
    scatter,
  };
}
