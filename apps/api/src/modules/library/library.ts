import { randomUUID } from "node:crypto";
import { contentHash, type JsonObject, parameterUses, type StudyDocument } from "@meantime/model";
import { notFound } from "../../access/rules";
import { invalid, optionalText, Refusal, requiredText } from "../../common/refusal";
import { authorOf } from "../../core/change";
import type { Change } from "../../core/services";
import { nextNumber, type Row } from "../../database/client";
import { readDocument, storeDocument } from "../../database/documents";
import { notify } from "../comments/notifications";
import { announce, starterStudy } from "../versions/projects";
import { mergeInto, openBranch } from "../versions/save";
import { requireValid, studyOf } from "../versions/study";
import type { Settlement } from "../versions/three-way";

type ParameterSet = Row<"ParameterSet">;

export interface Publication {
  parameters?: unknown;
  message?: string | null;
}

function readParameters(given: unknown): JsonObject[] {
  if (!Array.isArray(given)) throw invalid("parameters", "The parameters must be a list, as in a study.");
  requireValid({ ...starterStudy("Library"), parameters: given }, "The parameters cannot be published");
  return given;
}

async function addVersion(
  change: Change,
  set: ParameterSet,
  parameters: JsonObject[],
  message: string,
): Promise<number> {
  const { tx, workspaceId } = change;
  const { id: setId, latestVersionId: id, name } = set;
  const number = await nextNumber(tx, "ParameterSetVersion", { setId });
  const hash = contentHash(parameters);
  const documentId = await storeDocument(change, parameters);
  await tx.parameterSetVersion.create({
    data: { id, workspaceId, setId, number, documentId, hash, authorId: authorOf(change), message },
  });
  const summary = `Published version ${number} of the parameter set ${name}`;
  change.audit({ action: "library.published", subjectId: setId, summary, details: { hash, message } });
  return number;
}

export async function createSet(
  change: Change,
  input: Publication & { name: string; description?: string | null },
): Promise<ParameterSet> {
  const { tx, workspaceId } = change;
  const name = requiredText("name", input.name);
  if (await tx.parameterSet.findFirst({ where: { workspaceId, name } })) {
    throw new Refusal("NAME_TAKEN", `The library already has a set named ${name}.`, { field: "name" });
  }
  const description = optionalText("description", input.description);
  const set = await tx.parameterSet.create({ data: { workspaceId, name, description, latestVersionId: randomUUID() } });
  await addVersion(change, set, readParameters(input.parameters), optionalText("message", input.message));
  return set;
}

export async function publishSet(
  change: Change,
  id: string,
  input: Publication & { baseVersionId: string },
): Promise<ParameterSet> {
  const { tx } = change;
  const before = await tx.parameterSet.findUniqueOrThrow({
    where: { id },
    include: { pins: { include: { project: true } } },
  });
  const latest = await tx.parameterSetVersion.findUniqueOrThrow({ where: { id: before.latestVersionId } });
  if (latest.id !== input.baseVersionId) {
    throw new Refusal("CONFLICT", `Version ${latest.number} was published meanwhile. Start again from it.`);
  }
  const parameters = readParameters(input.parameters);
  if (contentHash(parameters) === latest.hash) return before;
  const set = await tx.parameterSet.update({ where: { id }, data: { latestVersionId: randomUUID() } });
  const number = await addVersion(change, set, parameters, optionalText("message", input.message));
  for (const { project } of before.pins.filter((pin) => !pin.project.archived)) {
    const text = `Published version ${number} of ${set.name}; ${project.name} pins an older one`;
    await notify(change, "EDIT", { kind: "library", text, projectId: project.id });
    await announce(change, project.id, "PROJECT", project.id);
  }
  return set;
}

/** The study as it would be with exactly `chosen` in place of the parameters named in `owned`. */
function withParameters(study: StudyDocument, owned: Set<string>, chosen: JsonObject[]): StudyDocument {
  const fresh = new Map(chosen.map((entry) => [String(entry.id), entry]));
  const kept = (study.parameters ?? []).filter(({ id }) => !owned.has(String(id)) || fresh.has(String(id)));
  return {
    ...study,
    parameters: [...new Map([...kept.map((entry) => [String(entry.id), entry] as const), ...fresh]).values()],
  };
}

/**
 * Copies a version's parameters into the project, so that its study stays whole without the library. It is a three-way merge
 * from the version pinned before, so a value that the project changed for itself is never silently overwritten.
 */
export async function pinVersion(
  change: Change,
  projectId: string,
  versionId: string,
  { draftId, ...settlement }: Settlement & { draftId?: string | null },
): Promise<void> {
  const { tx, workspaceId } = change;
  const line = await openBranch(change, projectId, draftId);
  const version = await tx.parameterSetVersion.findFirst({
    where: { id: versionId, workspaceId },
    include: { set: true },
  });
  if (!version) throw notFound("ParameterSetVersion");
  const key = { projectId, setId: version.setId };
  const pin = await tx.parameterPin.findUnique({ where: { projectId_setId: key }, include: { version: true } });
  const old = pin ? await readDocument<JsonObject[]>(tx, pin.version.documentId) : [];
  const fresh = await readDocument<JsonObject[]>(tx, version.documentId);
  const study = await studyOf(tx, line.head);
  // One that the library dropped stays as the project's own while it is used.
  const used = parameterUses(study);
  const freshIds = new Set(fresh.map(({ id }) => String(id)));
  const replaced = old.filter(({ id }) => freshIds.has(String(id)) || !used.has(String(id)));
  const owned = new Set([...replaced, ...fresh].map(({ id }) => String(id)));
  const sides = { base: withParameters(study, owned, replaced), mine: withParameters(study, owned, fresh) };
  const message = `Pin version ${version.number} of ${version.set.name}`;
  await mergeInto(change, line, sides, { ...settlement, message });
  if (!line.draft) return recordPin(change, line.project, versionId);
  await tx.draft.update({ where: { id: line.draft.id }, data: { pinnedVersionIds: { push: versionId } } });
  const summary = `Pinned version ${version.number} of ${version.set.name} in the draft "${line.draft.title}"`;
  change.audit({ action: "draft.pinned", subjectId: line.draft.id, projectId, summary });
}

/** Once a version's parameters are on the main line. */
export async function recordPin(change: Change, project: Row<"Project">, versionId: string): Promise<void> {
  const { tx, workspaceId } = change;
  const projectId = project.id;
  const version = await tx.parameterSetVersion.findUniqueOrThrow({ where: { id: versionId }, include: { set: true } });
  const key = { projectId, setId: version.setId };
  const data = { versionId, pinnedById: authorOf(change) };
  await tx.parameterPin.upsert({
    where: { projectId_setId: key },
    create: { ...key, ...data, workspaceId },
    update: data,
  });
  const summary = `Pinned version ${version.number} of ${version.set.name} in ${project.name}`;
  change.audit({ action: "library.pinned", subjectId: version.setId, projectId, summary });
  await announce(change, projectId, "PROJECT", projectId);
}

export async function unpinSet(change: Change, projectId: string, setId: string): Promise<void> {
  const { project } = await openBranch(change, projectId);
  const pin = await change.tx.parameterPin.findFirst({ where: { projectId, setId }, include: { set: true } });
  if (!pin) throw notFound("ParameterPin");
  await change.tx.parameterPin.delete({ where: { id: pin.id } });
  change.audit({
    action: "library.unpinned",
    subjectId: setId,
    projectId,
    summary: `Unpinned ${pin.set.name} from ${project.name}`,
  });
  await announce(change, projectId, "PROJECT", projectId);
}
