import { readDistribution } from "@meantime/model";
import { expect, test } from "vitest";
import { expectAgreement, exponential, simulate, weibull } from "../testing/work";
import { timeDistribution } from "./index";

const gamma = (shape: number, scale: number) => ({ type: "gamma", shape, scale });
const normal = (mean: number, sd: number) => ({ type: "normal", mean, sd });
const sumOf = (...of: unknown[]) => ({ type: "sum", of });
const erlang2 = (x: number) => x - Math.log1p(x);
const erlang3 = (x: number) => x - Math.log(1 + x + (x * x) / 2);
/** By the asymptotic series, which the solver does not use. */
const farNormal = (z: number) =>
  (z * z) / 2 + Math.log(z * Math.sqrt(2 * Math.PI)) - Math.log1p(-1 / z ** 2 + 3 / z ** 4 - 15 / z ** 6);
const uniform = { type: "uniform", min: 0, max: 10 };

const TAILS = {
  gamma: [gamma(3, 10), (t) => erlang3(t / 10), [100, 700, 900, 1e5]],
  "gamma of shape 1/2": [gamma(0.5, 2), (t) => farNormal(Math.sqrt(t)) - Math.LN2, [400, 1e5]],
  normal: [normal(100, 5), (t) => farNormal((t - 100) / 5), [180, 300, 1e4]],
  "normal, cut at zero": [normal(0, 5), (t) => farNormal(t / 5) - Math.LN2, [100, 1e4]],
  lognormal: [{ type: "lognormal", median: 9, sigma: 0.1 }, (t) => farNormal(10 * Math.log(t / 9)), [90, 1e5]],
  min: [{ type: "min", of: [exponential(4), weibull(30, 2)] }, (t) => t / 4 + (t / 30) ** 2, [50, 500, 1e5]],
  mixture: [
    { type: "mixture", of: [exponential(4), gamma(2, 10)], weights: [3, 1] },
    (t) => erlang2(t / 10) + Math.log(4),
    [300, 1e4, 1e6],
  ],
  "a sum of like steps": [sumOf(exponential(10), exponential(10)), (t) => erlang2(t / 10), [90, 130, 400, 1e5]],
  "a sum of three": [
    sumOf(exponential(10), exponential(10), 7, exponential(10)),
    (t) => erlang3((t - 7) / 10),
    [200, 900],
  ],
  "a sum of unlike steps": [sumOf(exponential(10), exponential(2)), (t) => t / 10 - Math.log(1.25), [130, 1e5]],
  "a sum of normals": [sumOf(normal(100, 3), normal(100, 4)), (t) => farNormal((t - 200) / 5), [300, 900]],
  "a sum that ends": [sumOf(uniform, uniform), (t) => -Math.log((20 - t) ** 2 / 200), [19.9, 19.9999]],
  "a sum with a listed step": [
    sumOf(exponential(10), { type: "empirical", values: [0, 20] }),
    (t) => t / 10 - Math.log((1 + Math.exp(2)) / 2),
    [150, 1e4],
  ],
};

test.each(Object.entries(TAILS))("%s keeps its hazard far past its last quantile", (_, [raw, hazard, times]) => {
  const { cumulativeHazard, timeAtHazard } = timeDistribution(readDistribution(raw));
  for (const time of times) {
    expect(cumulativeHazard(time) / hazard(time)).toBeCloseTo(1, 6);
    expect(timeAtHazard(hazard(time)) / time).toBeCloseTo(1, 6);
  }
});

test.each(["gamma", "min", "mixture", "a sum of like steps"])("minimal repair of %s fails H(T) times", (name) => {
  const [life, hazard] = TAILS[name];
  const horizon = name === "min" ? 800 : 9000;
  const work = simulate({ horizon, items: [{ id: "a", life, repair: 0, restoration: 0 }] }, 32);
  expectAgreement(work.items[0].failures, hazard(horizon));
});
