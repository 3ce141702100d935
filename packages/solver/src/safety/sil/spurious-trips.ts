// The spurious trip rate to first order, after Lundteigen and Rausand, "Spurious activation of safety instrumented
// systems" (2008): a trip needs M channels that vote for it at once, or their common cause.
import { binomial } from "../../math/binomial";
import { kronrodNodes } from "../../math/quadrature";
import { sum } from "../../math/sorted";
import { geometricMean, layoutOf, pooled } from "./design";
import type { ElementDesign, SubsystemDesign } from "./result";

interface SpuriousTrips {
  rate: number;
  /** The first channel's rate of voting to trip without the common cause, and the common cause's rate. */
  independent: number;
  common: number;
  /** The mean over the test interval of the probability that M − 1 given like channels already vote to trip. */
  waiting: number;
}

/** Rates of voting to trip: a detected failure lasts until its repair, and an undetected one until the proof test. */
interface Voter {
  detected: number;
  undetected: number;
}

/** How often one more voter joins `need` − 1 others. */
function tripRate(design: SubsystemDesign, voters: Voter[], need: number): number {
  if (need === 1) return sum(voters.map(({ detected, undetected }) => detected + undetected));
  let mean = 0;
  kronrodNodes(0, 1, (share, weight) => {
    // The sums, over sets of j voters, of the chance that they all vote; and of that times the rate of one more.
    const voting = Array.from({ length: need }, (_, count): number => (count === 0 ? 1 : 0));
    const joining = voting.map(() => 0);
    for (const { detected, undetected } of voters) {
      const votes =
        detected * design.repairTime + undetected * (design.testRepairTime + share * design.proofTestInterval);
      for (let count = need - 1; count >= 0; count--) {
        joining[count] += (detected + undetected) * voting[count] + (joining[count - 1] ?? 0) * votes;
        voting[count] += (voting[count - 1] ?? 0) * votes;
      }
    }
    mean += weight * joining[need - 1];
  });
  return mean;
}

export function spuriousTrips(design: SubsystemDesign): SpuriousTrips {
  const { channels, need, repairTime } = design;
  const layout = layoutOf(design);
  const switched = design.switchover !== null;
  const several = channels > 1 || layout[0].some(({ copies }) => copies > 1);
  const beta = several ? design.beta : 0;
  const betaDetected = several ? design.betaDetected : 0;
  const detectedOf = (rates: ElementDesign): number =>
    rates.safeDetected + (switched || design.onDetection === "trip" ? rates.dangerousDetected : 0);
  const channelVoter = (elements: ElementDesign[]): Voter => {
    const channel = { detected: 0, undetected: 0 };
    for (const element of elements) {
      const copy = {
        detected: (1 - betaDetected) * detectedOf(element),
        undetected: (1 - beta) * element.safeUndetected,
      };
      if (element.need > 1) {
        channel.undetected += tripRate(design, new Array<Voter>(element.copies).fill(copy), element.need);
      } else {
        channel.detected += element.copies * copy.detected;
        channel.undetected += element.copies * copy.undetected;
      }
    }
    return channel;
  };
  const kinds = layout.map(channelVoter);
  const voters = Array.from({ length: channels }, (_, index) => kinds[index] ?? kinds[0]);
  const totals = layout.map(pooled);
  const common =
    beta * geometricMean(totals.map(({ safeUndetected }) => safeUndetected)) +
    betaDetected * geometricMean(totals.map(detectedOf));
  if (switched) {
    // One undetected safe failure trips 1oo2D, and so do two detected failures of any kind.
    const [a, b] = voters;
    const waiting = b.detected * repairTime;
    const rate = a.undetected + b.undetected + 2 * a.detected * waiting + common;
    return { rate, independent: a.detected, common, waiting };
  }
  const alone = tripRate(design, voters, need);
  const independent = voters[0].detected + voters[0].undetected;
  const waiting = independent > 0 ? alone / (need * binomial(channels, need) * independent) : 0;
  return { rate: alone + common, independent, common, waiting };
}
