import { readFileSync } from "node:fs";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished, test } from "vitest";
import { Client } from "../../testing/client";
import { addTeam, useServer } from "../../testing/server";
import { LOOPBACK, localServer } from "./testing/local-server";

const server = useServer(LOOPBACK);
const guide = readFileSync(new URL("../../../../../docs/api-guide.md", import.meta.url), "utf8");

test("the guide's examples give the answers that it shows", async () => {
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

  expect(await client.query(JSON.parse(/-d '(.*)'/.exec(guide)[1]).query)).toEqual({ viewer: { name: "owner" } });
  const examples = [...guide.matchAll(/```graphql\n([^`]+)```\s+```json\n([^`]+)```/g)];
  expect(examples).toHaveLength(guide.split("```graphql").length - 1);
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
