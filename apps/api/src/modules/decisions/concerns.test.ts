// Each test tries one way round a review.
import { beforeAll, expect, test } from "vitest";
import { addDraft, addProject, propose, REPAIR, review, save, solved } from "../../testing/projects";
import { addMember, addTeam, type Team, useServer, withToken } from "../../testing/server";
import { checkRecord } from "./bundle";
import { approvalSections } from "./report-approvals";

const server = useServer();
let team: Team;
beforeAll(async () => {
  team = await addTeam(server);
});

async function evidence({ count = 1, edits = {}, rules = {} } = {}) {
  const { id: projectId } = await addProject(team.editor, team.workspaceId);
  await save(team.editor, projectId, edits);
  await team.owner.mutate("setRequiredApprovals", { projectId, count });
  await team.owner.mutate("setProjectRules", { id: projectId, rules });
  return { projectId, runId: (await solved(team.editor, projectId)).id };
}

const read = (decision, selection: string) => team.viewer.get("decision", decision.id, selection);
const newApprover = (name: string) => addMember(server, team.workspaceId, "APPROVER", name);

async function reportOf(decision) {
  const { bundle } = await read(decision, "bundle");
  expect(checkRecord(bundle).filter(({ problem }) => problem)).toEqual([]);
  return approvalSections(bundle)
    .flatMap(({ title, parts }) => [title, ...parts.map(({ text }) => text)])
    .join("\n");
}

async function needsReason(client, decision, concern: RegExp) {
  expect((await client.get("decision", decision.id, "concerns")).concerns.join(" ")).toMatch(concern);
  expect((await review(client, decision)).error).toMatchObject({
    code: "REASON_REQUIRED",
    message: expect.stringMatching(concern),
  });
  expect((await review(client, decision, "APPROVE", "Talked through.")).error).toBeNull();
  expect(await reportOf(decision)).toMatch(concern);
}

test("lowering the count approves nothing, not even by submitting or proposing again", async () => {
  const { projectId, runId } = await evidence({ count: 2 });
  const unsent = await propose(team.owner, runId, "longer", { submit: false });
  const decision = await propose(team.owner, runId);
  await review(team.approver, decision);
  await team.owner.mutate("setRequiredApprovals", { projectId, count: 1 });
  expect(await read(decision, "status requiredApprovals")).toEqual({ status: "IN_REVIEW", requiredApprovals: 2 });
  expect(await reportOf(decision)).toContain("Approvals (1 of 2 needed)");
  expect((await read(unsent, "requiredApprovals")).requiredApprovals).toBe(1);

  await team.owner.mutate("withdrawDecision", { id: decision.id });
  await team.owner.mutate("submitDecision", { id: decision.id });
  expect((await review(team.approver, decision)).decision).toEqual({ status: "IN_REVIEW", approvals: 1 });
  for (const count of [3, 1]) await team.owner.mutate("setRequiredApprovals", { projectId, count });
  expect((await read(decision, "requiredApprovals")).requiredApprovals).toBe(3);
  await needsReason(
    team.approver,
    await propose(team.owner, runId),
    /Decision 2 proposed the same and needed 3 approvals/,
  );
});

test("an objection stands when the proposal is reworded and submitted again", async () => {
  const first = await propose(team.editor, (await evidence()).runId);
  await review(team.approver, first, "REQUEST_CHANGES", "The repair time is a guess.");
  const input = { ...first, title: "Adopt it now" };
  const { decision } = await team.editor.mutate("reviseDecision", { input }, "decision { id proposalHash }");
  await team.editor.mutate("submitDecision", { id: first.id });
  await needsReason(team.owner, decision, /approver asked for changes to this proposal.*is a guess/);
});

test("a rejection stands against the same choice on another seed, until its author approves", async () => {
  const { projectId, runId } = await evidence({ count: 2 });
  await review(team.approver, await propose(team.editor, runId), "REJECT", "Unsafe.");
  const again = await propose(team.editor, (await solved(team.editor, projectId, { seed: "other" })).id);
  await needsReason(team.owner, again, /approver rejected the same choice in decision 1.*Unsafe/);
  expect((await review(team.approver, again)).decision.status).toBe("APPROVED");
  expect((await read(again, "concerns")).concerns).toEqual([]);
});

test("an objection to other inputs is no concern", async () => {
  const { projectId, runId } = await evidence();
  const decision = await propose(team.editor, runId);
  await review(team.approver, decision, "REQUEST_CHANGES", "Use the measured repair time.");
  await save(team.editor, projectId, { [REPAIR]: "170 h" });
  await team.editor.mutate("reviseDecision", {
    input: { ...decision, runId: (await solved(team.editor, projectId)).id },
  });
  expect((await read(decision, "concerns")).concerns).toEqual([]);
});

