import { beforeAll, expect, test } from "vitest";
import { addProject, endOf, propose, REPAIR, review, save, solved } from "../../testing/projects";
import { addMember, addTeam, startTestServer, type Team, useServer } from "../../testing/server";

const server = useServer();
let team: Team;
beforeAll(async () => {
  team = await addTeam(server);
});

async function evidence(edits: Record<string, unknown> = {}, approvals = 1) {
  const { id: projectId } = await addProject(team.editor, team.workspaceId);
  await save(team.editor, projectId, edits);
  await team.owner.mutate("setRequiredApprovals", { projectId, count: approvals });
  return { projectId, runId: (await solved(team.editor, projectId)).id };
}

const read = (decision, selection: string) => team.viewer.get("decision", decision.id, selection);

test("a decision goes from draft to superseded, and no step can be skipped", async () => {
  const { runId } = await evidence();
  const decision = await propose(team.editor, runId, "faster", { submit: false });
  const step = async (name: string, more = {}) => {
    const result = await team.editor.attempt(name, { id: decision.id, ...more }, "decision { status }");
    return result.decision?.status ?? result.error.code;
  };
  expect([(await review(team.approver, decision)).error.code, await step("implementDecision")]).toEqual([
    "WRONG_STATE",
    "WRONG_STATE",
  ]);
  expect([await step("submitDecision"), await step("withdrawDecision"), await step("submitDecision")]).toEqual([
    "IN_REVIEW",
    "WITHDRAWN",
    "IN_REVIEW",
  ]);
  expect((await review(team.approver, decision, "REQUEST_CHANGES")).error.code).toBe("REASON_REQUIRED");
  expect((await review(team.approver, decision, "REQUEST_CHANGES", "Say more.")).decision.status).toBe(
    "CHANGES_REQUESTED",
  );
  await step("submitDecision");
  expect((await review(team.approver, decision)).decision.status).toBe("APPROVED");
  expect((await team.editor.attempt("reviseDecision", { input: { ...decision, title: "Other" } })).error.code).toBe(
    "WRONG_STATE",
  );
  expect([await step("withdrawDecision"), await step("implementDecision")]).toEqual(["WRONG_STATE", "IMPLEMENTED"]);

  const [rejected, next] = [await propose(team.editor, runId), await propose(team.editor, runId)];
  await review(team.approver, rejected, "REJECT", "No.");
  await review(team.approver, next);
  expect([
    await step("supersedeDecision", { byId: rejected.id }),
    await step("supersedeDecision", { byId: next.id }),
  ]).toEqual(["INVALID_INPUT", "SUPERSEDED"]);
});

test("nobody approves what they wrote, or twice, and any change voids the approvals so far", async () => {
  const { projectId, runId } = await evidence({}, 2);
  expect((await review(team.owner, await propose(team.owner, runId))).error.message).toMatch(/someone else/);
  const first = await propose(team.editor, runId);
  expect((await review(team.approver, first)).decision).toEqual({ status: "IN_REVIEW", approvals: 1 });
  expect((await review(team.approver, first)).error.message).toMatch(/already/);
  await team.editor.mutate("assignDecision", { id: first.id, dueDate: "2030-01-31" });
  expect((await read(first, "approvals")).approvals).toBe(1);

  const revise = async (client, decision, changes: object) =>
    (await client.mutate("reviseDecision", { input: { ...decision, ...changes } }, "decision { id proposalHash }"))
      .decision;
  const second = await revise(team.editor, first, {
    runId: (await solved(team.editor, projectId, { seed: "other" })).id,
  });
  expect(await read(first, "approvals reviews { voided }")).toEqual({ approvals: 0, reviews: [{ voided: true }] });
  expect((await review(team.approver, first)).error.code).toBe("CONFLICT");

  // Changing it back does not bring the approval back, and the owner is now one of its authors.
  const third = await revise(team.owner, second, { runId });
  expect([third.proposalHash, (await read(first, "approvals")).approvals]).toEqual([first.proposalHash, 0]);
  expect((await review(team.owner, third)).error.message).toMatch(/someone else/);
});

test.each([
  ["not the best", {}, "longer"],
  ["infeasible", { "/optionSet/budget": 200 }, "faster"],
  [
    "1 open error finding",
    { "/claims/wrong": { id: "wrong", result: "/options/faster/work/positiveHours", value: 1 } },
    "faster",
  ],
])("approving needs a reason when: %s", async (concern, edits, optionId) => {
  const decision = await propose(team.editor, (await evidence(edits)).runId, optionId);
  expect((await review(team.approver, decision, "APPROVE", " ")).error).toMatchObject({
    code: "REASON_REQUIRED",
    message: expect.stringContaining(concern),
  });
  expect((await review(team.approver, decision, "APPROVE", "Agreed with the site.")).decision.status).toBe("APPROVED");
  expect((await read(decision, "reviews { concerns }")).reviews[0].concerns.join()).toContain(concern);
});

test("only a finished run of the main line, and one of its options, is evidence", async () => {
  const { projectId, runId } = await evidence();
  await expect(propose(team.editor, runId, "fastr")).rejects.toThrow(/Did you mean "faster"/);
  const { draft } = await team.editor.mutate("createDraft", { projectId, title: "Draft" }, "draft { id }");
  const revision = await save(team.editor, projectId, { [REPAIR]: "9 h" }, draft.id);
  const { run } = await team.editor.mutate("startRun", { input: { projectId, revisionId: revision.id } }, "run { id }");
  await endOf(team.editor, run.id);
  await expect(propose(team.editor, run.id)).rejects.toThrow(/Merge the draft first/);
  await team.editor.mutate("mergeDraft", { id: draft.id });
  await propose(team.editor, run.id);
  const failed = await team.editor.mutate(
    "startRun",
    { input: { projectId, settings: { method: "simulation", histories: 1e9 } } },
    "run { id }",
  );
  await expect(propose(team.editor, failed.run.id)).rejects.toThrow(/has no result/);
  await team.editor.attempt("cancelRun", failed.run);
});

