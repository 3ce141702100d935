import { formatPath, StudyError } from "@meantime/model";
import { formatNumber } from "../../../format";
import { sum } from "../../../math/sorted";
import type { Draws } from "../random/draws";
import { Due } from "./agenda";
import { History } from "./history";
import { LoneOutages } from "./lone-outages";
import type { Plant } from "./plant";
import { Prefetcher } from "./prefetch";
import type { Recorder } from "./recorder";
import { TOTAL } from "./totals";

export const MAX_EVENTS_PER_HISTORY = 50_000_000;
/** More than can fall at one instant in a sound model, so a clock that has not moved between two looks is stuck. */
const EVENTS_BETWEEN_LOOKS = 2_000_000;
const EVENTS_AT_ONCE = 32;

/** Plays histories of one system by next-event simulation. */
export class Simulator {
  readonly history: History;
  private readonly loneOutages: LoneOutages | undefined;
  private readonly prefetcher: Prefetcher | undefined;
  private lastEvent = 0;

  constructor(
    readonly plant: Plant,
    draws: Draws,
    recorder?: Recorder,
    extend?: (history: History) => void,
  ) {
    this.history = new History(plant, draws, recorder, extend);
    this.loneOutages = LoneOutages.of(this.history);
    this.prefetcher = Prefetcher.of(this.history);
  }

  /** Forgets the sums of the last block and takes that block's random numbers. */
  startBlock(block: number): void {
    this.history.draws.startBlock(block);
    this.clearTallies();
  }

  clearTallies(): void {
    this.history.tallies.fill(0);
    this.history.outages.record.clear();
    this.loneOutages?.clear();
  }

  playHistory(): void {
    this.playEvents();
    this.history.finish();
  }

  /** Plays a history up to the horizon, or until its record is full, and leaves it as it then is. */
  playEvents(): void {
    const { history, prefetcher } = this;
    const { agenda, recorder } = history;
    const atOnce = recorder ? 1 : EVENTS_AT_ONCE;
    history.reset();
    history.settle();
    for (let count = 0, nextLook = EVENTS_BETWEEN_LOOKS, lastLook = -1; !recorder?.isFull; ) {
      prefetcher?.keepAhead();
      const played = this.playSome(atOnce);
      if (played === 0) return;
      count += played;
      if (count < nextLook) continue;
      if (agenda.now === lastLook || count >= MAX_EVENTS_PER_HISTORY) throw this.endless(agenda.now === lastLook);
      nextLook = count + EVENTS_BETWEEN_LOOKS;
      lastLook = agenda.now;
    }
  }

  /** The event loop. It plays at least so many events and gives their number, or 0 once it has reached the horizon. */
  private playSome(wanted: number): number {
    const { history, loneOutages } = this;
    const { agenda, assets } = history;
    const isTimed = history.on.elapsed.length > 0;
    let count = 0;
    let event = 0;
    for (; count < wanted; count++) {
      if (loneOutages !== undefined && agenda.systemUp === true) count += loneOutages.play();
      event = agenda.next();
      if (event === Due.end) {
        agenda.now = this.plant.system.horizon;
        history.elapse();
        return 0;
      }
      if (isTimed || agenda.systemUp === false) history.elapse();
      if (event < 0) agenda.fire(event);
      else history.comeOfAge(assets[event]);
      history.settle();
    }
    this.lastEvent = event;
    return count;
  }

  /** Completes the tallies of the histories played since they were cleared. Each is a plain sum over them. */
  closeTallies(histories: number): Float64Array {
    const { history } = this;
    const { tallies, production, system } = this.plant;
    const totals = history.sums(tallies.totals);
    this.loneOutages?.close();
    history.outages.close(histories);
    if (!production) {
      totals[TOTAL.lostProduction] = totals[TOTAL.negativeHours] * system.model.demand.peak;
      totals[TOTAL.shortfallHours] = totals[TOTAL.negativeHours];
    }
    totals[TOTAL.revenue] = sum(history.sums(tallies.yearRevenues));
    totals[TOTAL.cost] = sum(history.sums(tallies.costs));
    totals[TOTAL.profit] = totals[TOTAL.revenue] - totals[TOTAL.cost];
    return history.tallies;
  }

  private endless(stuck: boolean): StudyError {
    const unit = this.plant.system.units[this.lastEvent] ?? this.plant.busiest;
    const time = `${formatNumber(this.history.agenda.now)} h`;
    const message = stuck
      ? `From ${time} on it fails and is restored without end, and no time passes.`
      : `One history has more than the limit of ${MAX_EVENTS_PER_HISTORY} events; the last was at ${time}.`;
    const fix = "Check for a life that imperfect repairs use up, and for the units of short times.";
    return new StudyError([{ path: unit ? formatPath(["model", "items", unit.item.id]) : "/model", message, fix }]);
  }
}
