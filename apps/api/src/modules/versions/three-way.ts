import { type Conflict, canonicalJson, describePath, merge, type StudyDocument } from "@meantime/model";
import { Refusal, type StudyConflict } from "../../common/refusal";
import type { Row, Transaction } from "../../database/client";
import { revisionIn } from "./revisions";
import { studyOf } from "./study";

/** How the user settled the conflicts that an earlier attempt reported. */
export interface Settlement {
  resolutions?: { path: string; take: "MINE" | "THEIRS" }[] | null;
  resolvedAgainstRevisionId?: string | null;
}

interface Sides {
  base: StudyDocument;
  mine: StudyDocument;
  theirs: StudyDocument;
}

export function labelled({ path, base, ours, theirs }: Conflict, sides: Sides): StudyConflict {
  const { subject, field } = describePath(ours === undefined ? sides.theirs : sides.mine, path);
  return { path, label: field ? `${subject}: ${field}` : subject, base, mine: ours, theirs };
}

/** A resolution holds only for the value that the user saw: if that has changed again, they must look again. */
async function standingResolutions(
  tx: Transaction,
  head: Row<"Revision">,
  { base, mine, theirs }: Sides,
  { resolutions, resolvedAgainstRevisionId }: Settlement,
): Promise<Record<string, "ours" | "theirs">> {
  if (!resolutions?.length) return {};
  if (!resolvedAgainstRevisionId) {
    const field = "resolvedAgainstRevisionId";
    throw new Refusal("INVALID_INPUT", `Resolutions need ${field}: the conflict's headRevisionId.`, { field });
  }
  const seen = await studyOf(tx, await revisionIn(tx, head.projectId, resolvedAgainstRevisionId));
  const [then, now] = [seen, theirs].map(
    (side) =>
      new Map(merge(base, mine, side).conflicts.map((conflict) => [conflict.path, canonicalJson(conflict.theirs)])),
  );
  const standing = resolutions.filter(({ path }) => then.get(path) === now.get(path));
  return Object.fromEntries(standing.map(({ path, take }) => [path, take === "MINE" ? "ours" : "theirs"]));
}

/** Merges field by field, or refuses with every open conflict. `head` is the revision that `theirs` comes from. */
export async function mergeOrRefuse(
  tx: Transaction,
  head: Row<"Revision">,
  sides: Sides,
  settlement: Settlement,
): Promise<StudyDocument> {
  const merged = merge(sides.base, sides.mine, sides.theirs, await standingResolutions(tx, head, sides, settlement));
  if (merged.conflicts.length === 0) return merged.document;
  const conflicts = merged.conflicts.map((conflict) => labelled(conflict, sides));
  const more = conflicts.length > 1 ? `, and ${conflicts.length - 1} more` : "";
  throw new Refusal(
    "CONFLICT",
    `Both sides changed the same field (${conflicts[0].label}${more}). Choose which to keep.`,
    {
      conflicts,
      headRevisionId: head.id,
    },
  );
}
