import { diff, parsePath, type StudyDocument } from "@meantime/model";
import type { Row, Transaction } from "../../database/client";
import { readDocument } from "../../database/documents";

type LastChanges = [parameterId: string, revisionId: string][];

export function lastChangesOf(version: Row<"Version">): Map<string, string> {
  return new Map(JSON.parse(version.lastChanges ?? "[]") as LastChanges);
}

/**
 * For each parameter, the revision that last changed it: the one named by the first of the `earlier` versions in which
 * it is the same, or else the new revision. Working it out at each save keeps reading it independent of the history's length.
 */
export async function traceLastChanges(
  tx: Transaction,
  part: StudyDocument,
  revisionId: string,
  earlier: Row<"Version">[],
): Promise<string> {
  const traced = new Map((part.parameters ?? []).map(({ id }) => [String(id), revisionId]));
  for (const version of earlier.toReversed()) {
    const changes = diff(await readDocument<StudyDocument>(tx, version.documentId), part);
    const changed = new Set(changes.map(({ path }) => parsePath(path)[1]));
    for (const [id, by] of lastChangesOf(version)) if (traced.has(id) && !changed.has(id)) traced.set(id, by);
  }
  return JSON.stringify([...traced] satisfies LastChanges);
}
