import { itemsIn, plural } from "@meantime/model";
import { isRedundant } from "../safety/sil/design";
import { quoted, redundantBlocks, subsystemName, subsystemPath, subsystemsOf } from "./places";
import type { Rule } from "./rule";

/** A vote has a beta factor, and a redundant block has a shock that strikes more than one of its members. */
export const redundancyWithoutCommonCause: Rule = {
  id: "redundancy-without-common-cause",
  title: "Redundancy has no common cause",
  *check({ model }, result) {
    for (const [whole, part] of subsystemsOf(result)) {
      if (!isRedundant(part.design) || part.design.beta > 0) continue;
      yield {
        severity: "warning",
        path: subsystemPath(whole, part, "beta"),
        message: `${subsystemName(whole, part)} ${part.design.need < part.design.channels ? `votes ${part.design.voting}` : "has a redundant element"} with a beta of 0. A common cause usually dominates such a vote, so its figures are likely to be far too good.`,
        inputs: part.design,
      };
    }
    const shocks = model.shocks.map(({ items }) => new Set(items));
    const unexposed = redundantBlocks(model.structure)
      .map(({ of }) => of.map(itemsIn))
      .filter(
        (members) => !shocks.some((struck) => members.filter((ids) => ids.some((id) => struck.has(id))).length > 1),
      );
    if (unexposed.length === 0) return;
    const names = unexposed[0].flat().map((id) => quoted(model.items.find((item) => item.id === id) ?? { id }));
    yield {
      severity: "note",
      path: "/model/structure",
      message: `No shock strikes more than one member of the redundant block of ${names.slice(0, 4).join(", ")}${names.length > 4 ? " and others" : ""}${unexposed.length > 1 ? `, nor of ${plural(unexposed.length - 1, "other such block")}` : ""}. If one cause can fail them together, add it as a shock.`,
      inputs: unexposed.map((members) => members.flat().sort().join("\n")).sort(),
    };
  },
};
