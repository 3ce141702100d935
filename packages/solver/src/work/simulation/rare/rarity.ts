import { compareText } from "@meantime/model";
import { exp, square } from "../../../math/elementary";
import { sum } from "../../../math/sorted";
import type { Plant } from "../engine/plant";
import { type LossEvent, lossEventsOf, MEASURES, type Measure } from "./loss-events";
import { type Forcible, type Forcing, forcibleOf } from "./scenario";

/** A loss is rare if it and all that are nearly as costly come about less often than this in a history. */
const RARE = 0.1;
const NEARLY = 1 / 3;
/** A rare loss is left to chance if it is a smaller share than this of the whole. */
const NEGLIGIBLE = 1e-3;
const MOST_SCENARIOS = 256;
/** All that is forced must stay an exception, so that most plain histories hold none of it. */
const MOST_FORCED_COUNT = 0.6;
const EFFORT = { least: 0.25, most: 2 };
/** What is expected this often has probably been seen, and so is in the scatter of the blocks. */
const SEEN = 4;

/** A loss event's part in one figure, or in the difference between two options' figures. */
interface Part {
  event: LossEvent;
  count: number;
  expected: number;
  /** The count of it and of all that are nearly as costly, or more. */
  peers: number;
}

function partsOf(entries: (Omit<Part, "peers"> & { fewest: number })[]): Part[] {
  const sizeOf = ({ expected, count }: Omit<Part, "peers">): number => expected / count;
  const sorted = entries.filter(({ expected }) => expected > 0).sort((a, b) => sizeOf(b) - sizeOf(a));
  let peers = 0;
  let next = 0;
  return sorted.map((entry) => {
    const { event, count, expected } = entry;
    while (next < sorted.length && sizeOf(sorted[next]) >= NEARLY * sizeOf(entry)) peers += sorted[next++].fewest;
    return { event, count, expected, peers };
  });
}

/** What too few histories may have missed: the amount, and the name of its largest part. */
export interface Unseen {
  amount: number;
  name: string;
}

/** What one option's results need to know of its rare losses. */
export interface RareLosses {
  forced: string[];
  unseen(measure: Measure, histories: number): Unseen;
}

/**
 * Judges, from the models alone, which losses are too rare for their cost to be left to chance: in each option's own
 * figures, and in its gain, where all that the options share cancels. It plans their forcing, and allows for the rest.
 */
export class Rarity {
  readonly forcing: Forcing | undefined;
  private readonly events: Map<string, LossEvent>[];
  private readonly views = new Map<string, Part[]>();
  /** By scenario's key. */
  private readonly shares = new Map<string, number>();
  private readonly forcibles = new Map<LossEvent, Forcible | undefined>();

  constructor(plants: readonly Plant[], goal: Measure) {
    this.events = plants.map(({ system, distributions, isRandom }) => {
      const events = isRandom ? lossEventsOf(system, distributions) : [];
      return new Map(events.map((event) => [event.key, event]));
    });
    const views = plants.flatMap((_, option) => [
      ...MEASURES.map((measure) => this.view(measure, option)),
      ...(option > 0 ? [this.view(goal, option, 0)] : []),
    ]);
    this.forcing = this.plan(views);
  }

  private view(measure: Measure, option: number, other?: number): Part[] {
    const name = [measure, option, other].join();
    const known = this.views.get(name);
    if (known) return known;
    const own = this.events[option];
    const theirs = other === undefined ? new Map<string, LossEvent>() : this.events[other];
    const parts = partsOf(
      [...own.values(), ...[...theirs.values()].filter(({ key }) => !own.has(key))].map((event) => {
        const twin = own.has(event.key) ? theirs.get(event.key) : undefined;
        const expected = Math.abs(event.count * event.loss[measure] - (twin ? twin.count * twin.loss[measure] : 0));
        // Where only the frequency differs, two options on shared luck differ only that much more often.
        const isSameSize = twin?.loss[measure] === event.loss[measure];
        const count = twin && isSameSize ? Math.abs(event.count - twin.count) : Math.max(event.count, twin?.count ?? 0);
        return { event, count, expected, fewest: (count * event.fewest) / event.count };
      }),
    );
    this.views.set(name, parts);
    return parts;
  }

