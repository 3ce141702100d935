import { exp, expm1, pow } from "../../math/elementary";
import { kronrodNodes } from "../../math/quadrature";
import { sum } from "../../math/sorted";
import type { Independent } from "./components";
import { Tally } from "./tally";

/**
 * With constant rates λ and μ a component is down with probability λ/(λ+μ)·(1 − e^−(λ+μ)t).
 * The integrals of the resulting sums of exponentials are taken to rounding error on panels that grow from zero.
 */
export function closedForm(independent: Independent, level: number): Float64Array {
  const { components, system } = independent;
  const tally = new Tally(independent);
  const failure = components.map(({ cycle }) => sum(cycle.rates ?? []));
  const repair = components.map(({ cycle }) => cycle.repairRate ?? 0);
  const setState = (time: number): void => {
    for (let index = 0; index < components.length; index++) {
      const total = failure[index] + repair[index];
      tally.down[index] = total === 0 ? 0 : (-failure[index] * expm1(-total * time)) / total;
      tally.up[index] = total === 0 ? 1 : (repair[index] + failure[index] * exp(-total * time)) / total;
    }
  };
  const exposure = new Float64Array(components.length);
  const presentExposure = new Float64Array(components.length);
  const fastest = sum(failure) + sum(repair) + Math.abs(system.discount);
  const growth = pow(2, pow(0.5, level));
  for (let from = 0, to = (growth - 1) / fastest; from < system.horizon; from = to, to *= growth) {
    kronrodNodes(from, Math.min(to, system.horizon), (time, hours) => {
      const present = hours * exp(-system.discount * time);
      setState(time);
      tally.addTime(hours, present);
      tally.ageing().forEach((ageing, index) => {
        exposure[index] += hours * ageing * tally.up[index];
        presentExposure[index] += present * ageing * tally.up[index];
      });
    });
  }
  for (const [index, { cycle }] of components.entries()) {
    for (const [cause, rate] of (cycle.rates ?? []).entries())
      tally.addFailures(index, cause, rate * exposure[index], rate * presentExposure[index]);
  }
  return tally.finish(setState);
}
