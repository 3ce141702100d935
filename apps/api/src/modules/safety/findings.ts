import type { Finding, StudyResult } from "@meantime/solver";
import type { Row, Transaction } from "../../database/client";
import { readDocument } from "../../database/documents";
import { type Loaders, loadersOf } from "../../database/loaders";

export type Waiver = Row<"Waiver">;
export type FindingChange = "NEW" | "CHANGED" | "UNCHANGED" | "FIXED";

interface Waived {
  waiver: Waiver | undefined;
  /** Where there is no waiver: the newest that was given for other inputs. */
  lapsedWaiver: Waiver | undefined;
}

export type AuditedFinding = Finding & Waived & { change?: FindingChange };

/** Only a plain run that has succeeded has an audit. */
export function isAudited(run: Row<"Run">): run is Row<"Run"> & { resultId: string } {
  return run.resultId !== null && run.search === null;
}

export async function resultOf(db: Transaction, run: Row<"Run">): Promise<StudyResult | undefined> {
  return isAudited(run) ? readDocument<StudyResult>(db, run.resultId) : undefined;
}

/** The project's waivers that are not revoked, oldest first. */
export async function standingWaivers(source: Loaders | Transaction, projectId: string): Promise<Waiver[]> {
  return (await loadersOf(source).all("Waiver", "projectId", projectId)).filter(({ revokedAt }) => revokedAt === null);
}

/** A waiver covers a finding in any run of the project, as long as the finding's inputs are those that were waived. */
export function withWaivers<Found extends Pick<Finding, "id" | "inputHash">>(
  findings: Found[],
  waivers: Waiver[],
): (Found & Waived)[] {
  const covering = new Map(waivers.map((waiver) => [`${waiver.inputHash} ${waiver.findingId}`, waiver]));
  const newest = new Map(waivers.map((waiver) => [waiver.findingId, waiver]));
  return findings.map((finding) => {
    const waiver = covering.get(`${finding.inputHash} ${finding.id}`);
    return { ...finding, waiver, lapsedWaiver: waiver ? undefined : newest.get(finding.id) };
  });
}

/** A rule's findings may be gathered into one in a run and stand apart in another; neither makes them new or fixed. */
function matcher(findings: Finding[]): (finding: Finding) => FindingChange {
  const hashes = new Map(findings.map(({ id, inputHash }) => [id, inputHash]));
  const rules = new Set(findings.map(({ rule }) => rule));
  return ({ id, rule, inputHash }) => {
    if (hashes.has(id)) return hashes.get(id) === inputHash ? "UNCHANGED" : "CHANGED";
    return hashes.has(`${rule}:*`) || (id === `${rule}:*` && rules.has(rule)) ? "CHANGED" : "NEW";
  };
}

export function compareFindings(
  now: AuditedFinding[],
  before: AuditedFinding[],
): Record<"findings" | "fixed", AuditedFinding[]> {
  const inBefore = matcher(before);
  const inNow = matcher(now);
  return {
    findings: now.map((finding) => ({ ...finding, change: inBefore(finding) })),
    fixed: before.flatMap((finding) => (inNow(finding) === "NEW" ? [{ ...finding, change: "FIXED" as const }] : [])),
  };
}
