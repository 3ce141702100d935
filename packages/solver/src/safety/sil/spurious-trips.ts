import { binomial } from "../../math/binomial";
import { pow } from "../../math/elementary";
import { sum } from "../../math/sorted";
import type { SubsystemDesign } from "./result";

export interface SpuriousTrips {
  rate: number;
  /** A channel's safe rate without the common cause, and the common cause's rate. */
  independent: number;
  common: number;
  /** The mean over the test interval of the probability that M − 1 given channels already vote to trip. */
  waiting: number;
}

/**
 * To first order: a trip needs M safe failures at once, a detected one lasting until its repair and an undetected one
 * until the proof test. 1oo2D trips on one undetected safe failure, or on two detected failures of any kind.
 */
export function spuriousTrips(design: SubsystemDesign): SpuriousTrips {
  const { channels, need, repairTime, testRepairTime, proofTestInterval } = design;
  const [beta, betaDetected] = channels > 1 ? [design.beta, design.betaDetected] : [0, 0];
  const undetected = (1 - beta) * design.safeUndetected;
  if (design.switchover !== null) {
    const detected = design.safeDetected + design.dangerousDetected;
    const independent = (1 - betaDetected) * detected;
    const common = beta * design.safeUndetected + betaDetected * detected;
    const waiting = independent * repairTime;
    return { rate: 2 * undetected + 2 * independent * waiting + common, independent, common, waiting };
  }
  const detected = (1 - betaDetected) * design.safeDetected;
  const common = beta * design.safeUndetected + betaDetected * design.safeDetected;
  const afterTest = detected * repairTime + undetected * testRepairTime;
  const beforeTest = afterTest + undetected * proofTestInterval;
  const waiting = sum(Array.from({ length: need }, (_, n) => pow(afterTest, n) * pow(beforeTest, need - 1 - n))) / need;
  const independent = undetected + detected;
  return { rate: need * binomial(channels, need) * independent * waiting + common, independent, common, waiting };
}
