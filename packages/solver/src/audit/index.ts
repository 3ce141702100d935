import type { Study } from "@meantime/model";
import type { StudyResult } from "../result";
import { checkClaim } from "./claims";
import { bySeverity, findingsOf } from "./findings";
import { rules } from "./rules";

export type Computed = Pick<StudyResult, "options" | "comparison">;

export function audit(study: Study, computed: Computed): Pick<StudyResult, "claims" | "findings"> {
  const checked = study.claims.map((claim) => checkClaim(claim, computed));
  const findings = [
    ...checked.flatMap(({ finding }) => finding ?? []),
    ...rules.flatMap((rule) => findingsOf(rule, study, computed.options)),
  ];
  return { claims: checked.map(({ claim }) => claim), findings: findings.sort(bySeverity) };
}
