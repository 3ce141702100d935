import { formatPath, type Model, type Subject } from "@meantime/model";
import { type Estimate, Z95 } from "../../estimate";
import { formatNumber } from "../../format";
import type { OptionResult } from "../../result";
import { quoted } from "../places";
import type { Observation, Rule } from "../rule";

/** Techniques make different simplifications, which may account for this much. */
const TOLERANCE = 0.1;

/** The other technique's mean unavailability, with what it is called and what may set it apart. */
function counterpart(
  subject: Subject,
  { work, safetyFunctions, markovChains }: OptionResult,
): [Estimate, string, string] | undefined {
  if (subject.type === "structure") {
    if (!work) return undefined;
    const { value, error } = work.negativeHours;
    const apart =
      "The block diagram also has standby, crews, spares, the repair of ageing items, and items that rest while the system is down.";
    return [{ value: value / work.horizon, error: error / work.horizon }, "the block diagram", apart];
  }
  const chain = subject.type === "markovChain" ? markovChains?.find(({ id }) => id === subject.id) : undefined;
  if (chain && chain.meanUnavailability !== null)
    return [
      { value: chain.meanUnavailability, error: 0 },
      `the Markov chain ${quoted(chain)}`,
      "A chain can cover the order of events and shared repair.",
    ];
  const whole = subject.type === "safetyFunction" ? safetyFunctions?.find(({ id }) => id === subject.id) : undefined;
  const apart =
    "The function's figure is for the long run: the horizon should be a whole number of its test and overhaul intervals.";
  return whole && [{ value: whole.pfdExact, error: 0 }, `the exact PFDavg of ${quoted(whole)}`, apart];
}

function* comparisons(model: Model, result: OptionResult, agreeing: boolean): Generator<Observation> {
  const means = {
    faultTrees: result.faultTrees?.map(
      (tree) =>
        tree.meanProbability ?? (tree.coherent !== undefined && tree.frequency === undefined ? tree.probability : null),
    ),
    markovChains: result.markovChains?.map(({ meanUnavailability }) => meanUnavailability),
  };
  for (const key of ["faultTrees", "markovChains"] as const) {
    for (const [index, entry] of model[key].entries()) {
      const own = means[key]?.[index] ?? null;
      const other = entry.represents && counterpart(entry.represents, result);
      if (own === null || !other) continue;
      const [{ value, error }, name, apart] = other;
      if (Math.abs(own - value) <= TOLERANCE * Math.max(own, value) + 2 * Z95 * error !== agreeing) continue;
      const both = `The ${key === "faultTrees" ? "fault tree" : "Markov chain"} ${quoted(entry)} is down ${formatNumber(own)} of the time, against ${formatNumber(value)} by ${name}.`;
      const inputs = [own, value].map((figure) => figure.toPrecision(2));
      yield {
        severity: agreeing ? "note" : "warning",
        path: formatPath(["model", key, entry.id, "represents"]),
        message: agreeing ? both : `${both} ${apart}`,
        inputs,
      };
    }
  }
}

/** Two techniques that model the same thing give the same mean unavailability, within a tenth. */
export const techniquesDisagree: Rule = {
  id: "techniques-disagree",
  title: "Two techniques disagree",
  check: ({ model }, result) => comparisons(model, result, false),
};

/** Where they do, the audit says so, as evidence. */
export const techniquesAgree: Rule = {
  id: "techniques-agree",
  title: "Two techniques agree",
  check: ({ model }, result) => comparisons(model, result, true),
};
