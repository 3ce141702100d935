import { readFileSync } from "node:fs";
import { createClient } from "graphql-sse";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished, test } from "vitest";
import { LOOPBACK, localServer } from "./modules/integrations/testing/local-server";
import { Client } from "./testing/client";
import { addProject, edited, REPAIR } from "./testing/projects";
import { addTeam, useServer } from "./testing/server";

const server = useServer(LOOPBACK);
const page = readFileSync(new URL("../../../docs/api.md", import.meta.url), "utf8");
const [firstExample, secondExample] = page.split("## From work orders to a run");

test("the first example in docs/api.md works, step by step", async () => {
  const [find, save, start, watch, read, ...untried] = [...firstExample.matchAll(/```graphql\n(.*?)```/gs)].map(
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
  expect(events.at(-1)).toMatchObject({ status: "SUCCEEDED", progress: 1 });
  expect((await editor.query(read, { runId })).run.summary.best).toBe("faster");
});

test("the second example gives the answers that it shows", async () => {
  const receiver = await localServer();
  onTestFinished(receiver.stop);
  const { secret } = await (await addTeam(server)).owner.mutate(
    "createApiToken",
    { input: { name: "Guide" } },
    "secret",
  );
  const client = new Client(server.url, { authorization: `Bearer ${secret}` });
  const variables: Record<string, string> = { url: receiver.url };
  const withValues = (shown, got) => {
    if (typeof shown === "string" && shown.startsWith("$")) {
      variables[shown.slice(1)] = got;
      return expect.any(String);
    }
    if (Array.isArray(shown)) return shown.map((one, index) => withValues(one, got?.[index]));
    return shown && typeof shown === "object"
      ? Object.fromEntries(Object.entries(shown).map(([key, one]) => [key, withValues(one, got?.[key])]))
      : shown;
  };

  expect(await client.query(JSON.parse(/-d '(.*)'/.exec(page)[1]).query)).toEqual({ viewer: { name: "owner" } });
  const examples = [...secondExample.matchAll(/```graphql\n([^`]+)```\s+```json\n([^`]+)```/g)];
  expect(examples).toHaveLength(secondExample.split("```graphql").length - 1);
  for (const [, query, shown] of examples) {
    if (query.includes("run(id:"))
      await expect.poll(async () => (await client.get("run", variables.runId, "finishedAt")).finishedAt).not.toBeNull();
    const data = await client.query(query, variables);
    expect(data, query).toMatchObject(withValues(JSON.parse(shown), data));
  }
  await expect
    .poll(() => receiver.calls.map(({ body, headers }) => new Webhook(variables.secret).verify(body, headers).type))
    .toContain("webhook.ping");
});
