import { exp, pow } from "../elementary";
import { addScaled, type Chain, fastestExit } from "./chain";
import type { Stepper, TransientSolution } from "./transient";

/** Jumps expected in one stride. Below this exp(−mean) does not underflow and the weights keep their digits. */
const STRIDE = 600;

/** Poisson probabilities from 0 up to where the rest is below `tolerance`, and at least `least` of them. */
function poisson(mean: number, tolerance: number, least = 0): number[] {
  const weights = [exp(-mean)];
  for (let k = 1; k <= least || k < mean + 2 || (weights[k - 1] * k) / (k - mean) > tolerance; k++)
    weights.push((weights[k - 1] * mean) / k);
  return weights;
}

/** The discounted time, out of `duration`, that is spent between jump k and jump k + 1. */
function dwellings(speed: number, discount: number, duration: number, tolerance: number, count: number): number[] {
  const weights = poisson((speed + discount) * duration, tolerance, count);
  let beyond = 0;
  for (let k = weights.length - 1; k >= 0; k--) {
    const own = weights[k];
    weights[k] = (beyond * pow(speed / (speed + discount), k)) / (speed + discount);
    beyond += own;
  }
  return weights;
}

export function uniformSpeed(chain: Chain, discount: number): number {
  return Math.max(fastestExit(chain), 2 * Math.abs(discount)) || 1e-100;
}

/** About how many operations uniformization needs for `steps` equal steps up to `horizon`. */
export function uniformizationCost(chain: Chain, horizon: number, steps: number, tolerance: number): number {
  const jumps = fastestExit(chain) * horizon;
  const strides = Math.max(steps, jumps / STRIDE);
  return strides * poisson(jumps / strides, tolerance).length * (chain.target.length + 4 * chain.size);
}

/** Jensen's method. It only adds and multiplies positive numbers, so small probabilities keep their digits. */
export function uniformization(chain: Chain, discount: number, tolerance: number): Stepper {
  const { size, start, target } = chain;
  const speed = uniformSpeed(chain, discount);
  const move = chain.rate.map((rate) => rate / speed);
  const stay = chain.exit.map((rate) => (speed - rate) / speed);
  let now = new Float64Array(size);
  let next = new Float64Array(size);

  function jump(): void {
    const from = now;
    const to = next;
    for (let state = 0; state < size; state++) to[state] = from[state] * stay[state];
    for (let state = 0; state < size; state++) {
      const mass = from[state];
      // Denormal numbers are slow, and far below the error that is stated.
      if (mass < 1e-290) continue;
      for (let slot = start[state], end = start[state + 1]; slot < end; slot++) to[target[slot]] += mass * move[slot];
    }
    now = to;
    next = from;
  }

  function stride(solution: TransientSolution, duration: number): void {
    const weights = poisson(speed * duration, tolerance, 2);
    const plain = dwellings(speed, 0, duration, tolerance, weights.length);
    const discounted = discount === 0 ? [] : dwellings(speed, discount, duration, tolerance, weights.length);
    const factor = exp(-discount * solution.time);
    now.set(solution.probabilities);
    solution.probabilities.fill(0);
    weights.forEach((weight, k) => {
      if (k > 0) jump();
      addScaled(solution.probabilities, weight, now);
      addScaled(solution.hours, plain[k], now);
      if (discount !== 0) addScaled(solution.discountedHours, factor * discounted[k], now);
    });
    solution.time += duration;
    solution.error += tolerance + 4 * Number.EPSILON * weights.length;
  }

  return {
    method: "uniformization",
    advance(solution: TransientSolution, duration: number): void {
      const strides = Math.ceil((speed * duration) / STRIDE);
      for (let done = 0; done < strides; done++) stride(solution, duration / strides);
    },
  };
}
