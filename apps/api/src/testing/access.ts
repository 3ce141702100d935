import type { Client } from "./client";
import { addProject, solved } from "./projects";
import { addMember, addTeam, type TestServer } from "./server";

export const OWNERS = ["owner"];
export const EDITORS = ["owner", "editor"];
export const APPROVERS = ["owner", "approver"];
export const CONTRIBUTORS = ["owner", "editor", "approver"];
export const MEMBERS = ["owner", "editor", "approver", "viewer"];

/** A workspace to try things in. `author` is one more editor, who makes whatever a sample needs. */
export async function addWorld(server: TestServer) {
  const team = await addTeam(server);
  const author = await addMember(server, team.workspaceId, "EDITOR", "author");
  const project = await addProject(author, team.workspaceId);
  const run = await solved(author, project.id);
  /** `project` and `run` are shared, so they must stay as they are; change a `newProject()`. */
  return { ...team, server, author, project, run, newProject: () => addProject(author, team.workspaceId) };
}

export type World = Awaited<ReturnType<typeof addWorld>>;

export interface Sample {
  /** Stated here apart from the field's rule, so that the two check each other. */
  who: string[] | "anyone" | "signedIn" | "session" | "administrator";
  /** Arguments with which `caller` succeeds. It is called anew for each caller who is allowed. */
  args?(world: World, caller: Client): object | Promise<object>;
  /** The code of the `error` that an allowed caller gets, where success cannot be arranged. */
  refused?: string;
  /** For a rule on a field that is not at the root: a query that reaches it. */
  query?: string;
  /** Members may do it, but not with a token. */
  sessionOnly?: boolean;
  /** It leaves no audit entry, because it changes nothing in the workspace. */
  unaudited?: boolean;
  /** Puts the world back after an allowed caller's turn. */
  after?(world: World, caller: Client, role: string): Promise<unknown>;
}

/** By a root field's name, by `Type.field`, or by a download's path (whose `args` give `id`). */
export type Samples = Record<string, Sample>;
