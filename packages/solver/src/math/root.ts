/** Where an increasing function crosses zero in [low, high], by the Illinois method with bisection as a guard. */
export function increasingRoot(f: (x: number) => number, from: number, to: number): number {
  let low = from;
  let high = to;
  let below = f(from);
  let above = f(to);
  if (below >= 0) return low;
  let side = 0;
  for (let step = 0; step < 300 && high - low > 1e-14 * Math.abs(high); step++) {
    let x = low - (below * (high - low)) / (above - below);
    if (step % 4 === 3 || !(x > low && x < high)) x = (low + high) / 2;
    const value = f(x);
    if (value === 0) return x;
    if (value < 0) {
      if (side < 0) above /= 2;
      low = x;
      below = value;
      side = -1;
    } else {
      if (side > 0) below /= 2;
      high = x;
      above = value;
      side = 1;
    }
  }
  return high;
}
