import { sum } from "../../math/sorted";
import type { Channel, Schedule, Source, SubsystemLogic } from "./logic";
import { TestedUnit } from "./tested-unit";

/** The probability of being unable to act, and the frequency of becoming so. */
export interface Exposure {
  down: number;
  frequency: number;
}

/** Adds to `total` something independent that is needed too. */
export function inSeries(total: Exposure, { down, frequency }: Exposure): void {
  total.frequency = total.frequency * (1 - down) + frequency * (1 - total.down);
  total.down = total.down + down - total.down * down;
}

/**
 * A vote over independent members, by the recurrence for k-out-of-n systems (Barlow and Heidtmann). After each member,
 * `exactly[j]` is the probability that j are down, and `tipping[j]` the frequency with which one more fails beside j.
 * Nothing is subtracted, so small figures keep their digits.
 */
function voted(members: Exposure[], need: number): Exposure {
  if (members.length === 1) return members[0];
  const tolerated = members.length - need;
  const exactly = [1];
  const tipping = [0];
  for (let count = 0; count < tolerated; count++) {
    exactly.push(0);
    tipping.push(0);
  }
  let beyond = 0;
  for (const { down, frequency } of members) {
    beyond += exactly[tolerated] * down;
    for (let count = tolerated; count >= 0; count--) {
      tipping[count] = tipping[count] * (1 - down) + frequency * exactly[count];
      exactly[count] *= 1 - down;
      if (count === 0) break;
      tipping[count] += tipping[count - 1] * down;
      exactly[count] += exactly[count - 1] * down;
    }
  }
  return { down: beyond, frequency: tipping[tolerated] };
}

/** One source in time: a tested unit for each kind of test, of which the proof-tested one has the detected failures too. */
interface TimedSource {
  units: { unit: TestedUnit; schedule: number }[];
  /** The rate at which it fails while it works, as far as that counts in the frequency. */
  rate: number;
}

/** A channel of 1oo2D: it works, has a hidden failure, is switched out, or is stuck in with a detected one. */
interface SwitchedChannel {
  working: number;
  hidden: number;
  out: number;
  stuck: number;
  stuckRate: number;
  undetectedRate: number;
  /** Of those failures that can still come while it is switched out. */
  otherRate: number;
  rate: number;
}

/** A subsystem in time. Its methods take the time since the last test of each of its `schedules`. */
export class VotedGroup {
  readonly schedules: Schedule[] = [];
  /** The rates at which repairs end after a test. */
  readonly transients: number[];
  /** The rate at which the first of its copies fails unseen. */
  readonly decay: number;
  /** How many failures it may take to defeat it. */
  readonly order: number;
  private readonly sources = new Map<Source, TimedSource>();

  /** Without `detectedCounts`, the frequency leaves out a last failure that is detected, as Annex B does. */
  constructor(
    readonly logic: SubsystemLogic,
    detectedCounts = true,
  ) {
    const { channels, common, design } = logic;
    const elements = channels.flatMap((channel) => channel.elements);
    for (const source of new Set([...elements.map(({ copy }) => copy), ...common])) {
      const units = source.hidden.map(({ foundBy, rate, period, offset }) => ({
        schedule: this.scheduleNumber({ period, offset }),
        unit: new TestedUnit({
          undetected: rate,
          detected: foundBy === "proof" ? source.detected : 0,
          repairTime: design.repairTime,
          testRepairTime: design.testRepairTime,
          period,
        }),
      }));
      const rate = sum(source.hidden.map((hidden) => hidden.rate)) + (detectedCounts ? source.detected : 0);
      this.sources.set(source, { units, rate });
    }
    const unitsOf = (source: Source): TestedUnit[] => this.timed(source).units.map(({ unit }) => unit);
    const slowOf = (source: Source): number => sum(unitsOf(source).map(({ slow }) => slow));
    this.transients = [...this.sources.keys()].flatMap(unitsOf).flatMap(({ transients }) => transients);
    this.decay = sum(elements.map(({ copy, copies }) => copies * slowOf(copy))) + sum(common.map(slowOf));
    this.order = (channels.length - design.need + 1) * Math.max(...elements.map((one) => one.copies - one.need + 1));
  }

