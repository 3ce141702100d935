import { isFailure } from "../../system/system";
import type { Accounts } from "./accounts";
import type { Agenda } from "./agenda";
import type { History } from "./history";
import type { LossHeadings } from "./losses";
import { COST, NONE, SHUTDOWN, UNSET, UP } from "./states";
import type { Block, Structure } from "./structure";
import { DownRecord } from "./timeline";
import { TOTAL } from "./totals";

/** One of those that hold the system down at this moment. */
class Culprit {
  heading = NONE;
  share = UNSET;
  /** 0 unless it has failed; 1 if it failed earlier, and 2 if at this instant. */
  weight = 0;
}

/**
 * The system's own record: when it is down, and whose fault that is. A block that is down passes its blame on to its
 * members that are down, in equal shares, so the shares add up to 1 and like items in like places get like shares.
 */
export class Outages {
  /** The causes of the shutdowns under way, which take all the blame. */
  readonly shutdowns: number[] = [];
  /** The first `culpritCount` hold the system down, or did so last. */
  readonly culprits: Culprit[] = [];
  culpritCount = 0;
  /** Of the history in hand. */
  lostHours = UNSET;
  stoppedByFailure = false;
  stoppedAt = UNSET;
  firstFailure = UNSET;
  everStopped = false;
  private booked = UNSET;

  private readonly agenda: Agenda;
  private readonly accounts: Accounts;
  private readonly structure: Structure;
  private readonly headings: LossHeadings;
  private readonly isFailure: Uint8Array;
  private readonly horizon: number;
  private readonly downtimeCost: number;
  private readonly totals: Float64Array;
  private readonly lostByHeading: Float64Array;
  private readonly stopsByItem: Float64Array;
  readonly record: DownRecord;

  constructor(history: History) {
    const { system, tallies, headings, timeline } = history.plant;
    this.agenda = history.agenda;
    this.accounts = history.accounts;
    this.structure = history.structure;
    this.headings = headings;
    this.isFailure = Uint8Array.from(system.causes, (cause) => Number(isFailure(cause)));
    this.horizon = system.horizon;
    this.downtimeCost = system.model.economics.downtimeCostPerHour;
    this.totals = history.sums(tallies.totals);
    this.lostByHeading = history.sums(tallies.lostHours);
    this.stopsByItem = history.sums(tallies.stops);
    this.record = new DownRecord(timeline, history.sums(tallies.curve), history.sums(tallies.sliceDownHours));
  }

  reset(): void {
    if (this.shutdowns.length > 0) this.shutdowns.length = 0;
    this.lostHours = 0;
    this.firstFailure = Infinity;
    this.everStopped = false;
  }

  get shouldBeDown(): boolean {
    return this.structure.top.isDown === true || this.shutdowns.length > 0;
  }

  stop(): void {
    const { agenda, totals } = this;
    agenda.systemUp = false;
    this.stoppedAt = agenda.now;
    this.booked = agenda.now;
    this.everStopped = true;
    totals[TOTAL.stops]++;
    this.record.mark(agenda.now, 1);
    this.findCulprits();
    this.stoppedByFailure = this.countFailure();
    if (this.stoppedByFailure && agenda.now < this.firstFailure) this.firstFailure = agenda.now;
  }

  /** A stop is a failure of the system if a failure holds it down. It counts against the latest of those. */
  private countFailure(): boolean {
    const { culprits, culpritCount } = this;
    let latest = 0;
    let sharing = 0;
    for (let index = 0; index < culpritCount; index++) {
      const { weight } = culprits[index];
      if (weight > latest) sharing = 0;
      if (weight >= latest) sharing++;
      latest = Math.max(latest, weight);
    }
    if (latest === 0) return false;
    this.totals[TOTAL.systemFailures]++;
    for (let index = 0; index < culpritCount; index++)
      if (culprits[index].weight === latest)
        this.stopsByItem[this.headings.all[culprits[index].heading].item] += 1 / sharing;
    return true;
  }

  restart(): void {
    this.agenda.systemUp = true;
    this.record.mark(this.agenda.now, -1);
    this.endStop();
  }

  private endStop(): void {
    const { stoppedAt } = this;
    const { now } = this.agenda;
    this.lostHours += now - stoppedAt;
    if (this.stoppedByFailure) this.totals[TOTAL.failedHours] += now - stoppedAt;
    if (this.downtimeCost > 0) this.accounts.accrue(COST.downtime, this.downtimeCost, stoppedAt, now, NONE);
  }

  /** While the system is down: books the hours since the last event. */
  accrue(): void {
    const { culprits, lostByHeading } = this;
    const hours = this.agenda.now - this.booked;
    this.booked = this.agenda.now;
    for (let index = 0; index < this.culpritCount; index++)
      lostByHeading[culprits[index].heading] += hours * culprits[index].share;
  }

  findCulprits(): void {
    const { shutdowns } = this;
    this.culpritCount = 0;
    for (let index = 0; index < shutdowns.length; index++) {
      const culprit = this.addCulprit(this.headings.of(shutdowns[index], SHUTDOWN));
      culprit.share = 1 / shutdowns.length;
    }
    if (shutdowns.length > 0) return;
    this.structure.top.blame = 1;
    this.passBlame(this.structure.top);
  }

  private addCulprit(heading: number): Culprit {
    if (this.culpritCount === this.culprits.length) this.culprits.push(new Culprit());
    const culprit = this.culprits[this.culpritCount++];
    culprit.heading = heading;
    culprit.weight = 0;
    return culprit;
  }

  private passBlame(from: Block): void {
    let block = from;
    while (block.fallenCount === 1 && block.firstFallen) block = block.firstFallen;
    const { asset, firstFallen, fallenCount } = block;
    if (asset && asset.state !== UP) {
      const culprit = this.addCulprit(this.headings.of(asset.cause, asset.state));
      culprit.share = from.blame;
      if (this.isFailure[asset.cause] === 1) culprit.weight = asset.since === this.agenda.now ? 2 : 1;
    } else if (fallenCount === 0) {
      // Only a spare that serves elsewhere is down with nothing down in it: there are too few of it.
      this.addCulprit(this.headings.ofCapacity(block.assets()[0].item.index)).share = from.blame;
    } else {
      let blamed = 0;
      for (let member = firstFallen; member; member = member.nextFallen) if (block.blames(member)) blamed++;
      const share = from.blame / (blamed || fallenCount);
      for (let member = firstFallen; member; member = member.nextFallen) {
        if (blamed > 0 && blamed < fallenCount && !block.blames(member)) continue;
        member.blame = share;
        this.passBlame(member);
      }
    }
  }

  /** At the horizon. */
  finish(): void {
    const { totals, horizon } = this;
    if (!this.agenda.systemUp) this.endStop();
    totals[TOTAL.negativeHours] += this.lostHours;
    totals[TOTAL.firstFailure] += Math.min(horizon, this.firstFailure);
    if (!this.everStopped) totals[TOTAL.reliability]++;
    if (this.firstFailure < Infinity) totals[TOTAL.shareFailed]++;
  }

  /** After the last history of a block. */
  close(histories: number): void {
    this.record.close(histories);
    this.totals[TOTAL.positiveHours] = histories * this.horizon - this.totals[TOTAL.negativeHours];
  }
}
