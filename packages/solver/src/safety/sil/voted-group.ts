import { binomial } from "../../math/binomial";
import { faultTolerance } from "./design";
import type { SubsystemDesign } from "./result";
import { TestedUnit } from "./tested-unit";

/** The probability of being unable to act, and the frequency of becoming so. */
export interface Exposure {
  down: number;
  frequency: number;
}

function either(a: number, b: number): number {
  return a + b - a * b;
}

/** Adds to `total` something independent that is needed too. */
export function inSeries(total: Exposure, down: number, frequency: number): void {
  total.frequency = total.frequency * (1 - down) + frequency * (1 - total.down);
  total.down = either(total.down, down);
}

/** One source of failures: those that diagnostics or proof tests find, and apart from them those left for the overhaul. */
class Source {
  readonly rate: number;
  readonly missedRate: number;
  readonly tested: TestedUnit;
  readonly missed: TestedUnit | undefined;

  constructor(design: SubsystemDesign, undetected: number, detected: number) {
    const { proofTestCoverage: coverage, proofTestInterval, overhaulInterval, repairTime, testRepairTime } = design;
    this.rate = undetected + detected;
    this.missedRate = (1 - coverage) * undetected;
    this.tested = new TestedUnit({
      repairTime,
      testRepairTime,
      undetected: coverage * undetected,
      detected,
      period: proofTestInterval,
    });
    this.missed =
      overhaulInterval === null
        ? undefined
        : new TestedUnit({
            repairTime,
            testRepairTime,
            undetected: this.missedRate,
            detected: 0,
            period: overhaulInterval,
          });
  }

  down(sinceTest: number, sinceOverhaul: number): number {
    if (this.rate === 0) return 0;
    return either(this.tested.down(sinceTest), this.missed?.down(sinceOverhaul) ?? 0);
  }
}

/** A subsystem in time: independent channels that are tested together, in OR with their common cause. */
export class VotedGroup {
  readonly units: TestedUnit[];
  private readonly channel: Source;
  private readonly common: Source;
  private readonly ways: number[];

  constructor(readonly design: SubsystemDesign) {
    const { dangerousUndetected: du, dangerousDetected: dd, channels } = design;
    const [beta, betaDetected] = faultTolerance(design) > 0 ? [design.beta, design.betaDetected] : [0, 0];
    const switchedOut = design.switchover === null ? 0 : design.safeDetected;
    this.channel = new Source(design, (1 - beta) * du, (1 - betaDetected) * dd + switchedOut);
    this.common = new Source(design, beta * du, betaDetected * dd);
    this.units = [this.channel, this.common].flatMap(({ tested, missed }) => (missed ? [tested, missed] : [tested]));
    this.ways = Array.from({ length: channels + 1 }, (_, failed) => binomial(channels, failed));
  }

  at(sinceTest: number, sinceOverhaul: number): Exposure {
    const common = this.common.down(sinceTest, sinceOverhaul);
    const total = { down: common, frequency: (1 - common) * this.common.rate };
    if (this.design.switchover === null) this.addVote(total, this.channel.down(sinceTest, sinceOverhaul));
    else this.addSwitchedPair(total, this.design.switchover, sinceTest, sinceOverhaul);
    return total;
  }

  private addVote(total: Exposure, q: number): void {
    const { channels, need } = this.design;
    const tolerated = channels - need;
    // Horner's rule over the states with more than `tolerated` channels down.
    let beyond = 0;
    let working = 1;
    let failed = 1;
    for (let count = channels; count > tolerated; count--) {
      beyond = beyond * q + this.ways[count] * working;
      working *= 1 - q;
    }
    for (let count = 0; count < tolerated; count++) failed *= q;
    inSeries(total, beyond * failed * q, this.ways[tolerated] * failed * working * need * this.channel.rate);
  }

  /** 1oo2D is lost with a hidden failure beside any other, or when a switch-over fails. Two detected failures trip it. */
  private addSwitchedPair(total: Exposure, switchover: number, sinceTest: number, sinceOverhaul: number): void {
    const { channel, design } = this;
    const undetectedRate = (1 - design.beta) * design.dangerousUndetected;
    const stuckRate = (1 - switchover) * (1 - design.betaDetected) * design.dangerousDetected;
    const down = channel.down(sinceTest, sinceOverhaul);
    const detected = channel.tested.detected(sinceTest) * (1 - (channel.missed?.down(sinceOverhaul) ?? 0));
    const stuck = stuckRate > 0 ? (detected * stuckRate) / (channel.rate - undetectedRate) : 0;
    const working = 1 - down;
    const hidden = Math.max(0, down - detected);
    const out = detected - stuck;
    const frequency =
      working * (working * stuckRate + hidden * channel.rate + out * (undetectedRate + stuckRate)) +
      out * out * channel.missedRate;
    inSeries(total, hidden * (hidden + 2 * detected) + stuck * (2 * (1 - hidden) - stuck), 2 * frequency);
  }
}
