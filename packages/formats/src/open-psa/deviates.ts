import type { JsonObject } from "@meantime/model";
import { exp, log } from "@meantime/model";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import { type Element, refuse } from "./xml";

/** A deviate's mean, which is its point value, and its distribution as a study writes it. */
export function deviateOf(element: Element, numbers: number[]): [mean: number, uncertainty: JsonObject] {
  const { tag } = element;
  const [a, b, level] = numbers;
  const expect = (holds: boolean, what: string): void => {
    if (!holds) refuse(element, `<${tag}> takes ${what}.`);
  };
  if (tag === "histogram") {
    const edges = [a, ...numbers.filter((_, index) => index % 2 === 1)];
    const weights = numbers.filter((_, index) => index > 0 && index % 2 === 0);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    expect(edges.length === weights.length + 1 && total > 0, "a lower bound, and bins of an upper bound and a weight");
    const mean = weights.reduce((sum, weight, bin) => sum + (weight * (edges[bin] + edges[bin + 1])) / 2, 0) / total;
    return [
      mean,
      {
        type: "mixture",
        weights,
        of: weights.map((_, bin) => ({ type: "uniform", min: edges[bin], max: edges[bin + 1] })),
      },
    ];
  }
  if (tag === "lognormal-deviate" && numbers.length === 3) {
    expect(
      a > 0 && b >= 1 && level > 0.5 && level < 1,
      "a positive mean, an error factor of 1 or more, and a level between 0.5 and 1",
    );
    const sigma = log(b) / (-Math.SQRT2 * erfcinv(2 * level));
    return [a, { type: "lognormal", median: a * exp((-sigma * sigma) / 2), sigma }];
  }
  expect(numbers.length === 2, "two arguments");
  if (tag === "lognormal-deviate") return [exp(a + (b * b) / 2), { type: "lognormal", median: exp(a), sigma: b }];
  if (tag === "uniform-deviate") return [(a + b) / 2, { type: "uniform", min: a, max: b }];
  return tag === "gamma-deviate"
    ? [a * b, { type: "gamma", shape: a, scale: b }]
    : [a, { type: "normal", mean: a, sd: b }];
}
