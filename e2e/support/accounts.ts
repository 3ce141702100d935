import { randomUUID } from "node:crypto";
import { SESSION_COOKIE } from "../../apps/api/src/access/principal";
import { newSecret } from "../../apps/api/src/common/secrets";
import { withConnection } from "../../apps/api/src/database/migrate";

export type Role = "OWNER" | "EDITOR" | "APPROVER" | "VIEWER";

export const PASSWORD = "a long test password";

/** Calls the API, and throws on any error, a payload's too. It keeps the cookie that it is given. */
export function apiAs(url: string, cookie = "") {
  const api = {
    cookie,
    graphql: async (query: string, variables: object = {}) => {
      const headers = { "content-type": "application/json", cookie: api.cookie };
      const response = await fetch(`${url}/graphql`, {
        method: "POST",
        headers,
        body: JSON.stringify({ query, variables }),
      });
      api.cookie = response.headers.getSetCookie()[0]?.split(";")[0] ?? api.cookie;
      const { data, errors } = await response.json();
      const error = errors?.[0] ?? Object.values(data).find((payload) => payload?.error)?.error;
      if (error) throw new Error(error.message ?? JSON.stringify(error));
      return data;
    },
  };
  return api;
}

export type Api = ReturnType<typeof apiAs>;
export type Account = Api & { id: string; name: string; email: string; password: string; workspaceId: string };

function namedFor(role: Role) {
  const name = role[0] + role.slice(1).toLowerCase();
  return { name, email: `${role.toLowerCase()}@${randomUUID().slice(0, 8)}.example.com`, password: PASSWORD };
}

/** A new account that joins a workspace by invitation. */
export async function invited(url: string, host: Api, workspaceId: string, role: Role): Promise<Account> {
  const { invite } = await host.graphql(
    "mutation ($input: InviteInput!) { invite(input: $input) { url error { message } } }",
    {
      input: { workspaceId, role },
    },
  );
  const account = namedFor(role);
  const api = apiAs(url);
  const { acceptInvitation } = await api.graphql(
    `mutation ($token: String!, $account: NewAccountInput) {
      acceptInvitation(token: $token, account: $account) { viewer { id } error { message } } }`,
    { token: new URL(invite.url).searchParams.get("token"), account },
  );
  return Object.assign(api, account, { id: acceptInvitation.viewer.id, workspaceId });
}

/** A new account whose only workspace is its own. It is written to the database, because hashing a password is slow. */
export async function newOwner(
  server: { url: string; databaseUrl: string; passwordHash: string },
  withExamples: boolean,
): Promise<Account> {
  const account = { ...namedFor("OWNER"), id: randomUUID() };
  const { secret, secretHash } = newSecret();
  await withConnection(server.databaseUrl, (client) =>
    client.query(
      `WITH added AS (INSERT INTO "User" (id, email, name, "passwordHash") VALUES ($1, $2, $3, $4))
      INSERT INTO "Session" (id, "userId", "secretHash", "expiresAt") VALUES ($1, $1, $5, now() + interval '1 day')`,
      [account.id, account.email, account.name, server.passwordHash, secretHash],
    ),
  );
  const api = apiAs(server.url, `${SESSION_COOKIE}=${secret}`);
  const { createWorkspace } = await api.graphql(
    `mutation ($withExamples: Boolean) {
      createWorkspace(name: "Reliability", withExamples: $withExamples) { workspace { id } error { message } } }`,
    { withExamples },
  );
  return Object.assign(api, account, { workspaceId: createWorkspace.workspace.id });
}