test("concurrent reviews through two API processes give exactly one outcome", async () => {
  const other = await startTestServer({ DATABASE_URL: server.services.settings.DATABASE_URL }, { jobs: false });
  const { runId } = await evidence({}, 2);
  const reviewers = [];
  for (let n = 0; n < 8; n++)
    reviewers.push(
      (await addMember(server, team.workspaceId, "APPROVER", `reviewer${n}`)).at([server, other][n % 2].url),
    );
  for (const rejecting of [-1, 0, 2, 5]) {
    const decision = await propose(team.editor, runId);
    const replies = await Promise.all(
      reviewers.map((each, n) => review(each, decision, n === rejecting ? "REJECT" : "APPROVE", "Reason.")),
    );
    const { status, approvals, reviews } = await read(decision, "status approvals reviews { verdict }");
    const outcomes = await server.services.db.auditEntry.findMany({
      where: { subjectId: decision.id, action: { in: ["decision.approved", "decision.rejected"] } },
    });
    expect(outcomes.map(({ action }) => action)).toEqual([`decision.${status.toLowerCase()}`]);
    expect(replies.filter(({ error }) => !error)).toHaveLength(reviews.length);
    expect([approvals === 2, reviews.at(-1).verdict]).toEqual(
      status === "APPROVED" ? [true, "APPROVE"] : [false, "REJECT"],
    );
  }
  await other.stop();
});

test("an approved decision goes stale with its inputs, and a rerun says whether it stands", async () => {
  const { projectId, runId } = await evidence();
  const decision = await propose(team.editor, runId);
  await review(team.approver, decision);
  const recheck = async () => {
    const started = await team.approver.mutate(
      "recheckDecision",
      { id: decision.id },
      "decision { recheck { run { id } } }",
    );
    await endOf(team.approver, started.decision.recheck.run.id);
    return (await read(decision, "recheck { stillStands explanation }")).recheck;
  };
  await save(team.owner, projectId, { "/description": "Only words" });
  expect((await read(decision, "stale")).stale).toBe(false);

  await save(team.owner, projectId, { [REPAIR]: "150 h" });
  expect((await read(decision, "stale")).stale).toBe(true);
  expect((await team.editor.query("{ viewer { inbox(first: 1) { nodes { kind } } } }")).viewer.inbox.nodes).toEqual([
    { kind: "stale" },
  ]);
  expect((await recheck()).stillStands).toBe(true);

  await save(team.owner, projectId, { "/optionSet/options/longer/scale": { "/model/items/pump/life": 5 } });
  expect((await read(decision, "recheck { stillStands }")).recheck).toBeNull();
  expect(await recheck()).toEqual({
    stillStands: false,
    explanation: expect.stringContaining("Longer life is now the best"),
  });
  await save(team.owner, projectId, { "/optionSet/budget": 200 });
  expect((await recheck()).explanation).toMatch(/no longer feasible/);

  const { run, project } = await read(decision, "run { revision { id } } project { head { id } }");
  await team.owner.mutate("restoreRevision", { id: run.revision.id, baseRevisionId: project.head.id });
  expect((await read(decision, "stale")).stale).toBe(false);
});

test("the register filters across projects, with owners, dates and actions", async () => {
  team = await addTeam(server);
  const [one, two] = [await evidence(), await evidence()];
  const late = await propose(team.editor, one.runId, "longer", {
    dueDate: "2020-02-29",
    ownerId: team.approver.user.id,
  });
  const stale = await propose(team.editor, two.runId);
  await review(team.approver, stale);
  await save(team.editor, two.projectId, { [REPAIR]: "1 d" });
  const found = async (filter: object) => {
    const query =
      "query ($id: ID!, $filter: DecisionFilter) { workspace(id: $id) { decisions(filter: $filter) { nodes { id } } } }";
    return (await team.viewer.query(query, { id: team.workspaceId, filter })).workspace.decisions.nodes.map(
      ({ id }) => id,
    );
  };
  expect(await found({})).toEqual([stale.id, late.id]);
  for (const filter of [{ stale: true }, { status: ["APPROVED"] }, { projectId: two.projectId }])
    expect(await found(filter)).toEqual([stale.id]);
  for (const filter of [
    { stale: false },
    { dueBefore: "2020-03-01" },
    { ownerId: team.approver.user.id },
    { search: "LONGER" },
  ])
    expect(await found(filter)).toEqual([late.id]);
  await expect(found({ dueBefore: "2021-02-29" })).rejects.toThrow(/real date/);

  const action = { decisionId: stale.id, title: "Order tools", assigneeId: team.owner.user.id, dueDate: "2030-01-31" };
  const { followUp } = await team.editor.mutate("addFollowUp", action, "followUp { id }");
  const open = async () =>
    (await team.viewer.get("workspace", team.workspaceId, "followUps(done: false) { nodes { title dueDate } }"))
      .followUps.nodes;
  expect(await open()).toEqual([{ title: "Order tools", dueDate: "2030-01-31" }]);
  await team.owner.mutate("updateFollowUp", { id: followUp.id, done: true });
  await team.owner.mutate("updateFollowUp", { id: followUp.id, dueDate: null });
  expect(await open()).toEqual([]);
});
