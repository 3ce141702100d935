import { SOLVER_VERSION } from "@meantime/solver";
import { expect, test } from "vitest";
import { addProject, endOf, propose, review, solved } from "../../testing/projects";
import { addReleasedRun, releasedBundle } from "../../testing/released-run";
import { addTeam, useServer } from "../../testing/server";

const server = useServer();
const CHECK = `solverCheck { solverThen solverNow stillStands explanation differenceCount
  differences { path label before after } run { id } }`;

/** An approved decision on a run that holds what release 0.1.0 computed. */
async function decisionOfTheRelease(name: "pump" | "rotor") {
  const bundle = releasedBundle(name);
  const team = await addTeam(server);
  const { workspaceId, editor } = team;
  const project = await addProject(editor, workspaceId, bundle.study);
  const runId = await addReleasedRun(server.services.settings.DATABASE_URL, project.id, editor.user.id, bundle);
  const proposal = await propose(editor, runId, bundle.decision.optionId);
  await review(team.approver, proposal, "APPROVE", "Agreed.");
  const check = async () => (await team.viewer.get("decision", proposal.id, CHECK)).solverCheck;
  const recompute = async () => {
    const started = await editor.mutate("recomputeDecision", { id: proposal.id }, "run { id }");
    await endOf(editor, started.run.id);
    return check();
  };
  return { check, recompute };
}

test("a decision on this solver's run has nothing to check", async () => {
  const { editor, workspaceId } = await addTeam(server);
  const run = await solved(editor, (await addProject(editor, workspaceId)).id);
  const { id } = await propose(editor, run.id, "faster");
  expect(await editor.get("decision", id, CHECK)).toEqual({ solverCheck: null });
});

test("a decision on an earlier solver's run says so, and one mutation confirms it", async () => {
  const { check, recompute } = await decisionOfTheRelease("pump");
  expect(await check()).toMatchObject({ solverThen: "1.0.0", solverNow: SOLVER_VERSION, run: null, stillStands: null });
  const first = await recompute();
  expect(first).toMatchObject({ stillStands: true, differences: [], explanation: expect.stringContaining("agree") });
  expect((await recompute()).run).toEqual(first.run);
});

test("a choice that rested on a wrong figure no longer stands, and the figure is named", async () => {
  const { stillStands, explanation, differences } = await (await decisionOfTheRelease("rotor")).recompute();
  expect(stillStands).toBe(false);
  expect(explanation).toContain("As is is now the best option");
  expect(differences[0]).toMatchObject({ path: "/options/rotor/work/cost", label: "Keep a rotor: Life-cycle cost" });
});