test("a waiver by the proposer is a concern, and the record has every waiver with who and why", async () => {
  const claim = { id: "wrong", result: "/options/faster/work/positiveHours", value: 1 };
  const { runId } = await evidence({ edits: { "/claims/wrong": claim } });
  const { findings } = (await team.owner.get("run", runId, "result")).result;
  const findingId = findings.find(({ severity }) => severity === "error").id;
  await team.owner.mutate("waiveFinding", { runId, findingId, reason: "An old brochure." });
  const [own, others] = [await propose(team.owner, runId), await propose(team.editor, runId)];
  await needsReason(team.approver, own, /owner both proposes this and waived/);
  expect((await read(others, "concerns")).concerns).toEqual([]);
  expect(await reportOf(others)).toMatch(/Waivers\nWaived by owner \(.*\nFinding: .*\nReason: An old brochure/);
});

test.each(["on the main line", "in a draft that another merged"])(
  "a reviewer who wrote inputs %s is a concern",
  async (where) => {
    const { projectId } = await evidence();
    if (where === "on the main line") await save(team.owner, projectId, { [REPAIR]: "170 h" });
    else await team.editor.mutate("mergeDraft", await addDraft(team.owner, projectId, { [REPAIR]: "170 h" }));
    await save(team.editor, projectId, { "/model/horizon": "2 y" });
    const decision = await propose(team.editor, (await solved(team.editor, projectId)).id);
    expect((await team.approver.get("decision", decision.id, "concerns")).concerns).toEqual([]);
    await needsReason(team.owner, decision, /owner reviews this, and also saved some of its inputs/);
  },
);

test("a description is no input", async () => {
  const { projectId, runId } = await evidence();
  await save(team.owner, projectId, { "/description": "The feed pumps." });
  expect((await review(team.owner, await propose(team.editor, runId))).decision.status).toBe("APPROVED");
});

test("an approval from someone who has since lost the role is a concern", async () => {
  const decision = await propose(team.editor, (await evidence({ count: 2 })).runId);
  const leaver = await newApprover("leaver");
  await review(leaver, decision);
  await team.owner.mutate("setMemberRole", { workspaceId: team.workspaceId, userId: leaver.user.id, role: "VIEWER" });
  await needsReason(team.approver, decision, /leaver approved this, but has since lost the right/);
});

test("another approved decision that chooses otherwise is a concern", async () => {
  const { runId } = await evidence();
  await review(team.approver, await propose(team.editor, runId, "longer"), "APPROVE", "Cheaper.");
  await needsReason(
    team.approver,
    await propose(team.editor, runId),
    /Decision 1 is approved, and chooses Longer life/,
  );
});

test("the record says how each approval came, and a project can insist", async () => {
  const [unconfirmed, confirmed] = [await newApprover("unconfirmed"), await newApprover("confirmed")];
  await server.services.db.user.update({ where: { id: confirmed.user.id }, data: { emailConfirmedAt: new Date() } });
  const token = await withToken(confirmed);
  const lax = await propose(team.editor, (await evidence({ count: 2 })).runId);
  for (const reviewer of [unconfirmed, token]) await review(reviewer, lax);
  expect(await reportOf(lax)).toMatch(
    /in person, from an address that nobody had confirmed.*through an API token, from a confirmed/s,
  );

  const strict = await propose(team.editor, (await evidence({ rules: { approvalsInPerson: true } })).runId);
  expect((await review(token, strict)).error.message).toMatch(/only in person/);
  expect((await review(unconfirmed, strict)).error.message).toMatch(/confirmed addresses/);
  expect((await unconfirmed.get("decision", strict.id, "cannotApprove")).cannotApprove).toMatch(/confirmed addresses/);
  expect((await review(confirmed, strict)).decision.status).toBe("APPROVED");
});

test("a project can ask why a stale decision is implemented", async () => {
  const { projectId, runId } = await evidence({ rules: { staleNeedsReason: true } });
  const { id } = await propose(team.editor, runId);
  await review(team.approver, await read({ id }, "id proposalHash"));
  await save(team.editor, projectId, { [REPAIR]: "170 h" });
  expect((await team.editor.attempt("implementDecision", { id, reason: " " })).error.code).toBe("REASON_REQUIRED");
  await team.editor.mutate("implementDecision", { id, reason: "Two hours change nothing." });
  expect(await reportOf({ id })).toContain("Two hours change nothing.");
});
