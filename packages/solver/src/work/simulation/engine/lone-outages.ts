import type { Fleet } from "./fleet";
import { pointAt } from "./outages";
import { NONE } from "./plant";
import { COST, REPAIR } from "./states";

/** Control goes back to the event loop this often, which keeps the count of events. */
const MOST_AT_ONCE = 100_000;

/**
 * Most outages meet no other event: a unit that the system cannot do without fails, is repaired and is new again.
 * Such an outage needs neither the calendar nor the structure, so a run of them is played here in one loop, with the
 * same draws and the same outcome as event by event.
 */
export class LoneOutages {
  /** By unit: the stream of its repair, or `NONE` if its outages are never lone. */
  private readonly repair: Int32Array;
  private readonly booksMoney: boolean;

  constructor(
    private readonly fleet: Fleet,
    lone: Uint8Array,
    private readonly failures: Float64Array,
    private readonly repairCost: Float64Array,
  ) {
    this.repair = fleet.plant.repair.map((stream, unit) => (lone[unit] === 1 ? stream : NONE));
    this.booksMoney = fleet.outages.priced || repairCost.some((cost) => cost > 0);
  }

  /** Plays lone outages from now, while the system is up, until something else is next. Gives their events. */
  play(): number {
    const { agenda, draws, outages, ageing } = this.fleet;
    const { whileUp, always, clocks, speed, tolerance } = agenda;
    const { lostByCause, stopsByCause, curveSteps, pointsPerHour } = outages;
    const { failures, repair } = this;
    const quietUntil = Math.min(agenda.end, agenda.calendar.times[0]) - tolerance;
    const hoursPerAge = 1 / speed;
    let { now } = agenda;
    let upClock = clocks[0];
    let alwaysClock = clocks[1];
    let lost = 0;
    let count = 0;
    for (; count < MOST_AT_ONCE; count++) {
      const upWear = whileUp.times[0] - upClock;
      const alwaysWear = always.times[0] - alwaysClock;
      const pauses = upWear <= alwaysWear;
      const heap = pauses ? whileUp : always;
      const wear = pauses ? upWear : alwaysWear;
      const failed = now + wear * hoursPerAge;
      if (!(failed < quietUntil)) break;
      const unit = heap.slots[0];
      const stream = repair[unit];
      if (stream === NONE) break;
      draws.time(stream);
      const hours = draws.value;
      const restored = failed + hours;
      const earliest = heap.times[0] + (pauses ? tolerance : hours * speed + tolerance);
      const otherIsQuiet = pauses ? alwaysWear > wear + hours * speed + tolerance : upWear > wear + tolerance;
      if (!(restored < quietUntil && otherIsQuiet && heap.times[1] > earliest && heap.times[2] > earliest)) {
        draws.undo(stream);
        break;
      }
      const cause = ageing.failureCause[unit];
      failures[cause]++;
      stopsByCause[cause]++;
      lostByCause[cause] += hours;
      curveSteps[pointAt(failed * pointsPerHour)]++;
      curveSteps[pointAt(restored * pointsPerHour)]--;
      if (failed < outages.firstFailure) outages.firstFailure = failed;
      if (this.booksMoney) {
        agenda.now = failed;
        this.bookMoney(cause);
      }
      lost += hours;
      now = restored;
      upClock += wear;
      alwaysClock += wear + hours * speed;
      ageing.drawLife(unit);
      heap.due[unit] = (pauses ? upClock : alwaysClock) + draws.value;
      heap.postponeNext();
    }
    if (count === 0) return 0;
    agenda.now = now;
    clocks[0] = upClock;
    clocks[1] = alwaysClock;
    outages.everStopped = true;
    outages.lostHours += lost;
    outages.lostByState[REPAIR] += lost;
    return 2 * count;
  }

  /** For an outage that starts now and lasts the time just drawn. */
  private bookMoney(cause: number): void {
    const { agenda, outages, accounts, draws } = this.fleet;
    accounts.book(COST.repairs, this.repairCost, cause);
    outages.price();
    agenda.systemUp = false;
    agenda.now += draws.value;
    outages.price();
    agenda.systemUp = true;
  }
}
