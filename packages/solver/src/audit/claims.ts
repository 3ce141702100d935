import { type Claim, formatPath } from "@meantime/model";
import { lookUp } from "../compare/look-up";
import { figure } from "../estimate";
import { ResultNode } from "../figures/result-node";
import { amountAt, unitContextOf } from "../figures/write";
import { formatEstimate } from "../format";
import type { ClaimResult, Finding, StudyResult } from "../result";
import { hashInputs } from "./findings";

/** Standard errors by which a result's own error widens a claim's tolerance. */
const WIDENING = 3;

/** Recomputes one stated figure. */
export function checkClaim(
  { id, name, result, value, tolerance }: Claim,
  computed: Pick<StudyResult, "options" | "comparison">,
): { claim: ClaimResult; finding?: Finding } {
  const found = lookUp(computed, result);
  const estimate = typeof found === "string" ? null : found;
  const holds =
    estimate !== null && Math.abs(estimate.value - value) <= tolerance * Math.abs(value) + WIDENING * estimate.error;
  const claim = { id, result, claimed: value, computed: estimate && figure(estimate.value), holds };
  if (holds) return { claim };
  const title = `The claim "${name ?? id}"`;
  const node = ResultNode.ofStudy(undefined).at(result);
  const units = unitContextOf(computed);
  const message = estimate
    ? `${title} states ${amountAt(node, { value, error: 0 }, units, 9)}, but the result is ${amountAt(node, estimate, units, 7)}.`
    : `${title} cannot be checked. ${found ?? "The result is undefined there."}`;
  const path = formatPath(["claims", id]);
  const inputHash = hashInputs({ result, value, tolerance, computed: estimate && formatEstimate(estimate) });
  return {
    claim,
    finding: {
      id: `claim:${path}`,
      rule: "claim",
      title: "Claim does not hold",
      severity: "error",
      path,
      message,
      inputHash,
    },
  };
}
