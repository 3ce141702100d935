import { getAt, removeAt } from "@meantime/model";
import { beforeAll, expect, test } from "vitest";
import { addProject, edited, endOf, REPAIR, save } from "../../testing/projects";
import { addTeam, type Team, useServer } from "../../testing/server";

const server = useServer();
let team: Team;
beforeAll(async () => {
  team = await addTeam(server);
});

const LIFE = "/parameters/life/value";

async function branch(edits: Record<string, unknown>) {
  const project = await addProject(team.owner, team.workspaceId);
  const { draft } = await team.editor.mutate(
    "createDraft",
    { projectId: project.id, title: "Better pump" },
    "draft { id }",
  );
  return { project, id: draft.id, head: await save(team.editor, project.id, edits, draft.id) };
}

test("a draft leaves the main line alone, and merging keeps both sides' work and credit", async () => {
  const { project, id, head } = await branch({ [LIFE]: "2000 h" });
  expect(head.number).toBe(2);
  expect((await team.viewer.get("project", project.id, "head { id }")).head.id).toBe(project.head.id);
  await save(team.owner, project.id, { [REPAIR]: "1 d" });
  expect(await team.viewer.get("draft", id, "behind changes { path } mergeCheck { conflicts { path } }")).toEqual({
    behind: true,
    changes: [{ path: LIFE }],
    mergeCheck: { conflicts: [] },
  });
  expect((await team.owner.attempt("mergeDraft", { id, headRevisionId: project.head.id })).error.message).toMatch(
    /changed since/,
  );

  const selection = "draft { status mergedRevision { study parameterInfo { lastChange { author { name } } } } }";
  const { draft } = await team.owner.mutate("mergeDraft", { id, headRevisionId: head.id }, selection);
  const { study, parameterInfo } = draft.mergedRevision;
  expect([draft.status, getAt(study, LIFE), getAt(study, REPAIR)]).toEqual(["MERGED", "2000 h", "1 d"]);
  expect(parameterInfo[0].lastChange.author.name).toBe("editor");
  expect((await team.owner.attempt("mergeDraft", { id })).error.code).toBe("WRONG_STATE");
  await expect(save(team.editor, project.id, { [LIFE]: 1 }, id)).rejects.toThrow("WRONG_STATE");
});

test("a conflict that is settled by syncing does not come back at the merge", async () => {
  const { project, id } = await branch({ [REPAIR]: "50 h" });
  await save(team.owner, project.id, { [REPAIR]: "100 h", [LIFE]: "9 h" });
  const { error } = await team.editor.attempt("mergeDraft", { id });
  expect(error.conflicts).toMatchObject([{ path: REPAIR, mine: "50 h", theirs: "100 h" }]);
  expect((await team.editor.attempt("syncDraft", { id })).error.code).toBe("CONFLICT");
  expect((await team.viewer.get("draft", id, "behind")).behind).toBe(true);

  const settlement = { resolutions: [{ path: REPAIR, take: "MINE" }], resolvedAgainstRevisionId: error.headRevisionId };
  const synced = await team.editor.mutate(
    "syncDraft",
    { id, ...settlement },
    "draft { behind changes { before after } }",
  );
  expect(synced.draft).toEqual({ behind: false, changes: [{ before: "100 h", after: "50 h" }] });
  const { study } = (await team.editor.mutate("mergeDraft", { id }, "draft { mergedRevision { study } }")).draft
    .mergedRevision;
  expect([getAt(study, REPAIR), getAt(study, LIFE)]).toEqual(["50 h", "9 h"]);
});

test("a merge that would be invalid is foretold and refused", async () => {
  const { project, id } = await branch({ [REPAIR]: "$spare" });
  const study = removeAt(project.head.study, "/parameters/spare");
  await team.owner.mutate("saveStudy", { input: { projectId: project.id, baseRevisionId: project.head.id, study } });
  expect((await team.viewer.get("draft", id, "mergeCheck { mistakes { path } }")).mergeCheck.mistakes).toEqual([
    { path: REPAIR },
  ]);
  expect((await team.editor.attempt("mergeDraft", { id })).error.code).toBe("INVALID_STUDY");
});

test("a base from another line is refused, since merging from it would undo work", async () => {
  const { project, id, head } = await branch({ [LIFE]: "2000 h" });
  const main = await save(team.owner, project.id, { [REPAIR]: "1 d" });
  const attempt = (base, draftId?: string) =>
    team.editor.attempt("saveStudy", {
      input: {
        projectId: project.id,
        draftId,
        baseRevisionId: base.id,
        study: edited(base.study, { "/description": "x" }),
      },
    });
  expect((await attempt(head)).error.field).toBe("baseRevisionId");
  expect((await attempt(main, id)).error.field).toBe("baseRevisionId");
  expect((await attempt(project.head, id)).error).toBeNull();
});

test("a draft under review shows its effect, and follows later saves", async () => {
  const { project, id } = await branch({ [REPAIR]: "84 h" });
  // The closed form for one repairable item with exponential times.
  const work = (repair: number) => {
    const [failure, rate] = [1 / 1080, 1 / 1080 + 1 / repair];
    return (1 - failure / rate) * 8760 + (failure / rate ** 2) * (1 - Math.exp(-rate * 8760));
  };
  const effect = async () => {
    const { before, after } = (await team.viewer.get("draft", id, "effect { before { id } after { id } }")).effect;
    for (const run of [before, after]) await endOf(team.viewer, run.id);
    const { differences } = (
      await team.viewer.get("draft", id, "effect { differences { path before after significant } }")
    ).effect;
    return differences.find(({ path }) => path === "/options/as-is/work/positiveHours");
  };
  await team.editor.mutate("requestDraftReview", { id });
  expect(await effect()).toMatchObject({
    before: expect.closeTo(work(168), 5),
    after: expect.closeTo(work(84), 5),
    significant: true,
  });
  await save(team.editor, project.id, { [REPAIR]: "42 h" }, id);
  expect((await effect()).after).toBeCloseTo(work(42), 5);
  expect((await team.viewer.get("project", project.id, "latestRun { revision { id } }")).latestRun.revision.id).toBe(
    project.head.id,
  );
});
