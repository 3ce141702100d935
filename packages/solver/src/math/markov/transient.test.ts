import fc from "fast-check";
import { expect, test } from "vitest";
import { ChainTooHard, chainOf, startTransient, transient } from ".";
import { squaring } from "./squaring";
import { uniformization } from "./uniformization";

const unit = (failure, repair) => chainOf(2, [0, 1], [1, 0], [failure, repair]);

test.each([
  [1e-3, 0.1, 100, 0],
  [1e-3, 0.1, 1e4, 1e-4],
  [1e-12, 3600, 1e6, 1e-5],
  [1e-9, 1e6, 1e7, -1e-7],
])("a unit that fails at %d and is repaired at %d follows its closed form", (failure, repair, time, discount) => {
  const speed = failure + repair;
  const area = (rate) => (rate === 0 ? time : -Math.expm1(-rate * time) / rate);
  const solution = transient(unit(failure, repair), [1, 0], [time / 3, time], { discount });
  const share = failure / speed;
  expect(solution.probabilities[1] / (share * -Math.expm1(-speed * time))).toBeCloseTo(1, 11);
  expect(solution.hours[1] / (share * (time - area(speed)))).toBeCloseTo(1, 11);
  expect(solution.discountedHours[1] / (share * (area(discount) - area(discount + speed)))).toBeCloseTo(1, 11);
  expect(solution.error).toBeLessThan(1e-9);
});

test("squaring and uniformization agree on random chains", () => {
  const transition = fc.tuple(fc.nat(5), fc.nat(5), fc.integer({ min: -8, max: 1 }));
  fc.assert(
    fc.property(fc.array(transition, { maxLength: 15 }), (list) => {
      const chain = chainOf(
        6,
        list.map((t) => t[0]),
        list.map((t) => t[1]),
        list.map((t) => 10 ** t[2]),
      );
      const [a, b] = [squaring, uniformization].map((method) => {
        const solution = startTransient([1, 0, 0, 0, 0, 0], 0.01);
        method(chain, 0.01, 1e-80).advance(solution, 77.7);
        return [...solution.probabilities, ...solution.hours, ...solution.discountedHours];
      });
      a.forEach((value, index) => {
        expect(value).toBeGreaterThanOrEqual(0);
        expect(Math.abs(value - b[index])).toBeLessThanOrEqual(1e-10 * value + 1e-70);
      });
    }),
    { seed: 1 },
  );
});

test("a chain beyond the budget is refused", () => {
  expect(() => transient(unit(1, 1), [1, 0], [1e6], { budget: 10 })).toThrow(ChainTooHard);
});
