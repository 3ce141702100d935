import { beforeAll, expect, test } from "vitest";
import { addDraft, addProject, edited, REPAIR, reviewDraft, save } from "../../testing/projects";
import { addMember, addTeam, type Team, useServer } from "../../testing/server";

const server = useServer();
let team: Team;
beforeAll(async () => {
  team = await addTeam(server);
});

async function projectWith(rules: object) {
  const project = await addProject(team.editor, team.workspaceId);
  await save(team.editor, project.id, { "/model/horizon": "2 y" });
  await team.owner.mutate("setProjectRules", { id: project.id, rules });
  return project;
}

const whyNotMerged = async (draft, more = {}) =>
  (await team.editor.attempt("mergeDraft", { ...draft, ...more })).error?.message;

async function newSet(name: string) {
  const args = { workspaceId: team.workspaceId, name, parameters: [{ id: "extra", value: 2 }] };
  return (await team.editor.mutate("createParameterSet", args, "parameterSet { latest { id } }")).parameterSet.latest
    .id;
}

test("nothing saves on a protected main line, not even for an owner", async () => {
  const { id: projectId, head: first } = await projectWith({ protectedMain: true });
  const { head } = await team.owner.get("project", projectId, "head { id study }");
  const { model } = await team.owner.get("revision", first.id, "model { id }");
  const ways = {
    saveStudy: { input: { projectId, baseRevisionId: head.id, study: edited(head.study, { [REPAIR]: "1 h" }) } },
    restoreRevision: { id: first.id, baseRevisionId: head.id },
    restoreVersion: { id: model.id, baseRevisionId: head.id },
    pinParameterSet: { projectId, versionId: await newSet("Refused") },
  };
  for (const [name, args] of Object.entries(ways)) {
    expect((await team.owner.attempt(name, args)).error?.message, name).toMatch(/is protected/);
  }
  expect((await save(team.editor, projectId, {})).id).toBe(head.id);
});

test("a draft reaches a protected main line only as someone else approved it", async () => {
  const { id: projectId } = await projectWith({ protectedMain: true });
  const draft = await addDraft(team.editor, projectId, { [REPAIR]: "100 h" });
  expect(await whyNotMerged(draft)).toMatch(/needs the approval/);
  const seen = (await team.approver.get("draft", draft.id, "head { id }")).head.id;
  await reviewDraft(team.approver, draft);

  await save(team.owner, projectId, { [REPAIR]: "1 h" }, draft.id);
  expect(await whyNotMerged(draft)).toMatch(/needs the approval/);
  expect((await reviewDraft(team.owner, draft)).error.message).toMatch(/someone else/);
  const late = await team.approver.attempt("reviewDraft", { ...draft, headRevisionId: seen, verdict: "APPROVE" });
  expect(late.error.code).toBe("CONFLICT");

  const leaver = await addMember(server, team.workspaceId, "APPROVER", "leaver");
  await reviewDraft(leaver, draft);
  expect((await team.editor.get("draft", draft.id, "cannotMerge")).cannotMerge).toBeNull();
  await team.owner.mutate("removeMember", { workspaceId: team.workspaceId, userId: leaver.user.id });
  expect(await whyNotMerged(draft)).toMatch(/needs the approval/);

  await reviewDraft(team.approver, draft);
  expect(await whyNotMerged(draft)).toBeUndefined();
  expect((await team.viewer.get("project", projectId, "head { study }")).head.study.model.items[0].repair.mean).toBe(
    "1 h",
  );
});

test("a conflict is settled in the draft, and that needs a new approval", async () => {
  const { id: projectId } = await projectWith({ protectedMain: true });
  const [first, second] = [
    await addDraft(team.editor, projectId, { [REPAIR]: "1 h" }),
    await addDraft(team.editor, projectId, { [REPAIR]: "2 h" }),
  ];
  for (const draft of [first, second]) await reviewDraft(team.approver, draft);
  await team.editor.mutate("mergeDraft", first);
  const { headRevisionId } = (await team.editor.attempt("mergeDraft", second)).error;
  const settled = { resolutions: [{ path: REPAIR, take: "MINE" }], resolvedAgainstRevisionId: headRevisionId };
  expect(await whyNotMerged(second, settled)).toMatch(/so that a reviewer sees/);
  // Its study stays the same, but it now undoes the first draft.
  await team.editor.mutate("syncDraft", { ...second, ...settled });
  expect(await whyNotMerged(second)).toMatch(/needs the approval/);
});

