import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { readStudy, type StudyDocument } from "@meantime/model";
import type { StudyResult } from "@meantime/solver";
import { readNote } from "../../apps/cli/src/embedded/data-folder";
import { meantime, scratchFolder, started } from "../../apps/cli/src/testing/processes";

export type Ask = (query: string, variables?: object) => Promise<Record<string, never>>;

/** Throws on any error, a payload's too. */
export function askWith(url: string, token: string): Ask {
  const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
  return async (query, variables) => {
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers,
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = await response.json();
    const error = errors?.[0] ?? Object.values<{ error?: object }>(data).find((payload) => payload?.error)?.error;
    if (error) throw new Error(error.message);
    return data;
  };
}

/** The built server on an embedded database of its own, with one user. */
export async function withPlatform(
  flags: string[],
  env: Record<string, string>,
  work: (platform: { url: string; databaseUrl: string; workspaceId: string; token: string; ask: Ask }) => Promise<void>,
): Promise<void> {
  const folder = scratchFolder();
  const server = await started(["serve", "--port", "0", "--data", folder.path, ...flags], env);
  try {
    const token = (await meantime(["token", "--data", folder.path, "--email", "owner@example.com"])).stdout.trim();
    const ask = askWith(server.url, token);
    const workspaceId = (await ask("{ viewer { workspaces { id } } }")).viewer.workspaces[0].id;
    await work({ url: server.url, databaseUrl: readNote(folder.path).databaseUrl, workspaceId, token, ask });
  } finally {
    await server.stop();
    folder.remove();
  }
}

export async function addProject(ask: Ask, workspaceId: string, name: string, study: object): Promise<string> {
  const query = `mutation ($workspaceId: ID!, $name: String!, $study: JSON) {
    createProject(workspaceId: $workspaceId, name: $name, study: $study) { project { id } error { message } } }`;
  return (await ask(query, { workspaceId, name, study })).createProject.project.id;
}

export async function startRun(ask: Ask, projectId: string, settings: object): Promise<string> {
  const query = "mutation ($input: StartRunInput!) { startRun(input: $input) { run { id } error { message } } }";
  return (await ask(query, { input: { projectId, settings } })).startRun.run.id;
}

export async function resultOf(ask: Ask, id: string): Promise<StudyResult> {
  for (const end = Date.now() + 600_000; Date.now() < end; await sleep(250)) {
    const { result, failure } = (await ask("query ($id: ID!) { run(id: $id) { result failure } }", { id })).run;
    if (failure) throw new Error(failure);
    if (result) return result;
  }
  throw new Error("The run did not end.");
}

export function exampleStudy(name: string): StudyDocument {
  return readStudy(readFileSync(`examples/${name}.yaml`, "utf8")).document;
}
