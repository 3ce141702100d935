import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Client } from "../../testing/client";
import { startIdentityProvider } from "../../testing/identity-provider";
import { freePort } from "../../testing/infrastructure";
import { addProject } from "../../testing/projects";
import { addTeam, addUser, startTestServer, type TestServer } from "../../testing/server";
import { followSignOn } from "../../testing/sign-on";
import { operatorReset, operatorToken } from "../administration/operator";
import { hashPassword } from "./passwords";

const password = "a long password";
const server = {} as TestServer;
let provider: Awaited<ReturnType<typeof startIdentityProvider>>;

beforeAll(async () => {
  const PORT = String(await freePort());
  provider = await startIdentityProvider(`http://localhost:${PORT}`);
  Object.assign(
    server,
    await startTestServer({ PORT, ...provider.env, OIDC_ALLOWED_DOMAINS: "example.com, example.org" }),
  );
});

afterAll(async () => {
  await server.stop();
  provider.stop();
});

const visitor = () => new Client(server.url);
const bearer = (secret: string) => new Client(server.url, { authorization: `Bearer ${secret}` });
const emailOf = async (client: Client) => (await client.request("{ viewer { email } }")).data?.viewer?.email;

async function withPassword(email: string) {
  await server.services.db.user.create({
    data: { email, name: "User", passwordHash: await hashPassword("password", password) },
  });
  const client = visitor();
  await client.mutate("signIn", { email, password });
  return client;
}

test("the first visit makes one owner, however many try, and cannot claim the operator's user", async () => {
  const token = await operatorToken(server.services, "Script@Example.com", { name: "Script" });
  expect(await emailOf(bearer(token))).toBe("script@example.com");
  expect((await visitor().query("{ instance { needsSetUp } }")).instance.needsSetUp).toBe(true);
  const setUp = (email: string, chosen = password) =>
    visitor().attempt(
      "setUp",
      { input: { name: "Owner", email, password: chosen } },
      "viewer { workspaces { role projects { totalCount } } }",
    );
  expect((await setUp("script@example.com")).error.code).toBe("NAME_TAKEN");
  expect((await setUp("owner@example.com", "short")).error.field).toBe("password");
  expect((await setUp("not an address")).error.field).toBe("email");

  const tries = await Promise.all([1, 2, 3].map((n) => setUp(`owner${n}@example.com`)));
  expect(tries.map(({ error }) => error?.code ?? "made").sort()).toEqual(["WRONG_STATE", "WRONG_STATE", "made"]);
  const [workspace] = tries.find(({ viewer }) => viewer).viewer.workspaces;
  expect(workspace.role).toBe("OWNER");
  expect(workspace.projects.totalCount).toBeGreaterThanOrEqual(2);
});

test("signing in forgives the address's case, and signing out ends the cookie on the server too", async () => {
  await withPassword("case@example.com");
  const client = visitor();
  const wrong = await client.attempt("signIn", { email: "case@example.com", password: "wrong" });
  expect(wrong).toEqual(await client.attempt("signIn", { email: "unknown@example.com", password }));
  await client.mutate("signIn", { email: " Case@Example.COM ", password });
  const copy = client.at(server.url);
  expect(await emailOf(copy)).toBe("case@example.com");
  await client.mutate("signOut", {});
  expect(await emailOf(copy)).toBeUndefined();
});

test("guesses are limited even in parallel, and the limit ends with its window", async () => {
  const email = "guessed@example.com";
  await withPassword(email);
  const tries = await Promise.all(
    Array.from({ length: 14 }, (_, n) => visitor().attempt("signIn", { email, password: `guess ${n}` })),
  );
  expect(tries.filter(({ error }) => error.code === "RATE_LIMITED")).toHaveLength(4);
  expect((await visitor().attempt("signIn", { email, password })).error.code).toBe("RATE_LIMITED");
  await server.services.db.signInAttempt.updateMany({ data: { expiresAt: new Date() } });
  await visitor().mutate("signIn", { email, password });
});

