import { subsystemName, subsystemPath, subsystemsOf } from "./places";
import type { Rule } from "./rule";

/** Every subsystem has some dangerous undetected rate. A rate left out is zero, and no diagnostic is perfect. */
export const noDangerousRate: Rule = {
  id: "no-dangerous-rate",
  title: "Subsystem has no dangerous undetected rate",
  *check(_option, result) {
    for (const [whole, part] of subsystemsOf(result)) {
      if (part.design.dangerousUndetected > 0) continue;
      yield {
        severity: "warning",
        path: subsystemPath(whole, part),
        message: `${subsystemName(whole, part)} has no dangerous undetected failures, so it adds next to nothing to the function's figures. A rate may have been left out, or a coverage taken as perfect.`,
        inputs: part.design,
      };
    }
  },
};
