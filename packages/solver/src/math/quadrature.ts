// Gauss-Kronrod 7/15 on [-1, 1]: nodes from the edge inward, every second one a Gauss node.
const NODES = [
  0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945, 0.5860872354676911,
  0.4058451513773972, 0.20778495500789848, 0,
];
const KRONROD = [
  0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592, 0.1690047266392679,
  0.19035057806478542, 0.20443294007529889, 0.20948214108472782,
];
const GAUSS = [0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694];

/** The 15 nodes in ascending order, with their weights in both rules. */
export const gaussKronrodRule = Array.from({ length: 15 }, (_, place) => {
  const index = Math.min(place, 14 - place);
  return { node: Math.sign(place - 7) * NODES[index], kronrod: KRONROD[index], gauss: GAUSS[index] };
});

/** Calls `visit` with the 15 Kronrod nodes of [from, to] and their weights. */
export function kronrodNodes(from: number, to: number, visit: (at: number, weight: number) => void): void {
  const half = (to - from) / 2;
  NODES.forEach((node, index) => {
    visit(from + half * (1 - node), half * KRONROD[index]);
    if (node > 0) visit(from + half * (1 + node), half * KRONROD[index]);
  });
}

/** Adaptive Gauss-Kronrod quadrature, to an absolute `tolerance`. Split at jumps before calling it. */
export function integrate(f: (x: number) => number, from: number, to: number, tolerance: number, depth = 24): number {
  const half = (to - from) / 2;
  const middle = from + half;
  let fine = 0;
  let coarse = 0;
  for (let index = 0; index < 8; index++) {
    const offset = half * NODES[index];
    const sum = index === 7 ? f(middle) : f(middle - offset) + f(middle + offset);
    fine += sum * KRONROD[index];
    coarse += sum * GAUSS[index];
  }
  const error = Math.abs(fine - coarse) * half;
  if (!(error > tolerance + 1e-11 * Math.abs(fine * half)) || depth === 0) return fine * half;
  return integrate(f, from, middle, tolerance, depth - 1) + integrate(f, middle, to, tolerance, depth - 1);
}

/** The integral over [from, to], split at those of the sorted `knots` that lie inside. */
export function integrateOver(
  f: (x: number) => number,
  from: number,
  to: number,
  knots: readonly number[],
  tolerance: number,
): number {
  let total = 0;
  let start = from;
  for (const knot of knots) {
    if (knot <= start || knot >= to) continue;
    total += integrate(f, start, knot, tolerance);
    start = knot;
  }
  return total + integrate(f, start, to, tolerance);
}
