import { formatPath } from "@meantime/model";
import { formatNumber } from "../../format";
import { quoted } from "../places";
import type { Rule } from "../rule";

/** An event tree does not rest on a barrier's state at one instant where its mean over the horizon is worse. */
export const takenAtAnInstant: Rule = {
  id: "taken-at-an-instant",
  title: "Barrier is taken at a good moment",
  *check({ model }, { faultTrees = [] }) {
    for (const owner of model.eventTrees.filter(({ averaged }) => !averaged)) {
      const used = new Set([owner.cause, ...owner.barriers.map(({ faultTree }) => faultTree)]);
      const tree = faultTrees.find(
        ({ id, probability, meanProbability = 0 }) =>
          used.has(id) && probability !== null && meanProbability > 1.1 * probability,
      );
      if (!tree) continue;
      const [now, mean] = [tree.probability, tree.meanProbability].map((figure) => formatNumber(figure ?? 0, 3));
      const message = `${quoted(owner)} takes ${quoted(tree)} at the horizon, where its probability is ${now}; its mean is ${mean}. Set "averaged" to use the mean.`;
      yield {
        severity: "warning",
        path: formatPath(["model", "eventTrees", owner.id, "averaged"]),
        message,
        inputs: [now, mean],
      };
    }
  },
};
