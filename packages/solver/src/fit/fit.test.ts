import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { timeDistribution } from "../distributions";
import { distributionOf, fitLives } from "./fit";
import { fitFamily } from "./likelihood";

const failed = (time: number, count = 1) => ({ lower: time, upper: time, count });
const suspended = (time: number, count = 1) => ({ lower: time, upper: null, count });
const of = (type: string, lives) => fitLives(lives).fits.find(({ id }) => id === type);
const warned = (lives) => fitLives(lives).warnings.map(({ id }) => id);
const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

const TRUTHS = [
  { type: "exponential", rate: 0.002 },
  { type: "weibull", scale: 500, shape: 2.5, location: 0 },
  { type: "lognormal", median: 400, sigma: 0.7 },
  { type: "normal", mean: 400, sd: 150 },
  { type: "gamma", shape: 3, scale: 150 },
];

/** A third are only inspected, every 150 h; all are suspended at some time. */
function sample(truth, count: number, random: () => number) {
  return Array.from({ length: count }, (_, unit) => {
    const [time, end] = [timeDistribution(truth).quantile(random()), 150 * Math.ceil(8 * random())];
    if (time > end) return suspended(end);
    return unit % 3 > 0
      ? failed(time)
      : { lower: 150 * Math.floor(time / 150), upper: 150 * Math.ceil(time / 150), count: 1 };
  });
}

/** The Weibull's shape by bisection on its profile score. */
function profileShape(lives) {
  const total = (power: number, shape: number) =>
    lives.reduce((sum, { lower, count }) => sum + count * lower ** shape * Math.log(lower) ** power, 0);
  const centre = mean(lives.filter(({ upper }) => upper).map(({ lower }) => Math.log(lower)));
  let [low, high] = [0.01, 60];
  while (high - low > 1e-13) {
    const shape = (low + high) / 2;
    if (total(1, shape) / total(0, shape) - 1 / shape > centre) high = shape;
    else low = shape;
  }
  return low;
}

