import { expect, test } from "vitest";
import { addProject, save } from "../../testing/projects";
import { addTeam, useServer } from "../../testing/server";

const server = useServer();

test("a project pins a version, is told of a newer one, and never loses its own values silently", async () => {
  const { owner, editor, workspaceId } = await addTeam(server);
  const { id: projectId } = await addProject(editor, workspaceId);
  const values = (entries: Record<string, unknown>) => Object.entries(entries).map(([id, value]) => ({ id, value }));
  const create = (parameters: unknown) =>
    owner.attempt("createParameterSet", { workspaceId, name: "Site", parameters }, "parameterSet { id latest { id } }");
  expect((await create(values({ beta: "lots" }))).error.mistakes[0].path).toBe("/parameters/beta/value");
  const { parameterSet: set } = await create(
    values({ life: "2000 h", beta: 0.05, wait: "1 h", unused: 1, horizon: "1 y" }),
  );

  const pin = (versionId: string, more = {}) =>
    editor.attempt("pinParameterSet", { projectId, versionId, ...more }, "project { head { study } }");
  const settle = (error, take: string) => ({
    resolutions: error.conflicts.map(({ path }) => ({ path, take })),
    resolvedAgainstRevisionId: error.headRevisionId,
  });
  const first = await pin(set.latest.id);
  expect(first.error.conflicts).toHaveLength(1);
  await pin(set.latest.id, settle(first.error, "MINE"));
  await save(editor, projectId, {
    "/parameters/beta/value": 0.1,
    "/parameters/wait/value": "5 h",
    "/model/horizon": "$horizon",
  });

  const publish = () =>
    owner.attempt(
      "publishParameterSet",
      { id: set.id, baseVersionId: set.latest.id, parameters: values({ life: "3000 h", beta: 0.02, wait: "1 h" }) },
      "parameterSet { latest { id } }",
    );
  const { latest } = (await publish()).parameterSet;
  expect((await publish()).error.code).toBe("CONFLICT");
  const pins = async () =>
    (await editor.get("project", projectId, "pins { outdated version { number } pendingChanges { path } }")).pins;
  expect(await pins()).toMatchObject([{ outdated: true, version: { number: 1 }, pendingChanges: { length: 4 } }]);
  expect((await editor.query("{ viewer { inbox { nodes { kind } } } }")).viewer.inbox.nodes).toEqual([
    { kind: "library" },
  ]);

  const { error } = await pin(latest.id);
  expect(error.conflicts).toMatchObject([{ path: "/parameters/beta/value", mine: 0.02, theirs: 0.1 }]);
  const { project } = await pin(latest.id, settle(error, "THEIRS"));
  expect(Object.fromEntries(project.head.study.parameters.map(({ id, value }) => [id, value]))).toEqual({
    life: "3000 h",
    spare: 1,
    beta: 0.1,
    wait: "5 h",
    horizon: "1 y",
  });
  expect(await pins()).toEqual([{ outdated: false, version: { number: 2 }, pendingChanges: [] }]);
});
