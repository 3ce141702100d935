import { type Claim, formatPath } from "@meantime/model";
import { lookUp } from "../compare/look-up";
import { figure } from "../estimate";
import { formatEstimate, formatNumber } from "../format";
import type { ClaimResult, Finding } from "../result";

/** Standard errors by which a result's own error widens a claim's tolerance. */
const WIDENING = 3;

/** Recomputes one stated figure. */
export function checkClaim(
  { id, name, result, value, tolerance }: Claim,
  computed: unknown,
): { claim: ClaimResult; finding?: Finding } {
  const found = lookUp(computed, result);
  const estimate = typeof found === "string" ? null : found;
  const holds =
    estimate !== null && Math.abs(estimate.value - value) <= tolerance * Math.abs(value) + WIDENING * estimate.error;
  const claim = { id, result, claimed: value, computed: estimate && figure(estimate.value), holds };
  if (holds) return { claim };
  const title = `The claim "${id}"${name ? ` (${name})` : ""}`;
  const message = estimate
    ? `${title} states ${formatNumber(value, 9)}, but the result is ${formatEstimate(estimate, 7)}.`
    : `${title} cannot be checked. ${found ?? "The result is undefined there."}`;
  return { claim, finding: { rule: "claim", severity: "error", path: formatPath(["claims", id]), message } };
}
