import { readFileSync } from "node:fs";
import { createClient } from "graphql-sse";
import { expect, test } from "vitest";
import { addProject, edited, REPAIR } from "./testing/projects";
import { addTeam, useServer } from "./testing/server";

const server = useServer();

test("the examples in docs/api.md work, in order", async () => {
  const guide = readFileSync(new URL("../../../docs/api.md", import.meta.url), "utf8");
  const [find, save, start, watch, read, ...untried] = [...guide.matchAll(/```graphql\n(.*?)```/gs)].map(
    ([, text]) => text,
  );
  expect(untried).toEqual([]);
  const { editor, workspaceId } = await addTeam(server);
  await addProject(editor, workspaceId);

  const [{ id: projectId, head }] = (await editor.query(find)).viewer.workspaces[0].projects.nodes;
  const { saveStudy } = await editor.query(save, {
    projectId,
    baseRevisionId: head.id,
    study: edited(head.study, { [REPAIR]: "84 h" }),
  });
  expect(saveStudy.revision.changes).toEqual([{ text: "Pump P-101: mean repair 168 h → 84 h" }]);
  const runId = (await editor.query(start, { projectId })).startRun.run.id;
  const events = [];
  for await (const { data } of createClient({ url: `${server.url}/graphql/stream`, headers: editor.headers }).iterate({
    query: watch,
    variables: { runId },
  })) {
    events.push(data.runUpdated);
  }
  expect(events.at(-1)).toEqual({ status: "SUCCEEDED", progress: 1 });
  expect((await editor.query(read, { runId })).run.summary.best).toBe("faster");
});
