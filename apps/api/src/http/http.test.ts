import { get } from "node:http";
import { getIntrospectionQuery } from "graphql";
import { auditServer } from "graphql-http";
import { beforeAll, expect, test, vi } from "vitest";
import { readSettings } from "../common/settings";
import { Client } from "../testing/client";
import { addTeam, startTestServer, type Team, useServer } from "../testing/server";

const server = useServer({ MEANTIME_METRICS_TOKEN: "metrics", LOG_LEVEL: "silent" });
let team: Team;
beforeAll(async () => {
  team = await addTeam(server);
});

const post = (client: Client, body: string, headers = {}) =>
  client.fetch("/graphql", { method: "POST", body, headers: { "content-type": "application/json", ...headers } });
const messageOf = async (query: string, variables = {}) =>
  (await team.owner.request(query, variables)).errors[0].message;

test("only those who are signed in may introspect", async () => {
  expect((await team.viewer.query(getIntrospectionQuery())).__schema.types.length).toBeGreaterThan(50);
  const reply = await new Client(server.url).request(
    "{ ...Hidden } fragment Hidden on Query { __schema { types { name } } }",
  );
  expect(reply).toMatchObject({ status: 401, errors: [{ extensions: { code: "UNAUTHENTICATED" } }] });
});

test("the GraphQL over HTTP audit finds no errors", async () => {
  // The header is what any client other than a plain form sends; without it, a GET is refused as possible forgery.
  const headers = { ...team.viewer.headers, "apollo-require-preflight": "true" };
  const fetchFn = (url, init = {}) => fetch(url, { ...init, headers: { ...init.headers, ...headers } });
  const results = await auditServer({ url: `${server.url}/graphql`, fetchFn });
  expect(results.length).toBeGreaterThan(50);
  expect(results.filter(({ status }) => status === "error").map(({ name }) => name)).toEqual([]);
});

test("another site cannot use the cookie, by a script, a form or a renamed host", async () => {
  const body = JSON.stringify({ query: 'mutation { changeName(name: "Taken") { viewer { name } } }' });
  expect((await post(team.owner, body, { origin: "http://localhost:1" })).status).toBe(403);
  expect((await post(team.owner, body, { "content-type": "text/plain" })).status).toBe(400);
  const stream = await team.owner.fetch("/graphql/stream", {
    method: "POST",
    body,
    headers: { "content-type": "application/json", accept: "text/event-stream" },
  });
  expect(await stream.text()).toContain("Send queries and mutations to /graphql");
  const renamed = await new Promise((done) => get(`${server.url}/graphql`, { headers: { host: "example.com" } }, done));
  expect(renamed.resume().statusCode).toBe(403);
  expect((await team.owner.query("{ viewer { name } }")).viewer.name).toBe("owner");
  expect((await post(team.owner, '{"query":"{__typename}"}', { origin: server.url })).status).toBe(200);
});

test("replies hold no stack trace, inner cause or password", async () => {
  const { db } = server.services;
  vi.spyOn(db.auditEntry, "findMany").mockRejectedValue(new Error("inner secret"));
  const query = `{ workspace(id: "${team.workspaceId}") { auditLog { nodes { id } } } }`;
  const replies = [JSON.stringify(await team.owner.request(query))];
  vi.spyOn(db, "$queryRawUnsafe").mockRejectedValue(new Error("inner secret"));
  replies.push(await (await team.owner.fetch(`/download/workspaces/${team.workspaceId}/audit-log.csv`)).text());
  vi.restoreAllMocks();
  for (const reply of replies) {
    expect(reply).toMatch(/reference \w+/);
    expect(reply).not.toMatch(/inner secret|\.ts:/);
  }
  const message = await messageOf("mutation ($input: SetUpInput!) { setUp(input: $input) { viewer { id } } }", {
    input: { password: "my; secret", name: "x" },
  });
  expect(message).toMatch(/email/);
  expect(message).not.toMatch(/secret/);
});

test("behind https, cookies are secure", async () => {
  const env = {
    PUBLIC_URL: "https://meantime.example.com",
    DATABASE_URL: server.services.settings.DATABASE_URL,
  };
  const strict = await startTestServer(env, { jobs: false });
  const body = JSON.stringify({
    query:
      'mutation { setUp(input: {name: "Owner", email: "owner@example.com", password: "a long password"}) { viewer { id } } }',
  });
  const { headers } = await post(new Client(strict.url), body);
  expect(headers.get("set-cookie")).toMatch(/HttpOnly; Secure; SameSite=Lax/);
  expect(headers.get("content-security-policy")).toContain("default-src 'self'");
  await strict.stop();
});

test("health is open, and metrics need their token", async () => {
  const stranger = new Client(server.url);
  expect(
    await Promise.all(["/healthz", "/livez", "/metrics"].map(async (path) => (await stranger.fetch(path)).status)),
  ).toEqual([200, 200, 401]);
  // Setting the server up queued a run of each example.
  const queued = () => server.services.db.run.count({ where: { finishedAt: null } });
  await expect.poll(queued, { timeout: 110_000, interval: 250 }).toBe(0);
  const text = await (await stranger.fetch("/metrics", { headers: { authorization: "Bearer metrics" } })).text();
  expect(text).toMatch(/meantime_runs\{status="queued"\} 0/);
  expect(text).toMatch(/meantime_request_seconds_count\{kind="\/graphql",status="200"\} [1-9]/);
});

test("wrong settings are all reported at once, without their values", () => {
  const wrong = () =>
    readSettings({ PORT: "http", DATABASE_URL: "mysql://user:hidden@db", PUBLIC_URL: "https://example.com/path" });
  expect(wrong).toThrow(/PORT must be a whole number.*PUBLIC_URL must have no path.*DATABASE_URL must be an address/s);
  expect(wrong).not.toThrow(/hidden/);
  expect(() => readSettings({ SMTP_URL: "smtp://mail" })).toThrow(/MAIL_FROM must be set/);
  expect(readSettings({ PORT: "" }).PORT).toBe(4000);
});