  private forcible(event: LossEvent): Forcible | undefined {
    if (!this.forcibles.has(event)) this.forcibles.set(event, forcibleOf(event, event.horizon));
    return this.forcibles.get(event);
  }

  private plan(views: Part[][]): Forcing | undefined {
    const wanted = new Map<string, { weight: number; count: number }>();
    let effort = EFFORT.least;
    for (const parts of views) {
      const total = sum(parts.map(({ expected }) => expected));
      let forcedScatter = 0;
      let plainVariance = 0;
      for (const { event, count, expected, peers } of parts) {
        const forcible =
          peers < RARE && expected > NEGLIGIBLE * total * (count / Math.max(count, peers))
            ? this.forcible(event)
            : undefined;
        const fewest = forcible ? (forcible.count * event.fewest) / event.count : Infinity;
        // Forcing must beat chance, whose scatter is about one over the root of the count.
        if (!forcible || fewest > RARE || peers * square(forcible.scatter) > 1) {
          plainVariance += (2 * expected * expected) / count;
          continue;
        }
        forcedScatter += expected * forcible.scatter;
        const weight = Math.max(NEGLIGIBLE, expected / total) * forcible.scatter;
        wanted.set(forcible.key, { weight: Math.max(weight, wanted.get(forcible.key)?.weight ?? 0), count: fewest });
      }
      // Neyman's allocation between the forced histories and the plain ones, whose scatter is about twice its guess.
      if (forcedScatter > 0)
        effort = Math.max(effort, Math.min(EFFORT.most, forcedScatter / (2 * Math.sqrt(plainVariance))));
    }
    let count = 0;
    const chosen = [...wanted]
      .sort(([a, x], [b, y]) => y.weight - x.weight || compareText(a, b))
      .slice(0, MOST_SCENARIOS)
      .filter(([, scenario]) => {
        count += scenario.count / this.events.length;
        return count <= MOST_FORCED_COUNT;
      });
    if (chosen.length === 0) return undefined;
    const weights = sum(chosen.map(([, { weight }]) => weight));
    for (const [key, { weight }] of chosen) this.shares.set(key, weight / weights);
    const scenarios = this.events.map((events) => {
      const own = new Map(
        [...events.values()].flatMap((event) => this.forcible(event) ?? []).map(({ key, scenario }) => [key, scenario]),
      );
      return chosen.map(([key]) => own.get(key) ?? null);
    });
    return { effort, shares: [...this.shares.values()], scenarios };
  }

  /** The names of what is forced in an option, the weightiest first. */
  forcedIn(option: number): string[] {
    if (!this.forcing) return [];
    const events = [...this.events[option].values()];
    return events
      .filter((event) => this.forcible(event)?.key === event.key && this.shares.has(event.key))
      .sort((a, b) => (this.shares.get(b.key) ?? 0) - (this.shares.get(a.key) ?? 0))
      .map(({ name }) => name());
  }

  /** Each loss's guessed amount, by the chance that so many histories have shown too little of it. */
  unseen(measure: Measure, histories: number, option: number, other?: number): Unseen {
    const unseen = { amount: 0, name: "" };
    let largest = 0;
    for (const { event, expected, peers } of this.view(measure, option, other)) {
      if (peers * histories > 10 * SEEN) break;
      const forcible = this.forcing && this.forcible(event);
      const share = (forcible && this.shares.get(forcible.key)) ?? 0;
      const forced = forcible
        ? ((this.forcing?.effort ?? 0) * share * Math.min(1, event.count / forcible.count)) /
          square(forcible.scatter / 1.5)
        : 0;
      const missed = exp((-histories * (peers + forced)) / SEEN);
      // Forced histories may all agree to the last digit, while one in so many more would have gone otherwise.
      const amount = expected * Math.max(missed, forced > 0 ? Math.min(1, 1 / (histories * forced)) : 0);
      unseen.amount += amount;
      if (amount > largest) unseen.name = event.name();
      largest = Math.max(largest, amount);
    }
    return unseen;
  }
}
