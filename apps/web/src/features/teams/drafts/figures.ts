import { parsePath } from "@meantime/model";
import type { TimeUnit } from "../../../ui/format";

/** How a figure of a result is shown. A result holds hours, rates per hour and shares of one. */
export interface Display {
  unit: string;
  scale: number;
}

const MONEY = new Set(["investment", "revenue", "cost", "profit"]);
const SHARES = new Set([
  "effectiveness",
  "production",
  "share",
  "safeCoverage",
  "dangerousCoverage",
  "safeFailureFraction",
]);
const RATES = /^(pfh|pfhExact|.*[fF]requency|rate|hardware|software|.*Rate|(safe|dangerous)(Detected|Undetected))$/;
const TIMES = /^(horizon|meanTime.*|designLife.*|.*Interval|.*[rR]epairTime|bestAge|.*Hours)$/;

export function displayOf(path: string, time: TimeUnit, currency: string): Display {
  const steps = parsePath(path);
  const key = steps.at(-1) ?? "";
  if (steps[0] !== "options") return { unit: "", scale: 1 };
  if (TIMES.test(key))
    return steps[2] === "work" ? { unit: time.symbol, scale: 1 / time.hours } : { unit: "h", scale: 1 };
  if (SHARES.has(key)) return { unit: "%", scale: 100 };
  if (RATES.test(key) || (steps[2] === "rates" && key === "total")) return { unit: "/h", scale: 1 };
  return { unit: MONEY.has(key) ? currency : "", scale: 1 };
}

const WORK_HEADLINES = new Set(["positiveHours", "effectiveness", "cost", "profit"]);
const SAFETY_HEADLINES = new Set(["pfd", "pfh", "sil", "meetsTarget"]);
const RATE_HEADLINES = new Set(["total", "dangerousUndetected", "safeFailureFraction"]);

/** Whether a figure is one by which an option is judged, and not a part of one. */
export function isHeadline(path: string): boolean {
  const [root, , analysis, ...rest] = parsePath(path);
  if (root !== "options") return false;
  switch (analysis) {
    case "work":
      return rest.length === 1 && WORK_HEADLINES.has(rest[0]);
    case "rates":
      return rest[0] === "system" && RATE_HEADLINES.has(rest[1]);
    case "safetyFunctions":
      return rest.length === 2 && SAFETY_HEADLINES.has(rest[1]);
    case "requirements":
      return rest[1] === "met";
    case "eventTrees":
      return rest.length === 2 || rest.at(-1) === "frequency";
    default:
      return rest.length <= 2 && rest[1] !== "error";
  }
}