test("a request for changes binds where the project says so, and follows the same study into another draft", async () => {
  const lax = await addDraft(team.editor, (await projectWith({})).id, { [REPAIR]: "1 h" });
  expect((await reviewDraft(team.approver, lax, "REQUEST_CHANGES")).error.code).toBe("REASON_REQUIRED");
  await reviewDraft(team.approver, lax, "REQUEST_CHANGES", "Too quick.");
  expect(await whyNotMerged(lax)).toBeUndefined();

  const { id: projectId } = await projectWith({ bindingDraftReviews: true });
  const draft = await addDraft(team.editor, projectId, { [REPAIR]: "1 h" });
  await reviewDraft(team.owner, draft);
  await reviewDraft(team.approver, draft, "REQUEST_CHANGES", "Too quick.");
  expect(await whyNotMerged(draft)).toMatch(/approver asked for changes: "Too quick."/);
  for (const closed of [true, false]) await team.editor.mutate("closeDraft", { ...draft, closed });
  expect(await whyNotMerged(draft)).toMatch(/Too quick/);

  const copy = await addDraft(team.editor, projectId, { [REPAIR]: "1 h" });
  expect(await whyNotMerged(copy)).toMatch(/the same study in draft 1/);
  expect((await reviewDraft(team.owner, copy)).error.code).toBe("REASON_REQUIRED");
  await reviewDraft(team.owner, copy, "APPROVE", "The vendor confirms it.");
  expect(await whyNotMerged(copy)).toBeUndefined();
});

test("restoring and pinning go through a draft, and the pin moves with the merge", async () => {
  const { id: projectId, head: first } = await projectWith({ protectedMain: true });
  const { draft } = await team.editor.mutate("createDraft", { projectId, title: "Back" }, "draft { id head { id } }");
  const { id } = draft;
  await team.editor.mutate("restoreRevision", { id: first.id, baseRevisionId: draft.head.id, draftId: id });
  await team.editor.mutate("pinParameterSet", { projectId, versionId: await newSet("Taken"), draftId: id });
  const read = () => team.viewer.get("project", projectId, "pins { id } head { study }");
  expect((await read()).pins).toEqual([]);
  await team.editor.mutate("requestDraftReview", { id });
  await reviewDraft(team.approver, { id });
  await team.editor.mutate("mergeDraft", { id });
  const { pins, head } = await read();
  expect([pins.length, head.study.model.horizon, head.study.parameters.at(-1).id]).toEqual([1, "1 y", "extra"]);
});

test("a fixed tag cannot be moved, and turning the rule off is in the audit log", async () => {
  const { id, head } = await projectWith({ fixedTags: true });
  const { tag } = await team.editor.mutate("createTag", { revisionId: head.id, name: "Issued" }, "tag { id }");
  expect((await team.owner.attempt("deleteTag", tag)).error.message).toMatch(/fixed/);
  await team.owner.mutate("setProjectRules", { id, rules: { fixedTags: false } });
  const { auditLog } = await team.viewer.get("workspace", team.workspaceId, "auditLog(first: 1) { nodes { summary } }");
  expect(auditLog.nodes[0].summary).toMatch(/^Turned off fixed tags/);
});

test("a project can be made with rules, and its export keeps them", async () => {
  const { workspaceId, editor } = team;
  const rules = { protectedMain: true, fixedTags: false };
  const { project } = await editor.mutate(
    "createProject",
    { workspaceId, name: "Strict", rules },
    "project { historyUrl }",
  );
  const history = await (await editor.fetch(project.historyUrl)).json();
  const copy = await editor.mutate(
    "importProject",
    { workspaceId, history, name: "Copy" },
    "project { rules { protectedMain fixedTags } }",
  );
  expect(copy.project.rules).toEqual(rules);
});
