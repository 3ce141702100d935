import { sum } from "../../../math/sorted";
import type { Scenario, Slot } from "./scenario";

/** Something that has come about in the history in hand, by chance or by force. */
interface Occurrence {
  origin: Origin;
  time: number;
  /** Its natural rate at that moment, per hour. For a chance, its probability. */
  rate(): number;
  /** For a chance: when it was last taken before. */
  calledBefore: number;
  /** The slot that it was forced for, or -1. */
  forcedFor: number;
  /** Set once its unit is restored. */
  isOver: boolean;
}

/** One source of the scenarios' events. */
export interface Origin {
  isChance: boolean;
  /** The unit whose restoration ends its occurrences, or -1. */
  unit: number;
  /** The longest window of its slots. */
  lingers: number;
  uses: { scenario: Watched; slot: number }[];
}

export interface Watched {
  slots: (Slot & { shares: Map<Origin, number>; lastShare: number })[];
  /** Its forced histories for each plain one. */
  effort: number;
  /** Its last event falls evenly in this many hours, up to the horizon. */
  span: number;
}

/** The chance of each slot to be the last: the shorter an outage, the likelier it is to fall within the others. */
export function lastShares(scenario: Scenario): number[] {
  const weights = scenario.map(({ targets, hours }) => (targets[0].source.kind === "chance" ? 0 : 1 / hours));
  return weights.map((weight) => weight / sum(weights));
}

/**
 * How long before a scenario's last event, at `time`, another is forced. It follows a Lomax distribution, whose heavy
 * tail allows for outages far longer than was guessed, cut at time 0 and at the slot's window.
 */
export const lead = {
  reach: ({ hours, window = Infinity }: Slot, time: number): number => 1 / (1 + hours / Math.min(window, time)),
  quantile(slot: Slot, time: number, share: number): number {
    const p = share * lead.reach(slot, time);
    return (slot.hours * p) / (1 - p);
  },
  density: (slot: Slot, time: number, hours: number): number =>
    slot.hours / ((slot.hours + hours) * (slot.hours + hours)) / lead.reach(slot, time),
};

/**
 * Works out how much likelier forcing makes the history in hand. By the Mecke formula, a history with extra failures
 * put into it is a natural one whose density is multiplied by the density of putting them there, over their hazards.
 * The sum runs over every set of events that could have been the forced ones, as in Owen, Maximov and Chertkov's
 * sampler for a union of rare events, so weights stay bounded however long the history is.
 */
export class Watch {
  /** The forced density over the natural one, times the effort. Zero for a history that holds no scenario. */
  ratio = 0;
  /** Whether the forced events made up their scenario. If they did not, no term of the ratio stands for them. */
  isComplete = false;
  private live: Occurrence[] = [];
  private fresh = 0;
  private forced: Watched | undefined;

  reset(forced: Watched | undefined): void {
    this.ratio = 0;
    this.isComplete = false;
    this.forced = forced;
    this.live.length = 0;
    this.fresh = 0;
  }

  note(occurrence: Occurrence): void {
    if (this.fresh === 0) this.forget(occurrence.time);
    this.live.push(occurrence);
    this.fresh++;
  }

  private forget(now: number): void {
    const { live } = this;
    let kept = 0;
    for (const occurrence of live)
      if (!occurrence.isOver || now - occurrence.time <= occurrence.origin.lingers) live[kept++] = occurrence;
    live.length = kept;
  }

  restore(unit: number): void {
    for (const occurrence of this.live) if (occurrence.origin.unit === unit) occurrence.isOver = true;
  }

  /** After each event: adds the scenarios that it has completed. */
  settle(): void {
    const { live } = this;
    for (; this.fresh > 0; this.fresh--) {
      const last = live[live.length - this.fresh];
      if (last.origin.isChance) continue;
      for (const { scenario, slot } of last.origin.uses) {
        if (scenario.slots.length > live.length) continue;
        const chosen: Occurrence[] = [];
        chosen[slot] = last;
        this.fill(scenario, chosen, slot, 0);
      }
    }
  }

  /** Tries every way to fill the other slots, from `slot` on, with events that still count. */
  private fill(scenario: Watched, chosen: Occurrence[], lastSlot: number, slot: number): void {
    if (slot === scenario.slots.length) this.add(scenario, chosen, lastSlot);
    else if (slot === lastSlot) this.fill(scenario, chosen, lastSlot, slot + 1);
    else {
      const { shares, window } = scenario.slots[slot];
      const last = chosen[lastSlot];
      for (const occurrence of this.live) {
        const counts = window === undefined ? !occurrence.isOver : last.time - occurrence.time <= window;
        if (!counts || !shares.has(occurrence.origin) || occurrence === last) continue;
        if (chosen.some((other, place) => place < slot && other === occurrence)) continue;
        chosen[slot] = occurrence;
        this.fill(scenario, chosen, lastSlot, slot + 1);
      }
    }
  }

  private add(scenario: Watched, chosen: Occurrence[], lastSlot: number): void {
    const { time } = chosen[lastSlot];
    const first = Math.min(...chosen.map((occurrence) => (occurrence.origin.isChance ? Infinity : occurrence.time)));
    let ratio = (scenario.effort * scenario.slots[lastSlot].lastShare) / scenario.span;
    for (const [place, occurrence] of chosen.entries()) {
      const slot = scenario.slots[place];
      // A chance is forced only the first time that it is taken after the scenario's first event.
      if (occurrence.origin.isChance && !(occurrence.calledBefore < first && first <= occurrence.time)) return;
      if (!occurrence.origin.isChance && place !== lastSlot) ratio *= lead.density(slot, time, time - occurrence.time);
      ratio *= (slot.shares.get(occurrence.origin) ?? 0) / occurrence.rate();
    }
    if (!(ratio > 0 && ratio < Infinity)) return;
    this.ratio += ratio;
    if (scenario === this.forced && chosen.every(({ forcedFor }, slot) => forcedFor === slot)) this.isComplete = true;
  }
}
