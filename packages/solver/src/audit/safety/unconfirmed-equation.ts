import { subsystemName, subsystemPath, subsystemsOf } from "../places";
import type { Rule } from "../rule";

/** Whoever reads a 1oo2D result is told that its equations have not been checked against a published table. */
export const unconfirmedEquation: Rule = {
  id: "unconfirmed-equation",
  title: "1oo2D is not confirmed",
  *check(_option, result) {
    for (const [whole, part] of subsystemsOf(result)) {
      if (part.design.switchover === null) continue;
      yield {
        severity: "note",
        path: subsystemPath(whole, part, "voting"),
        message: `${subsystemName(whole, part)} is 1oo2D, whose equations are not confirmed against a published table and differ between editions of IEC 61508-6.`,
        inputs: part.design,
      };
    }
  },
};
