import { cos, exp, pow } from "../../../math/elementary";
import { presentHours } from "../../system/system";

/** For each Chebyshev point of [-1, 1], in ascending order, the coefficients of its Lagrange polynomial. */
interface Basis {
  points: number[];
  coefficients: number[][];
}

const bases = new Map<number, Basis>();

function basisOf(order: number): Basis {
  let basis = bases.get(order);
  if (!basis) {
    const angles = Array.from({ length: order }, (_, point) => (Math.PI * (order - point - 0.5)) / order);
    basis = {
      points: angles.map((angle) => cos(angle)),
      coefficients: angles.map((angle) =>
        angles.map((_, degree) => ((degree === 0 ? 1 : 2) * cos(degree * angle)) / order),
      ),
    };
    bases.set(order, basis);
  }
  return basis;
}

/** Adds `sign` times an antiderivative of each Chebyshev polynomial at x. */
function addAntiderivatives(into: number[], x: number, sign: number): void {
  into[0] += sign * x;
  into[1] += (sign * x * x) / 2;
  let lower = x;
  let own = 2 * x * x - 1;
  for (let degree = 2; degree < into.length; degree++) {
    const higher = 2 * x * own - lower;
    into[degree] += (sign * (higher / (degree + 1) - lower / (degree - 1))) / 2;
    lower = own;
    own = higher;
  }
}

/**
 * A stretch of time over which probabilities change smoothly, so that the polynomial through their values at `times`
 * stands for them (Fejér's first rule). Any part of it can then be integrated, such as one hour of a demand profile.
 * With a single time, the value given is the mean over the stretch.
 */
export class Panel {
  readonly times: number[];
  /** After `weigh`, what each value counts for: in hours, and in hours at their present value. */
  readonly hours: number[];
  readonly presentHours: number[];
  private readonly discounts: number[];

  constructor(
    readonly from: number,
    readonly to: number,
    protected readonly discount: number,
    order = 1,
  ) {
    this.times = order === 1 ? [(from + to) / 2] : basisOf(order).points.map((x) => (from + to + x * (to - from)) / 2);
    this.hours = this.times.slice();
    this.presentHours = this.times.slice();
    this.discounts = order === 1 ? [] : this.times.map((time) => exp(-discount * time));
  }

  /** Sets the weights for the integral over a part of the panel. */
  weigh(from = this.from, to = this.to): void {
    const order = this.times.length;
    if (order === 1) {
      this.hours[0] = to - from;
      this.presentHours[0] = presentHours(this.discount, from, to);
      return;
    }
    const half = (this.to - this.from) / 2;
    const integrals = new Array<number>(order).fill(0);
    addAntiderivatives(integrals, (to - this.from) / half - 1, half);
    addAntiderivatives(integrals, (from - this.from) / half - 1, -half);
    const { coefficients } = basisOf(order);
    for (let point = 0; point < order; point++) {
      let hours = 0;
      for (let degree = 0; degree < order; degree++) hours += coefficients[point][degree] * integrals[degree];
      this.hours[point] = hours;
      this.presentHours[point] = hours * this.discounts[point];
    }
  }
}

/** A stretch over which a mean is known, and the slope is taken from the mean over the stretch before it. */
export class SlopingPanel extends Panel {
  constructor(from: number, to: number, discount: number, earlierMiddle: number) {
    super(from, to, discount);
    this.times.unshift(earlierMiddle);
  }

  override weigh(from = this.from, to = this.to): void {
    const [earlier, middle] = this.times;
    const beyond = ((from + to) / 2 - middle) / (middle - earlier);
    const present = presentHours(this.discount, from, to);
    for (const [point, share] of [-beyond, 1 + beyond].entries()) {
      this.hours[point] = share * (to - from);
      this.presentHours[point] = share * present;
    }
  }
}

/** Sums of exponentials, none faster than `fastest`, that have all died away by `settled`. */
interface Decay {
  fastest: number;
  settled: number;
}

/** Panels that grow from zero by a ratio of 2, whose square root is taken `level` times, to follow such a decay. */
export function growingPanels(
  { horizon, discount }: { horizon: number; discount: number },
  { fastest, settled }: Decay,
  level: number,
  order: number,
): Panel[] {
  const growth = pow(2, pow(0.5, level));
  const panels: Panel[] = [];
  let from = 0;
  for (let to = (growth - 1) / (fastest + Math.abs(discount)); from < Math.min(horizon, settled); to *= growth) {
    panels.push(new Panel(from, Math.min(to, horizon), discount, order));
    from = to;
  }
  return from < horizon ? [...panels, new Panel(from, horizon, discount)] : panels;
}
