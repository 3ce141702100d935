import { RANK, type Timer } from "../engine/agenda";
import type { History } from "../engine/history";
import type { Plant } from "../engine/plant";
import { Simulator } from "../engine/simulator";
import type { Draws } from "../random/draws";
import { mix, streamKeys } from "../random/keys";
import type { Forcing, Scenario } from "./scenario";
import { type Trigger, Triggers, warningOf } from "./triggers";
import { lastShares, lead, Watch, type Watched } from "./watch";

/** Histories played in search of one that holds no scenario, for a block in which all do. */
const MOST_TRIES = 16;
const UNIT_SCALE = 1 / 0x1_0000_0000;

interface Order {
  scenario: Watched;
  /** By slot. A chance has the time of the first event. */
  events: { trigger: Trigger; time: number }[];
}

/** The place in a list of shares at which they add up to `left`, and how far into that share it lies. */
function pick(shares: readonly number[], left: number): { place: number; within: number } {
  let rest = left;
  let place = 0;
  while (place < shares.length - 1 && rest >= shares[place]) rest -= shares[place++];
  return { place, within: Math.min(1, rest / shares[place]) };
}

/**
 * Plays a block's plain histories, and more in which a rare scenario is forced. Every history that holds a scenario,
 * by force or by chance, is weighted by Veach and Guibas's power heuristic, and counts by how it differs from those
 * that hold none. A block's means are thus unbiased, whatever was guessed in choosing the scenarios.
 */
export class ForcedSimulator {
  readonly simulator: Simulator;
  private readonly watch = new Watch();
  private readonly watched: (Watched | undefined)[] = [];
  private readonly key: number;
  private order: Order | undefined;

  constructor(
    readonly plant: Plant,
    draws: Draws,
    seed: string,
    private readonly forcing: Forcing,
    option: number,
  ) {
    [this.key] = streamKeys(seed, ["forcing"]);
    this.simulator = new Simulator(plant, draws, undefined, (history) =>
      this.install(history, forcing.scenarios[option]),
    );
  }

  private install(history: History, scenarios: (Scenario | null)[]): void {
    const { agenda, on, plant } = history;
    const triggers = new Triggers(history, this.watch);
    on.reset.unshift(() => this.watch.reset(this.order?.scenario));
    for (const [place, scenario] of scenarios.entries()) {
      if (!scenario) continue;
      const warning = Math.max(...scenario[0].targets.map(({ source }) => warningOf(source, history)));
      const effort = this.forcing.effort * this.forcing.shares[place];
      const watched: Watched = { slots: [], effort, span: plant.system.horizon + warning };
      const last = lastShares(scenario);
      for (const [slot, given] of scenario.entries()) {
        const shares = new Map<Trigger, number>();
        for (const { source, share } of given.targets) {
          const trigger = triggers.of(source);
          shares.set(trigger, share + (shares.get(trigger) ?? 0));
          trigger.lingers = Math.max(trigger.lingers, given.window ?? 0);
        }
        for (const trigger of shares.keys()) trigger.uses.push({ scenario: watched, slot });
        watched.slots.push({ ...given, shares, lastShare: last[slot] });
      }
      this.watched[place] = watched;
    }
    const timers: Timer[] = Array.from(
      { length: Math.max(...scenarios.map((slots) => slots?.length ?? 0)) },
      (_, turn) => agenda.timer(RANK.shocks, () => this.fire(turn)),
    );
    on.reset.push(() => {
      for (const [slot, { trigger, time }] of this.order?.events.entries() ?? []) {
        if (time < 0) trigger.force(slot, time);
        else if (!trigger.isChance) timers[slot].set(time);
      }
    });
  }

  private fire(slot: number): void {
    const events = this.order?.events ?? [];
    const { trigger, time } = events[slot];
    for (const [place, other] of events.entries())
      if (other.trigger.isChance && other.time === time) other.trigger.force(place, time);
    trigger.force(slot, time);
  }

  /** The same in every option, so that they share what is forced. */
  private uniforms(block: number, history: number): () => number {
    let state = mix(mix(this.key + mix(block + 1)) + history);
    return () => {
      state = (state + 0x9e3779b9) | 0;
      return ((mix(state) >>> 0) + 0.5) * UNIT_SCALE;
    };
  }

  private orderOf(scenario: Watched, when: number, uniform: () => number): Order {
    const { slots, span } = scenario;
    const time = this.plant.system.horizon - span * when;
    const last = pick(
      slots.map(({ lastShare }) => lastShare),
      uniform(),
    ).place;
    const events = slots.map((slot, place) => {
      const origins = [...slot.shares.keys()] as Trigger[];
      const trigger = origins[pick([...slot.shares.values()], uniform()).place];
      const before = lead.quantile(slot, time, uniform());
      return { trigger, time: place === last || trigger.isChance ? time : time - before };
    });
    const first = Math.min(...events.map((event) => event.time));
    return { scenario, events: events.map((event) => (event.trigger.isChance ? { ...event, time: first } : event)) };
  }

  /** Plays one history by itself. */
  private playAlone(history: number, order?: Order): void {
    const { simulator } = this;
    this.order = order;
    simulator.clearTallies();
    simulator.history.draws.goTo(history);
    simulator.playHistory();
    this.order = undefined;
  }

  /** Writes a block's means. `keep` is told of each plain history as it ends. */
  playBlock(block: number, histories: number, means: Float64Array, keep: (history: number) => void): void {
    const { simulator, watch, forcing } = this;
    const exceptions: number[] = [];
    simulator.startBlock(block);
    for (let history = 0; history < histories; history++) {
      simulator.playHistory();
      keep(history);
      if (watch.ratio > 0) exceptions.push(history);
    }
    const ordinary = simulator.closeTallies(histories).slice();
    const weighted = new Float64Array(ordinary.length);
    let weights = 0;
    const weigh = (isForced: boolean): Float64Array => {
      const tallies = simulator.closeTallies(1);
      const weight = isForced ? 1 / (1 / watch.ratio + watch.ratio) : 1 / (1 + watch.ratio * watch.ratio);
      for (let index = 0; index < tallies.length; index++) weighted[index] += weight * tallies[index];
      weights += weight;
      return tallies;
    };
    for (const history of exceptions) {
      this.playAlone(history);
      const tallies = weigh(false);
      for (let index = 0; index < tallies.length; index++) ordinary[index] -= tallies[index];
    }

    // Systematic sampling spreads the forced histories evenly over the scenarios, and over the time in each.
    const wanted = forcing.effort * histories;
    const offset = this.uniforms(block, -1)();
    let next = histories;
    for (let turn = 0; turn + offset < wanted; turn++, next++) {
      const { place, within } = pick(forcing.shares, (turn + offset) / wanted);
      const scenario = this.watched[place];
      if (!scenario) continue;
      this.playAlone(next, this.orderOf(scenario, within, this.uniforms(block, turn)));
      if (watch.isComplete) weigh(true);
    }

    let count = histories - exceptions.length;
    for (let tries = 1; count === 0; tries++) {
      this.playAlone(next++);
      if (watch.ratio > 0 && tries < MOST_TRIES) continue;
      ordinary.set(simulator.closeTallies(1));
      count = 1;
    }
    for (let index = 0; index < means.length; index++) {
      const usual = ordinary[index] / count;
      means[index] = usual + (weighted[index] - weights * usual) / histories;
    }
  }
}
