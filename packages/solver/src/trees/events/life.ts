import type { TimeDistribution } from "../../distributions";
import { increasingRoot } from "../../math/root";

/** The time to an event that is never undone. Its age counts from time 0. */
export interface Life {
  /** Per hour, if it does not age. */
  rate?: number;
  /** The cumulative hazard. */
  hazardAt(age: number): number;
  /** The least age whose cumulative hazard reaches this. */
  ageAt(hazard: number): number;
}

/** One way to fail, whose hazard counts `weight` times: for several copies, or a share of the failures. */
export interface Risk {
  distribution: TimeDistribution;
  weight: number;
  /** The age at time 0. */
  age: number;
}

export function constantRateLife(rate: number): Life {
  return { rate, hazardAt: (age) => (rate === 0 ? 0 : rate * age), ageAt: (hazard) => hazard / rate };
}

/** Competing risks: their cumulative hazards add, so the whole reaches a hazard no later than any one does alone. */
export function competingRisks(risks: Risk[]): Life {
  const survived = risks.map(({ distribution, age }) => (age > 0 ? distribution.cumulativeHazard(age) : 0));
  const hazardAt = (time: number): number =>
    risks.reduce(
      (total, { distribution, weight, age }, index) =>
        total + weight * (distribution.cumulativeHazard(age + time) - survived[index]),
      0,
    );
  const firstToReach = (hazard: number): number =>
    risks.reduce(
      (least, { distribution, weight, age }, index) =>
        Math.min(least, Math.max(0, distribution.timeAtHazard(survived[index] + hazard / weight) - age)),
      Infinity,
    );
  return {
    hazardAt,
    ageAt(hazard) {
      const latest = firstToReach(hazard);
      if (risks.length === 1 || latest === Infinity) return latest;
      return increasingRoot((time) => hazardAt(time) - hazard, firstToReach(hazard / risks.length), latest);
    },
  };
}

/** The failures that make up a share of a life's hazard. */
export function shareOfLife(life: Life, share: number): Life {
  if (life.rate !== undefined || share === 0) return constantRateLife(share * (life.rate ?? 0));
  return { hazardAt: (age) => share * life.hazardAt(age), ageAt: (hazard) => life.ageAt(hazard / share) };
}
