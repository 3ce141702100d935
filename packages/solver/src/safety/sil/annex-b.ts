// The simplified equations of IEC 61508-6 Annex B, widened from its five votes to any MooN and to partial tests.
// They are first-order in rate × interval, and tend to the exact solution as that product gets small.
import { dangerousWhileDetected, faultTolerance, layoutOf } from "./design";
import type { SubsystemDesign } from "./result";

interface AnnexB {
  pfd: number;
  pfh: number;
  /** The equivalent mean down times: tCE, tGE, tG2E and so on. */
  downTimes: number[];
  /** λU and λI: the undetected and the whole dangerous rate of a channel, without the common cause. */
  undetected: number;
  independent: number;
  /** N! / (M − 1)!: the orders in which enough channels can fail. */
  orders: number;
  /** The common cause's part of `pfd`. */
  commonCause: number;
}

/** The derivation needs like channels that are each a series, are tested together and are never bypassed. */
export function annexBApplies(design: SubsystemDesign): boolean {
  const layout = layoutOf(design);
  const plain = layout.length === 1 && layout[0].every(({ need, copies }) => need === copies);
  return plain && !design.staggered && !design.bypassTime;
}

/** The mean time for which an undetected failure waits, when it is the (n − 1)th in its test interval. */
export function hiddenTime(design: SubsystemDesign, n: number): number {
  const { proofTestCoverage: coverage, proofTestInterval, overhaulInterval, testRepairTime } = design;
  const { partialTestCoverage: partial = 0, partialTestInterval = 0 } = design;
  const tested = partial * partialTestInterval + (coverage - partial) * proofTestInterval;
  return (tested + (1 - coverage) * (overhaulInterval ?? 0)) / n + testRepairTime;
}

export function annexB(design: SubsystemDesign): AnnexB {
  const { dangerousUndetected: du, repairTime, switchover, channels, need } = design;
  const dd = dangerousWhileDetected(design, design);
  const redundant = faultTolerance(design) > 0;
  const beta = redundant ? design.beta : 0;
  const betaDetected = redundant ? design.betaDetected : 0;
  const undetected = (1 - beta) * du;
  const independent = undetected + (1 - betaDetected) * dd;
  const downTime = (n: number, detected: number): number =>
    du + detected > 0 ? (du * hiddenTime(design, n) + detected * repairTime) / (du + detected) : 0;

  const commonCause = beta * du * hiddenTime(design, 2) + betaDetected * dd * repairTime;

  if (switchover !== null) {
    const downTimes = [downTime(2, dd + design.safeDetected), hiddenTime(design, 3)];
    const both = 2 * undetected * (independent + design.safeDetected) * downTimes[0];
    const unswitched = 2 * (1 - switchover) * dd;
    const pfd = both * downTimes[1] + unswitched * downTimes[0] + commonCause;
    return { pfd, pfh: both + unswitched + beta * du, downTimes, undetected, independent, orders: 2, commonCause };
  }

  const downTimes: number[] = [];
  let orders = 1;
  let pfd = 1;
  // Annex B takes a detected failure of the last channel to trip the plant. With an alarm alone it is dangerous too.
  const alarmed = design.onDetection === "alarm";
  let pfh = alarmed ? independent : undetected;
  for (let failed = 0; failed <= channels - need; failed++) {
    downTimes.push(downTime(failed + 2, dd));
    orders *= channels - failed;
    pfd *= independent * downTimes[failed];
    if (failed < channels - need) pfh *= independent * downTimes[failed];
  }
  return {
    pfd: orders * pfd + commonCause,
    pfh: orders * pfh + beta * du + (alarmed ? betaDetected * dd : 0),
    downTimes,
    undetected,
    independent,
    orders,
    commonCause,
  };
}
