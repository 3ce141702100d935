import { randomUUID } from "node:crypto";
import { afterAll, beforeAll } from "vitest";
import { SESSION_COOKIE } from "../access/principal";
import { DAY_MS, fromNow, newSecret } from "../common/secrets";
import { readSettings } from "../common/settings";
import type { Services } from "../core/services";
import { startServer } from "../server";
import { Client } from "./client";
import { createDatabase } from "./infrastructure";

export interface TestServer {
  url: string;
  services: Services;
  stop(): Promise<void>;
}

/** The real server in this process, on a database of its own unless `env` names one. */
export async function startTestServer(env: Record<string, string> = {}, { jobs = true } = {}): Promise<TestServer> {
  const DATABASE_URL = env.DATABASE_URL ?? (await createDatabase());
  const defaults = {
    PORT: "0",
    LOG_LEVEL: "error",
    MEANTIME_REQUESTS_PER_SECOND: "100000",
    MEANTIME_SECRET_KEY: "k".repeat(32),
  };
  const { port, services, stop } = await startServer(readSettings({ ...defaults, ...env, DATABASE_URL }), { jobs });
  return { url: `http://localhost:${port}`, services, stop };
}

/** One server for all the tests of a file. */
export function useServer(env: Record<string, string> = {}): TestServer {
  const server = {} as TestServer;
  beforeAll(async () => {
    Object.assign(server, await startTestServer(env));
  });
  afterAll(() => server.stop());
  return server;
}

/** A signed-in user, made directly because hashing a password is slow. */
export async function addUser({ url, services: { db } }: TestServer, name = "user"): Promise<Client> {
  const { secret, secretHash } = newSecret();
  const email = `${name}@${randomUUID().slice(0, 8)}.example.com`;
  const user = await db.user.create({
    data: { name, email, sessions: { create: { secretHash, expiresAt: fromNow(DAY_MS) } } },
  });
  return new Client(url, { cookie: `${SESSION_COOKIE}=${secret}` }, user);
}

export async function addAdministrator(server: TestServer): Promise<Client> {
  const client = await addUser(server, "administrator");
  await server.services.db.user.update({ where: { id: client.user.id }, data: { isAdministrator: true } });
  return client;
}

/** The same person, through a new API token. */
export async function withToken(client: Client, input: object = {}): Promise<Client> {
  const { secret } = await client.mutate("createApiToken", { input: { name: "Test", ...input } }, "secret");
  return new Client(client.url, { authorization: `Bearer ${secret}` }, client.user);
}

export async function addMember(server: TestServer, workspaceId: string, role: string, name = role.toLowerCase()) {
  const client = await addUser(server, name);
  await server.services.db.member.create({ data: { workspaceId, userId: client.user.id, role } });
  return client;
}

/** A new workspace with one member of each role. */
export async function addTeam(server: TestServer, name = "Team") {
  const owner = await addUser(server, "owner");
  const { workspace } = await owner.mutate("createWorkspace", { name }, "workspace { id }");
  const [editor, approver, viewer] = [
    await addMember(server, workspace.id, "EDITOR"),
    await addMember(server, workspace.id, "APPROVER"),
    await addMember(server, workspace.id, "VIEWER"),
  ];
  return { workspaceId: workspace.id as string, owner, editor, approver, viewer };
}

export type Team = Awaited<ReturnType<typeof addTeam>>;
