import type { Asset, ItemClock } from "./asset";
import type { History } from "./history";
import { COST, NONE, REPAIR } from "./states";
import { TOTAL } from "./totals";

/** Control goes back to the event loop this often, which keeps the count of events. */
const MOST_AT_ONCE = 100_000;

/** Whether its failure stops the system at once, and leads straight to a repair that makes it new. */
function isLone(asset: Asset): boolean {
  const { repair, modeRepairs, onlyLife, alarms, hasParts, restoration } = asset;
  if (!repair || modeRepairs || !onlyLife || alarms || hasParts || restoration < 1) return false;
  const { duration, delay, store, crew, rework } = repair;
  if (duration === NONE || delay !== NONE || rework !== NONE || store || crew) return false;
  let block = asset.firstPlace?.nextPlace ? undefined : asset.firstPlace;
  while (block?.parent && block.allowed === 0) block = block.parent;
  return block !== undefined && block.allowed === 0 && !block.parent;
}

function outermost(item: ItemClock): ItemClock {
  return item.assembly ? outermost(item.assembly) : item;
}

/**
 * In a series of items that stop ageing with the system, an outage meets no other event: one item fails, is repaired
 * and is new again. A run of such outages is played here without the calendar or the diagram, with the same draws and
 * the same outcome. Rules act only through listeners and timers, so this is safe whatever rules there are: it is not
 * used if anything listens, and it gives way to every timer.
 */
export class LoneOutages {
  /** By asset, over a block: its lone outages and their hours. */
  private readonly counts: Float64Array;
  private readonly hours: Float64Array;
  /** By asset: the streams of its life and of its repair, which is `NONE` if its outages are never lone. */
  private readonly lives: Int32Array;
  private readonly repairs: Int32Array;
  private readonly booksMoney: boolean;

  static of(history: History): LoneOutages | undefined {
    const { on, assets, structure, agenda } = history;
    if (!on.isQuiet || structure.tops.length > 1 || assets.some(({ clock }) => clock !== agenda.whileUp))
      return undefined;
    structure.reset();
    // An assembly's downtime is counted once, so its parts' outages are lone only if all are.
    const mixed = new Set(assets.filter((asset) => !isLone(asset)).map(({ item }) => outermost(item)));
    const lone = assets.map(({ item }) => !mixed.has(outermost(item)));
    // Looking for them costs a little at every event, so it must be likely to pay.
    return 2 * lone.filter(Boolean).length >= lone.length ? new LoneOutages(history, lone) : undefined;
  }

  private constructor(
    private readonly history: History,
    lone: boolean[],
  ) {
    const { assets, plant } = history;
    this.counts = new Float64Array(assets.length);
    this.hours = new Float64Array(assets.length);
    this.lives = Int32Array.from(assets, ({ firstLife }) => firstLife);
    this.repairs = Int32Array.from(plant.repairs, ({ duration }, asset) => (lone[asset] ? duration : NONE));
    this.booksMoney =
      plant.system.model.economics.downtimeCostPerHour > 0 || plant.system.causes.some(({ cost }) => cost > 0);
  }

  clear(): void {
    this.counts.fill(0);
    this.hours.fill(0);
  }

  /** Plays lone outages from now, while the system is up, until something else is next. Gives their events. */
  play(): number {
    const { agenda, draws, outages, assets } = this.history;
    const { whileUp, speed, tolerance, quietUntil } = agenda;
    const { queue } = whileUp;
    const { record } = outages;
    const hoursPerAge = 1 / speed;
    let { now } = agenda;
    let { reading } = whileUp;
    let lost = 0;
    let count = 0;
    for (; count < MOST_AT_ONCE; count++) {
      queue.prepare();
      const due = queue.time;
      const failed = now + (due - reading) * hoursPerAge;
      const index = queue.next;
      const isAlone = queue.secondTime > due + tolerance;
      if (!(failed < quietUntil && isAlone) || this.repairs[index] === NONE) break;
      draws.time(this.repairs[index]);
      const hours = draws.value;
      if (!(failed + hours < quietUntil)) {
        draws.undo(this.repairs[index]);
        break;
      }
      now = failed + hours;
      reading = due;
      lost += hours;
      this.counts[index]++;
      this.hours[index] += hours;
      record.mark(failed, 1);
      record.mark(now, -1);
      if (failed < outages.firstFailure) outages.firstFailure = failed;
      const asset = assets[index];
      if (this.booksMoney) this.bookMoney(asset, failed, now);
      draws.time(this.lives[index]);
      asset.age = 0;
      asset.mark = reading;
      asset.failureAge = draws.value;
      queue.due[index] = reading + draws.value;
      queue.postponeNext();
    }
    if (count === 0) return 0;
    agenda.now = now;
    whileUp.reading = reading;
    outages.everStopped = true;
    outages.lostHours += lost;
    return 2 * count;
  }

  private bookMoney({ onlyLife }: Asset, from: number, to: number): void {
    const { agenda, accounts, plant } = this.history;
    const { downtimeCostPerHour } = plant.system.model.economics;
    agenda.now = from;
    if (onlyLife && onlyLife.cost > 0) accounts.book(COST.repairs, onlyLife.cost, onlyLife.item);
    if (downtimeCostPerHour > 0) accounts.accrue(COST.downtime, downtimeCostPerHour, from, to, NONE);
  }

  /** Adds the block's lone outages to the tallies. */
  close(): void {
    const { history } = this;
    const { tallies, headings } = history.plant;
    const totals = history.sums(tallies.totals);
    const lostHours = history.sums(tallies.lostHours);
    const stops = history.sums(tallies.stops);
    const downHours = history.sums(tallies.itemDownHours);
    for (const { index, onlyLife, item } of history.assets) {
      if (!onlyLife || this.counts[index] === 0) continue;
      totals[TOTAL.stops] += this.counts[index];
      totals[TOTAL.systemFailures] += this.counts[index];
      totals[TOTAL.failedHours] += this.hours[index];
      history.counts[onlyLife.index] += this.counts[index];
      stops[item.index] += this.counts[index];
      lostHours[headings.of(onlyLife.index, REPAIR)] += this.hours[index];
      for (let clock: ItemClock | undefined = item; clock; clock = clock.assembly)
        downHours[clock.index] += this.hours[index];
    }
  }
}
