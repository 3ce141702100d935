import { expect, onTestFinished, test, vi } from "vitest";
import { Client } from "../../testing/client";
import { startIdentityProvider } from "../../testing/identity-provider";
import { createDatabase, freePort } from "../../testing/infrastructure";
import { addTeam, addUser, startTestServer, withToken } from "../../testing/server";
import { followSignOn } from "../../testing/sign-on";
import { operatorManage, operatorReset } from "../administration/operator";

let database: Promise<string> | undefined;

async function start(env = {}, clientAuthMethods?: string[]) {
  const PORT = String(await freePort());
  const provider = await startIdentityProvider(`http://localhost:${PORT}`, clientAuthMethods);
  database ??= createDatabase();
  const server = await startTestServer(
    { PORT, DATABASE_URL: await database, ...provider.env, ...env },
    { jobs: false },
  );
  onTestFinished(() => server.stop().then(provider.stop));
  const signOn = async (email: string) => {
    const client = new Client(server.url);
    return { client, endedAt: await followSignOn(client, provider.env.OIDC_ISSUER, email, "/") };
  };
  return { provider, server, signOn };
}

const viewerOf = async (client: Client, selection = "id") =>
  (await client.request(`{ viewer { ${selection} } }`)).data?.viewer;

test("the secret goes in the body where the provider lists that, and the provider's error is logged", async () => {
  const { provider, server, signOn } = await start();
  provider.habits.refuses = "client_secret_basic";
  const { client } = await signOn("first@example.com");
  expect(await viewerOf(client, "isAdministrator addressConfirmed")).toEqual({
    isAdministrator: true,
    addressConfirmed: true,
  });
  expect(provider.secretsSent.splice(0)).toEqual(["client_secret_post"]);

  provider.habits.refuses = "client_secret_post";
  expect(await viewerOf((await signOn("second@example.com")).client, "isAdministrator")).toEqual({
    isAdministrator: false,
  });
  expect(provider.secretsSent).toEqual(["client_secret_post", "client_secret_basic"]);

  provider.habits.refuses = "client_secret";
  const warn = vi.spyOn(server.services.log, "warn");
  expect((await signOn("first@example.com")).endedAt).toMatch(/signInError/);
  expect(warn.mock.lastCall[0]).toMatchObject({
    providerError: "invalid_client",
    providerSays: "The client was not found.",
  });
});

test("a provider that lists only the header gets it there", async () => {
  const { provider, signOn } = await start({}, ["client_secret_basic"]);
  expect((await signOn("header@example.com")).endedAt).toBe("/");
  expect(provider.secretsSent).toEqual(["client_secret_basic"]);
});

test("an address passes the allowed domains only if the ID token or userinfo says that it is verified", async () => {
  const { provider, signOn } = await start({ OIDC_ALLOWED_DOMAINS: "example.com" });
  const silent = { email_verified: undefined };
  provider.habits.claims = {
    "userinfo@example.com": { id_token: silent },
    "unverified@example.com": { id_token: silent },
    "silent@example.com": { id_token: silent, userinfo: silent },
    "two@example.com": { id_token: silent, userinfo: { email: "other@example.net" } },
  };
  expect((await signOn("userinfo@example.com")).endedAt).toBe("/");
  expect((await signOn("unverified@example.com")).endedAt).toMatch(/has not verified/);
  for (const email of ["silent@example.com", "two@example.com"])
    expect((await signOn(email)).endedAt).toMatch(/OIDC_TRUST_EMAIL/);

  const trusting = await start({ OIDC_ALLOWED_DOMAINS: "example.com", OIDC_TRUST_EMAIL: "true" });
  trusting.provider.habits.claims = provider.habits.claims;
  expect((await trusting.signOn("silent@example.com")).endedAt).toBe("/");
});

test("groups give, change and end roles at each sign-in, and leave a role given by hand", async () => {
  const { provider, server, signOn } = await start();
  const { owner, workspaceId } = await addTeam(server);
  await owner.mutate("setGroupRole", { workspaceId, group: "Staff", role: "VIEWER" });
  await owner.mutate("setGroupRole", { workspaceId, group: "Safety", role: "APPROVER" });
  const email = "grouped@example.com";
  const rolesWith = async (groups: unknown) => {
    provider.habits.claims[email] = { userinfo: { groups } };
    return (await viewerOf((await signOn(email)).client, "workspaces { role }")).workspaces.map(({ role }) => role);
  };
  expect(await rolesWith(["Staff", "Safety", "Other"])).toEqual(["APPROVER"]);
  expect(await rolesWith("Staff")).toEqual(["VIEWER"]);
  expect(await rolesWith(undefined)).toEqual([]);
  await rolesWith(["Staff"]);
  const { id: userId } = await server.services.db.user.findUnique({ where: { email } });
  await owner.mutate("setMemberRole", { workspaceId, userId, role: "EDITOR" });
  expect(await rolesWith([])).toEqual(["EDITOR"]);
  await operatorManage(server.services, email, "DISABLE");
  expect((await signOn(email)).endedAt).toMatch(/is disabled/);
});

test("where it is enforced no password works, and an account of before is taken over by its address", async () => {
  const before = await start();
  const { owner, workspaceId } = await addTeam(before.server);
  const confirmed = await addUser(before.server);
  await operatorManage(before.server.services, confirmed.user.email, "CONFIRM_ADDRESS");
  await before.server.services.db.user.updateMany({
    where: { id: { in: [owner.user.id, confirmed.user.id] } },
    data: { passwordHash: "set" },
  });
  const tokens = [await withToken(owner), await withToken(confirmed)];
  const { url } = await owner.mutate("invite", { input: { workspaceId, role: "VIEWER" } }, "url");
  const tokenIn = (link: string) => new URL(link).searchParams.get("token");

  const { server, signOn } = await start({ OIDC_REQUIRED: "true" });
  const account = { name: "Guest", email: "guest@example.com", password: "a long password" };
  const ways = {
    signIn: { email: owner.user.email, password: account.password },
    setUp: { input: account },
    acceptInvitation: { token: tokenIn(url), account },
    resetPassword: {
      token: tokenIn(await operatorReset(server.services, owner.user.email)),
      newPassword: account.password,
    },
  };
  for (const [name, args] of Object.entries(ways)) {
    expect((await new Client(server.url).attempt(name, args)).error?.message, name).toMatch(/takes no passwords/);
  }
  expect(await viewerOf(owner.at(server.url))).toBeNull();
  for (const { user } of [owner, confirmed])
    expect(await viewerOf((await signOn(user.email)).client)).toEqual({ id: user.id });
  // Nobody had shown that the owner's address was theirs.
  expect(await Promise.all(tokens.map((token) => viewerOf(token)))).toEqual([undefined, { id: confirmed.user.id }]);
});