  at(since: number[]): Exposure {
    const { channels, common, design } = this.logic;
    const total = { down: 0, frequency: 0 };
    for (const source of common) inSeries(total, this.sourceAt(source, since));
    if (design.switchover !== null) {
      inSeries(total, this.switchedPairAt(since));
      return total;
    }
    const first = this.channelAt(channels[0], since);
    const members = channels.map((channel) => (channel === channels[0] ? first : this.channelAt(channel, since)));
    inSeries(total, voted(members, design.need));
    return total;
  }

  sourceAt(source: Source, since: number[]): Exposure {
    const { units, rate } = this.timed(source);
    let down = 0;
    if (rate > 0 || source.detected > 0)
      for (const { unit, schedule } of units) down += (1 - down) * unit.down(since[schedule]);
    return { down, frequency: (1 - down) * rate };
  }

  private timed(source: Source): TimedSource {
    return this.sources.get(source) as TimedSource;
  }

  private scheduleNumber(wanted: Schedule): number {
    const known = this.schedules.findIndex(
      ({ period, offset }) => period === wanted.period && offset === wanted.offset,
    );
    return known >= 0 ? known : this.schedules.push(wanted) - 1;
  }

  private channelAt({ elements }: Channel, since: number[]): Exposure {
    const total = { down: this.logic.bypass, frequency: 0 };
    for (const { copy, copies, need } of elements) {
      const one = this.sourceAt(copy, since);
      inSeries(total, copies === 1 ? one : voted(new Array<Exposure>(copies).fill(one), need));
    }
    return total;
  }

  switchedChannelAt({ elements, stuckRate }: Channel, since: number[]): SwitchedChannel {
    let hidden = this.logic.bypass;
    let detected = 0;
    const rates = { undetected: 0, other: 0, detected: 0 };
    for (const { copy, copies } of elements) {
      for (const [index, { unit, schedule }] of this.timed(copy).units.entries()) {
        const seen = unit.detected(since[schedule]);
        const unseen = Math.max(0, unit.down(since[schedule]) - seen);
        for (let count = 0; count < copies; count++) {
          detected = detected * (1 - unseen) + (1 - hidden - detected) * seen;
          hidden += (1 - hidden) * unseen;
        }
        rates.undetected += copies * copy.hidden[index].rate;
        if (copy.hidden[index].foundBy !== "proof") rates.other += copies * copy.hidden[index].rate;
      }
      rates.detected += copies * copy.detected;
    }
    const stuck = stuckRate > 0 ? (detected * stuckRate) / rates.detected : 0;
    return {
      working: 1 - hidden - detected,
      hidden,
      out: detected - stuck,
      stuck,
      stuckRate,
      undetectedRate: rates.undetected,
      otherRate: rates.other,
      rate: rates.undetected + rates.detected,
    };
  }

  /** 1oo2D is lost with a hidden failure beside any other, or when a switch-over fails. Two detected failures trip it. */
  private switchedPairAt(since: number[]): Exposure {
    const [first, second] = this.logic.channels;
    const a = this.switchedChannelAt(first, since);
    const b = second === first ? a : this.switchedChannelAt(second, since);
    const tipped = (own: SwitchedChannel, other: SwitchedChannel): number =>
      own.working *
        (other.working * own.stuckRate + other.hidden * own.rate + other.out * (own.undetectedRate + own.stuckRate)) +
      own.out * other.out * own.otherRate;
    const stuck = a.stuck + b.stuck - a.stuck * b.stuck;
    return {
      down: stuck + a.hidden * (b.hidden + b.out) + b.hidden * a.out,
      frequency: tipped(a, b) + tipped(b, a),
    };
  }
}
