import { formatPath } from "@meantime/model";
import { formatEstimate, formatNumber } from "../../format";
import { quoted } from "../places";
import type { Rule } from "../rule";

/** A standard error above this share of a probability is worth a warning. */
const ROUGH = 0.05;

/** Every tree and chain was solved to the digits that its figures show. */
export const notExact: Rule = {
  id: "not-exact",
  title: "Result is not exact",
  *check(_option, { faultTrees = [], eventTrees = [], markovChains = [] }) {
    for (const tree of faultTrees) {
      if (tree.error !== undefined && tree.probability !== null) {
        const message = `${quoted(tree)} is simulated. Its probability is ${formatEstimate({ value: tree.probability, error: tree.error })}.`;
        const isRough = tree.error > ROUGH * tree.probability;
        const path = formatPath(["model", "faultTrees", tree.id]);
        yield { severity: isRough ? "warning" : "note", path, message, inputs: tree.probability.toPrecision(2) };
      }
      if (!tree.bounds) continue;
      const [lower, upper] = [tree.bounds.lower, tree.bounds.upper].map((bound) => formatNumber(bound, 6));
      const message = `${quoted(tree)} is too hard to solve exactly. Its probability lies within the bounds ${lower} and ${upper}.`;
      yield {
        severity: "warning",
        path: formatPath(["model", "faultTrees", tree.id]),
        message,
        inputs: [lower, upper],
      };
    }
    for (const tree of eventTrees) {
      if (tree.method !== "bounds") continue;
      const message = `Some outcomes of ${quoted(tree)} are too hard to solve exactly, and have only bounds.`;
      yield {
        severity: "warning",
        path: formatPath(["model", "eventTrees", tree.id]),
        message,
        inputs: tree.outcomes.map(({ bounds }) => bounds ?? null),
      };
    }
    for (const chain of markovChains) {
      const { method, error, meanUnavailability: mean, meanTimeToFailure } = chain;
      if (
        method !== "implicit" ||
        mean === null ||
        error < 0.01 * mean ||
        (mean === 0 && meanTimeToFailure === "Infinity")
      )
        continue;
      const message = `${quoted(chain)} is large and stiff, so its probabilities over time are sure only to ${formatNumber(error, 2)}, beside a mean unavailability of ${formatNumber(mean, 2)}.`;
      yield {
        severity: "warning",
        path: formatPath(["model", "markovChains", chain.id]),
        message,
        inputs: mean.toPrecision(2),
      };
    }
  },
};
