import type { Study } from "@meantime/model";
import type { StudyResult } from "../result";
import { checkClaim } from "./claims";

export type Computed = Pick<StudyResult, "options" | "comparison">;

export function audit(study: Study, computed: Computed): Pick<StudyResult, "claims" | "findings"> {
  const checked = study.claims.map((claim) => checkClaim(claim, computed));
  return { claims: checked.map(({ claim }) => claim), findings: checked.flatMap(({ finding }) => finding ?? []) };
}