test("a new password signs the user out elsewhere, and a reset link works once", async () => {
  const email = "changing@example.com";
  const [here, there] = [await withPassword(email), visitor()];
  await there.mutate("signIn", { email, password });
  const newPassword = "another long password";
  expect((await here.attempt("changePassword", { currentPassword: "wrong", newPassword })).error.field).toBe(
    "currentPassword",
  );
  await here.mutate("changePassword", { currentPassword: password, newPassword });
  expect([await emailOf(here), await emailOf(there)]).toEqual([email, undefined]);

  const token = new URL(await operatorReset(server.services, email)).searchParams.get("token");
  expect((await there.attempt("resetPassword", { token, newPassword: "short" })).error.field).toBe("newPassword");
  await there.mutate("resetPassword", { token, newPassword: password });
  expect([await emailOf(here), await emailOf(there)]).toEqual([undefined, email]);
  expect((await visitor().attempt("resetPassword", { token, newPassword })).error.code).toBe("WRONG_CREDENTIALS");
});

test("a token is stored hashed, sees only its workspace, expires, and is cut off when revoked", async () => {
  const { owner, workspaceId } = await addTeam(server);
  await owner.mutate("createWorkspace", { name: "Other" });
  const project = await addProject(owner, workspaceId);
  const make = () =>
    owner.mutate(
      "createApiToken",
      { input: { name: "Script", workspaceId, scopes: ["RUN"] } },
      "secret apiToken { id }",
    );
  const [first, second] = [await make(), await make()];
  expect(JSON.stringify(await server.services.db.apiToken.findMany())).not.toContain(first.secret);
  const { viewer } = await bearer(first.secret).query("{ viewer { workspaces { id permissions } } }");
  expect(viewer.workspaces).toEqual([{ id: workspaceId, permissions: ["READ", "RUN"] }]);

  await server.services.db.apiToken.update({ where: first.apiToken, data: { expiresAt: new Date() } });
  expect((await bearer(first.secret).request("{ viewer { id } }")).status).toBe(401);

  const stream = await bearer(second.secret).subscribe("projectUpdated", { id: project.id }, "kind");
  await expect((await addUser(server)).attempt("revokeApiToken", second.apiToken)).rejects.toThrow("NOT_FOUND");
  await owner.mutate("revokeApiToken", second.apiToken);
  await expect.poll(() => stream.ended).toBe(true);
  expect((await bearer(second.secret).request("{ viewer { id } }")).status).toBe(401);
});

describe("single sign-on", () => {
  const signOn = (client: Client, email: string, next?: string, alter?: (url: URL) => URL) =>
    followSignOn(client, provider.env.OIDC_ISSUER, email, next, alter);

  test("makes an account once, and returns only to a page of this server", async () => {
    const [first, second] = [visitor(), visitor()];
    expect(await signOn(first, "engineer@example.org")).toBe("/project?id=1");
    expect(await signOn(second, "engineer@example.org", "//example.com/")).toBe("/");
    const me = "{ viewer { id name hasPassword } }";
    expect((await first.query(me)).viewer).toMatchObject({ name: "engineer", hasPassword: false });
    expect(await second.query(me)).toEqual(await first.query(me));
  });

  test("refuses an unverified address, another domain and a wrong state", async () => {
    const client = visitor();
    expect(await signOn(client, "unverified@example.com")).toMatch(/signInError=.*not verified/);
    expect(await signOn(client, "guest@notexample.com")).toMatch(/signInError=.*not in a domain/);
    const otherState = (url: URL) => new URL(url.href.replace(/state=/, "state=x"));
    expect(await signOn(client, "engineer@example.org", "/", otherState)).toMatch(/signInError/);
    expect(await emailOf(client)).toBeUndefined();
  });

  test("joins a password account only for someone who holds both", async () => {
    const email = "both@example.com";
    const [holder, other] = [await withPassword(email), visitor()];
    expect(await signOn(other, email)).toMatch(/Sign in to it first/);
    await signOn(holder, email);
    await signOn(other, email);
    expect(await emailOf(other)).toBe(email);
  });
});
