import { randomUUID } from "node:crypto";
import { type StudyDocument, setAt } from "@meantime/model";
import { expect, vi } from "vitest";
import type { Client } from "./client";

/** Solved in closed form; "faster" wins. */
export function pumpStudy(name = "Pumps"): StudyDocument {
  return {
    format: 1,
    name,
    parameters: [
      { id: "life", value: "1080 h", source: "Vendor" },
      { id: "spare", value: 1 },
    ],
    model: {
      horizon: "1 y",
      items: [
        {
          id: "pump",
          name: "Pump P-101",
          life: { type: "exponential", mean: "$life" },
          repair: { type: "exponential", mean: "168 h" },
        },
      ],
    },
    optionSet: {
      options: [
        { id: "as-is", name: "As it is" },
        { id: "longer", name: "Longer life", investment: 100, scale: { "/model/items/pump/life": 1.5 } },
        { id: "faster", name: "Faster repair", investment: 500, scale: { "/model/items/pump/repair": 0.5 } },
      ],
    },
  };
}

export const REPAIR = "/model/items/pump/repair/mean";

export function edited(study: StudyDocument, edits: Record<string, unknown>): StudyDocument {
  return Object.entries(edits).reduce((each, [path, value]) => setAt(each, path, value), study);
}

export async function addProject(client: Client, workspaceId: string, study = pumpStudy(`Pumps ${randomUUID()}`)) {
  const { project } = await client.mutate(
    "createProject",
    { workspaceId, name: study.name, study },
    "project { id head { id study } }",
  );
  return project;
}

/** Edits the head of the main line, or of a draft, and returns the new revision. */
export async function save(client: Client, projectId: string, edits: Record<string, unknown>, draftId?: string) {
  const { head } = await client.get(draftId ? "draft" : "project", draftId ?? projectId, "head { id study }");
  const input = { projectId, draftId, baseRevisionId: head.id, study: edited(head.study, edits) };
  return (await client.mutate("saveStudy", { input }, "revision { id number message study }")).revision;
}

export async function startRun(client: Client, projectId: string, settings?: object): Promise<string> {
  return (await client.mutate("startRun", { input: { projectId, settings } }, "run { id }")).run.id;
}

export async function endOf(client: Client, runId: string) {
  await vi.waitUntil(async () => (await client.get("run", runId, "finishedAt")).finishedAt, { timeout: 110_000 });
  return client.get("run", runId, "id status failure result resultHash");
}

export async function solved(client: Client, projectId: string, settings?: object) {
  const run = await endOf(client, await startRun(client, projectId, settings));
  expect(run.failure).toBeNull();
  return run;
}

/** A decision in review. */
export async function propose(client: Client, runId: string, optionId = "faster", more: object = {}) {
  const input = {
    runId,
    optionId,
    title: `Adopt ${optionId}`,
    rationale: "It does the most work.",
    submit: true,
    ...more,
  };
  return (await client.mutate("proposeDecision", { input }, "decision { id proposalHash }")).decision;
}

export function review(client: Client, { id, proposalHash }, verdict = "APPROVE", reason?: string) {
  return client.attempt(
    "reviewDecision",
    { input: { id, proposalHash, verdict, reason } },
    "decision { status approvals }",
  );
}

/** A draft in review, with these edits. */
export async function addDraft(client: Client, projectId: string, edits: Record<string, unknown>) {
  const { draft } = await client.mutate("createDraft", { projectId, title: "Draft" }, "draft { id }");
  await save(client, projectId, edits, draft.id);
  await client.mutate("requestDraftReview", draft);
  return draft as { id: string };
}

export async function reviewDraft(client: Client, { id }: { id: string }, verdict = "APPROVE", reason?: string) {
  const headRevisionId = (await client.get("draft", id, "head { id }")).head.id;
  return client.attempt("reviewDraft", { id, headRevisionId, verdict, reason });
}

/** Returns the `upload` of `importProject`. */
export async function uploadInParts(client: Client, workspaceId: string, file: Buffer, size = 750_000) {
  const upload = { key: randomUUID(), parts: Math.ceil(file.length / size) };
  for (let index = 0; index < upload.parts; index++) {
    const base64 = file.subarray(index * size, (index + 1) * size).toString("base64");
    await client.mutate("uploadProjectPart", { workspaceId, key: upload.key, index, base64 });
  }
  return upload;
}
