import { type EventTree, formatPath } from "@meantime/model";
import { formatNumber } from "../../format";
import { type Case, coverageOf } from "../../trees/event-trees/coverage";
import { quoted, unordered } from "../places";
import type { Rule } from "../rule";

function nameIn(entries: { id: string; name?: string }[], id: string): string {
  return quoted(entries.find((entry) => entry.id === id) ?? { id });
}

function when({ barriers }: EventTree, { failed, working }: Case): string {
  const states = [
    ...failed.map((id) => `${nameIn(barriers, id)} fails`),
    ...working.map((id) => `${nameIn(barriers, id)} holds`),
  ];
  return states.length === 0 ? "in every case" : `when ${states.join(" and ")}`;
}

const size = (probability: number | null): string =>
  probability === null ? "" : ` Such cases have a probability of ${formatNumber(probability)}.`;

/** Every case of an event tree ends in exactly one outcome. */
export const outcomesDoNotAddUp: Rule = {
  id: "outcomes-do-not-add-up",
  title: "Outcomes overlap or leave a gap",
  *check({ model }, { eventTrees = [] }) {
    for (const [index, tree] of model.eventTrees.entries()) {
      const { totalProbability: total, uncoveredProbability, overlapProbability } = eventTrees[index];
      const path = formatPath(["model", "eventTrees", tree.id, "outcomes"]);
      const inputs = unordered(tree.outcomes, ({ failed, working, paths }) => [failed, working, paths ?? null]);
      if (tree.outcomes.some(({ paths }) => paths?.some(({ factors }) => factors.length > 0))) {
        if (total === null || Math.abs(total - 1) < 1e-6) continue;
        const fault = total > 1 ? "some overlap" : "they do not cover every case";
        yield {
          severity: "warning",
          path,
          inputs,
          message: `The outcomes of ${quoted(tree)} add up to a probability of ${formatNumber(total, 7)}: ${fault}.`,
        };
        continue;
      }
      const { gap, overlap } = coverageOf(tree);
      if (gap && uncoveredProbability !== 0) {
        const message = `The outcomes of ${quoted(tree)} do not cover every case${gap === true ? "" : `: none applies ${when(tree, gap)}`}.${size(uncoveredProbability)}`;
        yield { severity: "warning", path, subject: `${path}/gap`, inputs, message };
      }
      if (overlap && overlapProbability !== 0) {
        const example =
          overlap === true
            ? ""
            : `: ${overlap.outcomes
                .slice(0, 2)
                .map((id) => nameIn(tree.outcomes, id))
                .join(" and ")} both apply ${when(tree, overlap)}`;
        const message = `Outcomes of ${quoted(tree)} overlap, so their losses count twice${example}.${size(overlapProbability)}`;
        yield { severity: "warning", path, subject: `${path}/overlap`, inputs, message };
      }
    }
  },
};
