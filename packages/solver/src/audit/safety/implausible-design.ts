// Slips in a subsystem's times and common-cause factors. Each makes the function look better than it is.
import { getAt, HOURS, type Option, parameterValues, parseQuantity } from "@meantime/model";
import { formatDuration, formatNumber } from "../../format";
import { subsystemName, subsystemPath, subsystemsOf } from "../places";
import type { Rule } from "../rule";

const INTERVALS = {
  proofTestInterval: "proof test",
  partialTestInterval: "partial test",
  overhaulInterval: "overhaul",
} as const;
/** A bare number below this is likelier to mean days or months than hours, unless it is a week. */
const LEAST_BARE_HOURS = 500;
const LEAST_BETA = 0.005;

const percent = (share: number): string => `${formatNumber(100 * share, 3)}%`;

function hasNoUnit({ document }: Option, path: string): boolean {
  const raw = getAt(document, path);
  if (typeof raw !== "string" && typeof raw !== "number") return false;
  const text = String(raw).trim();
  const read = text.startsWith("$") ? parameterValues(document).get(text.slice(1)) : parseQuantity(raw);
  return Boolean(read && "value" in read && !read.dimension);
}

export const implausibleInterval: Rule = {
  id: "implausible-interval",
  title: "Interval's unit is probably missing",
  *check(option) {
    for (const whole of option.model.safetyFunctions) {
      for (const part of whole.subsystems) {
        for (const key of Object.keys(INTERVALS) as (keyof typeof INTERVALS)[]) {
          const hours = part[key];
          if (hours === undefined || hours >= LEAST_BARE_HOURS || hours === HOURS.week) continue;
          const path = subsystemPath(whole, part, key);
          const bare = hasNoUnit(option, path);
          if (hours >= HOURS.day && !bare) continue;
          const advice = bare ? "A bare number is hours: add its unit, such as y, mo or h." : "Check its unit.";
          yield {
            severity: "warning",
            path,
            message: `The ${INTERVALS[key]} of ${subsystemName(whole, part)} comes every ${formatNumber(hours)} h. ${advice}`,
            inputs: hours,
          };
        }
      }
    }
  },
};

export const implausibleBeta: Rule = {
  id: "implausible-beta",
  title: "Common cause factor is implausible",
  *check(_option, result) {
    for (const [whole, part] of subsystemsOf(result)) {
      const { beta, betaDetected } = part.design;
      if (beta > 0 && beta < LEAST_BETA) {
        yield {
          severity: "warning",
          path: subsystemPath(whole, part, "beta"),
          message: `${subsystemName(whole, part)} has a β of ${percent(beta)}. The best score in IEC 61508-6 Annex D gives 0.5% for logic, and 1% for sensors and final elements.`,
          inputs: beta,
        };
      }
      if (betaDetected > beta) {
        yield {
          severity: "warning",
          path: subsystemPath(whole, part, "betaDetected"),
          message: `${subsystemName(whole, part)} has a βD of ${percent(betaDetected)}, above its β of ${percent(beta)}. Diagnostics make a common cause less likely, so the two may have been swapped.`,
          inputs: [beta, betaDetected],
        };
      }
    }
  },
};

export const instantRepair: Rule = {
  id: "instant-repair",
  title: "Repair takes no time",
  *check(_option, result) {
    for (const [whole, part] of subsystemsOf(result)) {
      if (part.design.repairTime > 0) continue;
      yield {
        severity: "warning",
        path: subsystemPath(whole, part, "repairTime"),
        message: `${subsystemName(whole, part)} has a repair time of ${formatDuration(0)}, so its detected failures cost nothing. Give the time to find, fetch, replace and test. If a detected failure trips the plant, say so as well.`,
        inputs: part.design,
      };
    }
  },
};
