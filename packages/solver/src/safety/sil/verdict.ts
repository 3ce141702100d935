import { HOURS } from "@meantime/model";
import { formatNumber } from "../../format";
import { log10, pow } from "../../math/elementary";
import { devicesOf } from "./devices";
import { measureOf } from "./levels";
import type { SafetyFunctionResult, SilConstraint } from "./result";

export const SIL_METHOD_NAMES = { "annex-b": "Annex B", exact: "Exact", mixed: "Annex B and exact" };

export function silName(sil: number): string {
  return sil === 0 ? "no SIL" : `SIL ${sil}`;
}

/** Rounded down, so that the interval which is read still meets the target. */
export function formatLongestInterval(hours: SafetyFunctionResult["longestProofTestInterval"]): string {
  if (hours === null || hours === "Infinity") return hours === null ? "none" : "any";
  if (hours > 100 * HOURS.year) return "over 100 y";
  const [unit, size] = hours >= 2 * HOURS.year ? ["y", HOURS.year] : hours >= 1000 ? ["d", HOURS.day] : ["h", 1];
  const step = pow(10, Math.floor(log10(hours / size)) - 2);
  return `${formatNumber(Math.floor(hours / size / step + 1e-10) * step, 3)} ${unit}`;
}

function limiting(result: SafetyFunctionResult, constraint: SilConstraint): string {
  const { subsystems, sil, demand } = result;
  if (constraint === "probability") {
    const worst = subsystems.reduce((a, b) => (measureOf(b, demand) > measureOf(a, demand) ? b : a));
    const share = subsystems.length > 1 ? ` (${formatNumber(100 * (worst.share ?? 0), 3)}% from ${worst.name})` : "";
    return `its ${demand === "low" ? "PFDavg" : "PFH"} of ${measureOf(result, demand).toExponential(2)}${share}`;
  }
  const key = constraint === "architecture" ? "silByArchitecture" : "silBySystematicCapability";
  const weakest = subsystems.filter((part) => part[key] === sil);
  const names = weakest.map(({ name }) => name);
  const routes = new Set(weakest.map((part) => part.route ?? result.route));
  return constraint === "architecture"
    ? `the architecture of ${names.join(", ")} (Route ${[...routes].join(" and ")})`
    : `the systematic capability of ${names.join(", ")}`;
}

/** The answer in a sentence or two: the SIL, the target, and what limits it. */
export function silVerdict(result: SafetyFunctionResult): string {
  const { name, sil, target, meetsTarget, limitedBy, tolerableHazardRate, targetRiskReduction } = result;
  const targets = [
    ...(target ? [`SIL ${target}`] : []),
    ...(targetRiskReduction ? [`a risk reduction of at least ${formatNumber(targetRiskReduction)}`] : []),
    ...(tolerableHazardRate === null ? [] : [`a hazard rate of at most ${formatNumber(tolerableHazardRate)} /h`]),
  ];
  const against =
    target === null
      ? ""
      : ` and ${meetsTarget ? "meets" : "misses"} its target of ${targets.join(targetRiskReduction ? " and " : " with ")}`;
  const limits = limitedBy
    .map((constraint) => limiting(result, constraint))
    .map((limit, n) => `${n === 0 ? "" : n === limitedBy.length - 1 ? " and by " : ", by "}${limit}`)
    .join("");
  return `${name} reaches ${silName(sil)}${against}.${limits ? ` It is limited by ${limits}.` : ""}`;
}

/** What a SIL of this function leaves open. It goes wherever the SIL is stated to a reader. */
function notAssessed({ subsystems, route }: SafetyFunctionResult): string[] {
  const unstated = subsystems
    .flatMap(devicesOf)
    .flatMap((device) => (device.systematicCapability === null ? device.name : []));
  const onRoute2H = subsystems.filter((part) => (part.route ?? route) === "2H").map(({ name }) => name);
  return [
    ...(unstated.length > 0 ? [`the systematic capability of ${[...new Set(unstated)].join(", ")}`] : []),
    ...(onRoute2H.length > 0 ? [`the field data on ${onRoute2H.join(", ")} that Route 2H needs`] : []),
    "application software",
    "response time",
    "the management of the safety life cycle",
  ];
}

export function notAssessedSentence(result: SafetyFunctionResult): string {
  return `Not assessed: ${notAssessed(result).join("; ")}.`;
}
