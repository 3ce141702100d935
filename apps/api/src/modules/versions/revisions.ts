import { randomUUID } from "node:crypto";
import { contentHash, FORMAT, type StudyDocument, solvedHash } from "@meantime/model";
import { notFound } from "../../access/rules";
import { storable } from "../../common/refusal";
import { authorOf } from "../../core/change";
import type { Change } from "../../core/services";
import type { Row, Transaction } from "../../database/client";
import { storeDocument } from "../../database/documents";
import { keepIfImmutable } from "../../database/immutable-rows";
import { Loaders } from "../../database/loaders";
import type { DocumentKind } from "../../generated/enums";
import { traceLastChanges } from "./last-changes";
import { DOCUMENTS, KINDS, MAIN, partOf } from "./study";

interface NewRevision {
  id?: string;
  projectId: string;
  branch: string;
  parent: Row<"Revision"> | null;
  study: StudyDocument;
  message: string;
  /** The other side of a merge, whose authors keep the credit for the parameters that they changed. */
  mergedFrom?: Row<"Revision">;
}

/** A revision named by an argument, which must be in the project that access was checked for. */
export async function revisionIn(db: Transaction, projectId: string, id: string): Promise<Row<"Revision">> {
  const [revision] = await new Loaders(db).all("Revision", "id", id);
  if (revision?.projectId !== projectId) throw notFound("Revision");
  return revision;
}

export async function isUnchanged(tx: Transaction, revision: Row<"Revision">, study: StudyDocument): Promise<boolean> {
  const load = new Loaders(tx);
  const ids = KINDS.map((kind) => revision[DOCUMENTS[kind].column]);
  const versions = await Promise.all(ids.map((id) => load.one("Version", id)));
  return (
    contentHash(JSON.parse(revision.header)) === contentHash(partOf(study, undefined)) &&
    versions.every(({ kind, hash }) => hash === contentHash(partOf(study, kind)))
  );
}

/** Writes a revision, with a new version of each document that differs from its parent's. The study must be valid. */
export async function writeRevision(change: Change, revision: NewRevision): Promise<Row<"Revision">> {
  const { tx, workspaceId } = change;
  const { id = randomUUID(), projectId, branch, parent, study, mergedFrom } = revision;
  const shared = { workspaceId, projectId, branch, authorId: authorOf(change), message: storable(revision.message) };

  /** Does the long work on one document, and returns the short step that writes its version and gives the version's id. */
  const prepare = async (kind: DocumentKind): Promise<() => Promise<string>> => {
    const pinned = (by: Row<"Revision">): Promise<Row<"Version">> =>
      new Loaders(tx).one("Version", by[DOCUMENTS[kind].column]);
    const previous = parent && (await pinned(parent));
    const part = partOf(study, kind);
    const hash = contentHash(part);
    if (previous?.hash === hash) return async () => previous.id;
    const earlier = [previous, mergedFrom && (await pinned(mergedFrom))].flatMap((version) => version ?? []);
    const data = {
      ...shared,
      kind,
      number: (previous?.number ?? 0) + 1,
      parentId: previous?.id,
      revisionId: id,
      format: study.format ?? FORMAT,
      documentId: await storeDocument(change, part),
      hash,
      lastChanges: kind === "PARAMETERS" ? await traceLastChanges(tx, part, id, earlier) : null,
    };
    return async () => keepIfImmutable("Version", await tx.version.create({ data })).id;
  };

  const writeParameters = await prepare("PARAMETERS");
  const writeModel = await prepare("MODEL");
  const writeOptionSet = await prepare("OPTION_SET");
  const hash = solvedHash(study);
  await change.beforeWriting?.();
  const written = await tx.revision.create({
    data: {
      ...shared,
      id,
      number: (parent?.number ?? 0) + 1,
      parentId: parent?.id,
      header: JSON.stringify(partOf(study, undefined)),
      parametersId: await writeParameters(),
      modelId: await writeModel(),
      optionSetId: await writeOptionSet(),
      solvedHash: hash,
    },
  });
  return keepIfImmutable("Revision", written);
}

/** The first revision of the main line that holds what a run solved. A draft's run has one once the draft is merged. */
export function mainRevisionOf(
  db: Transaction,
  { projectId, solvedHash }: Row<"Run">,
): Promise<Row<"Revision"> | null> {
  return db.revision.findFirst({ where: { projectId, branch: MAIN, solvedHash }, orderBy: { number: "asc" } });
}
