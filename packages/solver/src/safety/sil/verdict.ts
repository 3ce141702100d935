import { formatNumber } from "../../format";
import { measureOf } from "./levels";
import type { SafetyFunctionResult, SilConstraint } from "./result";

export function silName(sil: number): string {
  return sil === 0 ? "no SIL" : `SIL ${sil}`;
}

function limiting(result: SafetyFunctionResult, constraint: SilConstraint): string {
  const { subsystems, sil, demand } = result;
  if (constraint === "probability") {
    const worst = subsystems.reduce((a, b) => (measureOf(b, demand) > measureOf(a, demand) ? b : a));
    const share = subsystems.length > 1 ? ` (${formatNumber(100 * (worst.share ?? 0), 2)}% from ${worst.name})` : "";
    return `its ${demand === "low" ? "PFDavg" : "PFH"} of ${measureOf(result, demand).toExponential(2)}${share}`;
  }
  const key = constraint === "architecture" ? "silByArchitecture" : "silBySystematicCapability";
  const names = subsystems.filter((part) => part[key] === sil).map(({ name }) => name);
  return constraint === "architecture"
    ? `the architecture of ${names.join(", ")} (Route ${result.route})`
    : `the systematic capability of ${names.join(", ")}`;
}

/** The answer in a sentence or two: the SIL, the target, and what limits it. */
export function silVerdict(result: SafetyFunctionResult): string {
  const { name, sil, target, meetsTarget, limitedBy, tolerableHazardRate } = result;
  const targets = [
    ...(target ? [`SIL ${target}`] : []),
    ...(tolerableHazardRate === null ? [] : [`a hazard rate of at most ${formatNumber(tolerableHazardRate)} /h`]),
  ];
  const against =
    target === null ? "" : ` and ${meetsTarget ? "meets" : "misses"} its target of ${targets.join(" with ")}`;
  const limits = limitedBy.map((constraint) => limiting(result, constraint)).join(" and by ");
  return `${name} reaches ${silName(sil)}${against}.${limits ? ` It is limited by ${limits}.` : ""}`;
}
