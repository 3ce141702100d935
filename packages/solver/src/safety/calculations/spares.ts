import { formatPath, StudyError } from "@meantime/model";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import gammainc from "@stdlib/math-base-special-gammainc";
import { expm1, log, pow, square } from "../../math/elementary";
import type { CalculationFigures, Inputs, Point, Stock } from "./result";

const MOST_FAILURES = 1e9;

/** The Poisson probability of more demands than there are spares. */
function shortage(stock: number, mean: number): number {
  return mean === 0 ? 0 : gammainc(mean, stock + 1);
}

function stockFor(mean: number, risk: number): Stock {
  const z = Math.SQRT2 * erfcinv(2 * risk);
  let short = -1;
  let enough = Math.ceil(mean + 40 * Math.sqrt(mean) + 200);
  while (enough - short > 1) {
    const middle = Math.floor((short + enough) / 2);
    if (shortage(middle, mean) <= risk) enough = middle;
    else short = middle;
  }
  return { exact: enough, normalApproximation: Math.ceil(square(z / 2 + Math.sqrt((z * z) / 4 + mean))) };
}

export function spares({
  id,
  rate,
  systems,
  period,
  confidence,
  stock,
}: Inputs<"spares">): CalculationFigures["spares"] {
  const expectedFailures = systems * rate * period;
  if (expectedFailures > MOST_FAILURES) {
    const path = formatPath(["model", "calculations", id, "rate"]);
    throw new StudyError([
      { path, message: `More than ${MOST_FAILURES} failures are expected.`, fix: "Check the rate's unit." },
    ]);
  }
  const perSite = stockFor(rate * period, -expm1(log(confidence) / systems));
  return {
    expectedFailures,
    central: stockFor(expectedFailures, 1 - confidence),
    perSite,
    allSites: { exact: systems * perSite.exact, normalApproximation: systems * perSite.normalApproximation },
    adequacy:
      stock === undefined ? null : expectedFailures === 0 ? 1 : gammainc(expectedFailures, stock + 1, true, true),
  };
}

/** The probability that no site runs short, by the spares bought in all. */
export function adequacyCurves(inputs: Inputs<"spares">): { central: Point[]; perSite: Point[] } {
  const { rate, period, systems, stock = 0 } = inputs;
  const most = Math.max(stock, spares(inputs).allSites.exact) + systems;
  const curve = (stores: number): Point[] => {
    const step = Math.ceil(most / stores / 200);
    return Array.from({ length: Math.floor(most / stores / step) + 1 }, (_, n) => [
      n * step * stores,
      pow(1 - shortage(n * step, (rate * period * systems) / stores), stores),
    ]);
  };
  return { central: curve(1), perSite: curve(systems) };
}
