import { randomUUID } from "node:crypto";
import { FORMAT, type StudyDocument, solvedHash } from "@meantime/model";
import { Refusal, requiredText, storable } from "../../common/refusal";
import type { Change } from "../../core/services";
import type { Row } from "../../database/client";
import { writeRevision } from "./revisions";
import { type ChosenRules, ruleColumns } from "./rules";
import { MAIN, requireValid } from "./study";

export const PROJECT_EVENTS = {
  PROJECT: "Its settings, tags or pins changed; or updates may have been missed, so read everything again.",
  REVISION: "A revision was saved on the main line.",
  RUN: "A run was started, began or ended.",
  DRAFT: "A draft changed.",
  THREAD: "A thread of comments changed.",
  DECISION: "A decision changed.",
  PRESENCE: "Someone came, left or moved.",
} as const;

export type ProjectEventKind = keyof typeof PROJECT_EVENTS;

export function projectTopic(projectId: string): string {
  return `project:${projectId}`;
}

/** Tells the project's open pages, on commit. */
export function announce(change: Change, projectId: string, kind: ProjectEventKind, id: string): Promise<void> {
  return change.publish(projectTopic(projectId), { kind, id });
}

/** The project, as long as it may be changed. */
export async function activeProject({ tx }: Change, id: string): Promise<Row<"Project">> {
  const project = await tx.project.findUniqueOrThrow({ where: { id } });
  if (project.archived) throw new Refusal("WRONG_STATE", `${project.name} is archived. Bring it back to change it.`);
  return project;
}

/** The columns of a project that follow its newest study. */
export async function projectColumns(
  { tx, workspaceId }: Change,
  /** Its name so far. */
  held: string | undefined,
  wanted: string,
  study: StudyDocument,
  hash: string = solvedHash(study),
): Promise<Pick<Row<"Project">, "name" | "description" | "solvedHash" | "updatedAt">> {
  const name = requiredText("name", storable(wanted));
  const other = name !== held && (await tx.project.findFirst({ where: { workspaceId, name } }));
  if (other) {
    const message = `This workspace already has ${other.archived ? "an archived" : "a"} project named ${name}.`;
    throw new Refusal("NAME_TAKEN", message, { field: "name" });
  }
  const description = study.description == null ? null : storable(String(study.description));
  return { name, description, solvedHash: hash, updatedAt: new Date() };
}

export function starterStudy(name: string): StudyDocument {
  const life = { type: "exponential", mean: "1 y" };
  const repair = { type: "exponential", mean: "24 h" };
  return {
    format: FORMAT,
    name,
    parameters: [],
    model: { horizon: "1 y", items: [{ id: "item-1", name: "Item 1", life, repair }] },
    optionSet: { goal: "work", options: [{ id: "as-is", name: "As it is" }] },
  };
}

export async function createProject(
  change: Change,
  name: string,
  study: StudyDocument,
  message: string,
  rules?: ChosenRules | null,
): Promise<Row<"Project">> {
  requireValid(study);
  const id = randomUUID();
  const headRevisionId = randomUUID();
  const [project] = await change.tx.project.createManyAndReturn({
    skipDuplicates: true,
    data: {
      id,
      workspaceId: change.workspaceId,
      headRevisionId,
      ...ruleColumns(rules),
      ...(await projectColumns(change, undefined, name, study)),
    },
  });
  // An import that holds no lock may have taken the name since it was looked up.
  if (!project)
    throw new Refusal("NAME_TAKEN", `This workspace already has a project named ${name}.`, { field: "name" });
  const first = { id: headRevisionId, projectId: id, branch: MAIN, parent: null, study, message };
  const revision = await writeRevision(change, first);
  change.audit({
    action: "project.created",
    subjectId: id,
    projectId: id,
    summary: `Created the project ${project.name}`,
    details: ruleColumns(rules),
  });
  await change.emit("revisionSaved", { project, revision });
  return project;
}
