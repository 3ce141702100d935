import { devicePlaces, formatPath, HOURS } from "@meantime/model";
import { formatNumber } from "../format";
import { itemPath, quoted, subsystemName, subsystemPath } from "./places";
import type { Observation, Rule } from "./rule";

/** Per hour. A mode may be a sliver of a small part, while a channel or a spare is a whole piece of equipment. */
const USUAL = { mode: [1e-14, 1e-2], item: [1e-12, 1e-2], channel: [1e-10, 1e-3], equipment: [1e-10, 1e-2] } as const;

function* ifImplausible(
  rate: number | undefined,
  kind: keyof typeof USUAL,
  place: () => [path: string, name: string],
): Generator<Observation> {
  const [least, most] = USUAL[kind];
  if (!rate || (rate >= least && rate < most)) return;
  const [path, name] = place();
  const meaning =
    rate < least
      ? `one failure in ${formatNumber(1 / rate / HOURS.year, 2)} years. A rate per hour may have been given as FIT or FPMH.`
      : `one failure every ${formatNumber(1 / rate, 2)} h. A bare number is per hour: a unit such as /y, FPMH or FIT may be missing.`;
  yield {
    severity: "warning",
    path,
    message: `The rate of ${name}, ${formatNumber(rate)} /h, means ${meaning}`,
    inputs: rate,
  };
}

/** A stated failure rate lies in the range that real equipment has. */
export const implausibleRate: Rule = {
  id: "implausible-rate",
  title: "Rate's unit is probably wrong",
  *check({ model }) {
    for (const item of model.items) {
      yield* ifImplausible(item.rate, "item", () => [itemPath(item, "rate"), quoted(item)]);
      for (const mode of item.modes)
        yield* ifImplausible(mode.rate, "mode", () => [
          itemPath(item, "modes", mode.id, "rate"),
          `the mode ${quoted(mode)} of ${quoted(item)}`,
        ]);
    }
    for (const whole of model.safetyFunctions) {
      for (const part of whole.subsystems) {
        for (const { device, steps } of devicePlaces(part).flat()) {
          const [largest] = Object.entries(device.rates ?? {}).sort(([, a], [, b]) => b - a);
          yield* ifImplausible(largest?.[1], "channel", () => [
            subsystemPath(whole, part, ...steps, "rates", largest[0]),
            subsystemName(whole, device),
          ]);
        }
      }
    }
    for (const calculation of model.calculations) {
      if (!("rate" in calculation)) continue;
      yield* ifImplausible(calculation.rate, "equipment", () => [
        formatPath(["model", "calculations", calculation.id, "rate"]),
        quoted(calculation),
      ]);
    }
  },
};
