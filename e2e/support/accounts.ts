import { randomUUID } from "node:crypto";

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

/** A new account that joins a workspace by invitation. */
export async function invited(url: string, host: Api, workspaceId: string, role: Role): Promise<Account> {
  const { invite } = await host.graphql(
    "mutation ($input: InviteInput!) { invite(input: $input) { url error { message } } }",
    {
      input: { workspaceId, role },
    },
  );
  const name = role[0] + role.slice(1).toLowerCase();
  const account = { name, email: `${role.toLowerCase()}@${randomUUID().slice(0, 8)}.example.com`, password: PASSWORD };
  const api = apiAs(url);
  const { acceptInvitation } = await api.graphql(
    `mutation ($token: String!, $account: NewAccountInput) {
      acceptInvitation(token: $token, account: $account) { viewer { id } error { message } } }`,
    { token: new URL(invite.url).searchParams.get("token"), account },
  );
  return Object.assign(api, account, { id: acceptInvitation.viewer.id, workspaceId });
}

/** A new account whose only workspace is its own, with the examples in it. */
export async function newOwner(url: string, host: Api): Promise<Account> {
  const lobby = (await host.graphql("{ viewer { workspaces { id } } }")).viewer.workspaces[0].id;
  const account = await invited(url, host, lobby, "OWNER");
  const { createWorkspace } = await account.graphql(
    `mutation ($lobby: ID!) {
      createWorkspace(name: "Reliability", withExamples: true) { workspace { id } error { message } }
      leaveWorkspace(id: $lobby) { error { message } } }`,
    { lobby },
  );
  return Object.assign(account, { workspaceId: createWorkspace.workspace.id });
}