describe("maximum likelihood", () => {
  test("agrees with the closed forms", () => {
    const times = [3, 7, 8, 15, 40];
    const logs = times.map(Math.log);
    const { median, sigma, parameters } = of(
      "lognormal",
      times.map((time) => failed(time)),
    );
    expect(Math.log(median)).toBeCloseTo(mean(logs), 8);
    expect(sigma).toBeCloseTo(Math.sqrt(mean(logs.map((log) => (log - mean(logs)) ** 2))), 8);
    expect(parameters[0].logError).toBeCloseTo(sigma / Math.sqrt(5), 5);
    const { rate, logLikelihood, aicc } = of("exponential", [...times.map((time) => failed(time)), suspended(9, 3)]);
    expect(rate).toBeCloseTo(0.05, 10);
    expect(logLikelihood).toBeCloseTo(5 * Math.log(0.05) - 5, 10);
    expect(aicc).toBeCloseTo(2 - 2 * logLikelihood + 4 / 6, 10);
  });

  test("finds the Weibull's peak at any scale, shape and share of suspensions", () => {
    const random = seedrandom("hard");
    for (let round = 0; round < 200; round++) {
      const [shape, scale, failures] = [0.1 * 100 ** random(), 10 ** (8 * random() - 4), 3 + Math.floor(20 * random())];
      const survivors = Math.floor(10 ** (6 * random()));
      let hazard = 0;
      const times = Array.from({ length: failures }, (_, index) => {
        hazard -= Math.log(random()) / (survivors + failures - index);
        return hazard ** (1 / shape);
      });
      const lives = (unit: number) => [
        ...times.map((time) => failed((unit * time) / times.at(-1))),
        suspended(1.1 * unit, survivors),
      ];
      expect(of("weibull", lives(scale)).shape / profileShape(lives(1)), `round ${round}`).toBeCloseTo(1, 6);
    }
  });

  test.each(TRUTHS)("$type: the likelihood is that of the law which a study would use, and is at its peak", (truth) => {
    const lives = sample(truth, 60, seedrandom(truth.type));
    const likelihood = (distribution) => {
      const { cdf, survival } = timeDistribution(distribution);
      const chance = ({ lower, upper }) =>
        upper === null
          ? survival(lower)
          : upper > lower
            ? cdf(upper) - cdf(lower)
            : (cdf(upper + 1e-3) - cdf(upper - 1e-3)) / 2e-3;
      return lives.reduce((sum, life) => sum + Math.log(chance(life)), 0);
    };
    const fit = of(truth.type, lives);
    expect(likelihood(distributionOf(fit))).toBeCloseTo(fit.logLikelihood, 5);
    for (const { id, value } of fit.parameters) {
      for (const factor of [0.998, 1.002])
        expect(likelihood({ ...distributionOf(fit), [id]: value * factor })).toBeLessThan(fit.logLikelihood);
    }
  });

  test.each(TRUTHS)("$type: 95% intervals cover the truth, with right, interval and left censoring", (truth) => {
    const random = seedrandom(`cover ${truth.type}`);
    const rounds = 150;
    const covered = Array.from({ length: rounds }, () =>
      fitFamily(truth.type, sample(truth, 80, random)).parameters.map(({ id, lower, upper }) =>
        Number(lower < truth[id] && truth[id] < upper),
      ),
    );
    for (const index of covered[0].keys())
      expect(Math.abs(mean(covered.map((one) => one[index])) - 0.95)).toBeLessThan(
        3 * Math.sqrt((0.95 * 0.05) / rounds),
      );
  });

  test("with many data, in classes, AICc picks the true family and the estimate hardly moves", () => {
    const lives = sample(TRUTHS[1], 15_000, seedrandom("many"));
    const { best, fits } = fitLives(lives);
    expect(best).toBe("weibull");
    expect(warned(lives)).toEqual(["classified"]);
    expect(fits[0].shape / fitFamily("weibull", lives).shape).toBeCloseTo(1, 4);
  });
});

describe("without a distribution", () => {
  const lives = [suspended(6), failed(6, 3), failed(7), suspended(9), failed(10), suspended(20, 14)];

  test("Kaplan-Meier, worked by hand", () => {
    const [first, second, third] = fitLives(lives).survival;
    expect([first, second, third].map(({ survival }) => survival)).toEqual(
      [18 / 21, (18 / 21) * (16 / 17), (18 / 21) * (16 / 17) * (14 / 15)].map((share) => expect.closeTo(share, 12)),
    );
    expect([first.lower, first.upper]).toEqual([expect.closeTo(0.62, 3), expect.closeTo(0.952, 3)]);
  });

  test("Turnbull's estimate is the same for intervals that are too short to matter", () => {
    const blurred = lives.map((life) => (life.upper ? { ...life, lower: life.lower - 0.1 } : life));
    expect(fitLives(blurred).survival.map(({ survival }) => survival)).toEqual(
      fitLives(lives).survival.map(({ survival }) => expect.closeTo(survival, 6)),
    );
  });
});

describe("thin data", () => {
  test("nothing failed: only a bound on the rate", () => {
    const { fits, rate } = fitLives([suspended(1000, 10)]);
    expect(fits).toEqual([]);
    expect(rate.upper * 10_000).toBeCloseTo(-Math.log(0.05), 9);
  });

  test("few, identical or unbounded data are said to be so, and give no spurious fit", () => {
    expect(warned([failed(5), failed(9), failed(20)])).toContain("few-failures");
    expect(warned([failed(3, 50), failed(1), failed(8)])).toContain("identical-times");
    expect(fitLives([failed(3, 50)]).fits.map(({ id }) => id)).toEqual(["exponential"]);
    expect(fitLives([{ lower: 0, upper: 5, count: 9 }]).fits).toEqual([]);
    expect(() => fitLives([failed(Number.NaN)])).toThrow(/times in order/);
  });
});
