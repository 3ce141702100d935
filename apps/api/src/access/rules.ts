import { GraphQLError } from "graphql";
import type { OwnedModel, Row } from "../database/client";
import type { Loaders } from "../database/loaders";
import type { Permission, Role } from "../generated/enums";
import type { Principal } from "./principal";
import { type ActiveMember, activeMembers, canSee } from "./restricted";

const GRANTS: Record<Role, Permission[]> = {
  OWNER: ["READ", "COMMENT", "RUN", "EDIT", "APPROVE", "MANAGE"],
  EDITOR: ["READ", "COMMENT", "RUN", "EDIT"],
  APPROVER: ["READ", "COMMENT", "RUN", "APPROVE"],
  VIEWER: ["READ"],
};

export type Target = readonly [model: OwnedModel | "Workspace", id: string];

/**
 * Who may use a field: anyone at all; anyone signed in; someone signed in with a password or single sign-on rather than
 * a token; the server's administrator, signed in so; or a member with a permission in the workspace of the row that the arguments name.
 */
export type Access<Args, Parent> =
  | "anyone"
  | "signedIn"
  | "session"
  | "administrator"
  | { needs: Permission; session?: true; on(args: Args, parent: Parent): Target };

const STATUS = { UNAUTHENTICATED: 401, FORBIDDEN: 403, NOT_FOUND: 404 };

export class AccessError extends GraphQLError {
  readonly status: number;

  constructor(code: keyof typeof STATUS, message: string) {
    super(message, { extensions: { code } });
    this.status = STATUS[code];
  }
}

export function notSignedIn(): AccessError {
  return new AccessError("UNAUTHENTICATED", "Sign in, or send a valid API token as `Authorization: Bearer TOKEN`.");
}

/** The same words whether the row is missing or in someone else's workspace. */
export function notFound(model: string): AccessError {
  return new AccessError("NOT_FOUND", `No such ${model.replace(/\B[A-Z]/g, " $&").toLowerCase()} was found.`);
}

/** The members who have a permission now; given a project, in it. */
export async function membersWith(
  load: Loaders,
  permission: Permission,
  workspaceId: string,
  projectId?: string | null,
): Promise<ActiveMember[]> {
  return (await activeMembers(load, workspaceId, projectId)).filter(({ role }) => GRANTS[role].includes(permission));
}

/** A token never gives more than its user's role. */
export function permissionsOf({ token }: Principal, role: Role): Permission[] {
  return GRANTS[role].filter((permission) => !token || token.scopes.includes(permission));
}

/** The condition on `Member` rows that a principal may act through. */
export function membershipsOf({ user, token }: Principal): { userId: string; workspaceId?: string } {
  return { userId: user.id, workspaceId: token?.workspaceId ?? undefined };
}

interface Place {
  workspaceId: string;
  project?: Row<"Project">;
}

/** Where a row is. One that is in a project names it, or names the decision or the thread that it belongs to. */
async function placeOf(load: Loaders, [model, id]: Target): Promise<Place | undefined> {
  if (model === "Workspace") return { workspaceId: id };
  const [row] = await load.all(model, "id" as keyof Row<OwnedModel>, id);
  if (!row || ("deletedAt" in row && row.deletedAt)) return undefined;
  if (model === "Project") return { workspaceId: row.workspaceId, project: row as Row<"Project"> };
  if ("projectId" in row && row.projectId) return placeOf(load, ["Project", row.projectId]);
  if ("decisionId" in row && row.decisionId) return placeOf(load, ["Decision", row.decisionId]);
  if ("threadId" in row && row.threadId) return placeOf(load, ["Thread", row.threadId]);
  return { workspaceId: row.workspaceId };
}

/** Returns the target's workspace, or throws. */
export async function requirePermission(
  load: Loaders,
  principal: Principal | null,
  needs: Permission,
  target: Target,
): Promise<string> {
  if (!principal) throw notSignedIn();
  const [place, memberships] = await Promise.all([
    placeOf(load, target),
    load.all("Member", "userId", principal.user.id),
  ]);
  const workspaceId = place?.workspaceId;
  const reachable = (principal.token?.workspaceId ?? workspaceId) === workspaceId;
  const member = reachable && memberships.find((each) => each.workspaceId === workspaceId);
  if (!member || (place?.project && !(await canSee(load, member, place.project)))) throw notFound(target[0]);
  if (permissionsOf(principal, member.role).includes(needs)) return member.workspaceId;
  const lacking = GRANTS[member.role].includes(needs) ? "this API token" : `the ${member.role.toLowerCase()} role`;
  throw new AccessError("FORBIDDEN", `This needs the ${needs} permission, which ${lacking} does not have.`);
}

/** The one place where access to a field is decided. Returns the workspace, if the rule names one. */
export async function authorize<Args, Parent>(
  load: Loaders,
  principal: Principal | null,
  access: Access<Args, Parent> | undefined,
  args: Args,
  parent: Parent,
): Promise<string | undefined> {
  if (access === undefined) throw new AccessError("FORBIDDEN", "This field states no access rule.");
  if (access === "anyone") return undefined;
  if (!principal) throw notSignedIn();
  if ((typeof access === "string" ? access !== "signedIn" : access.session) && !principal.sessionId) {
    throw new AccessError("FORBIDDEN", "An API token cannot do this. Sign in first.");
  }
  if (access === "administrator" && !principal.user.isAdministrator) {
    throw new AccessError("FORBIDDEN", "Only an administrator of this server can do this.");
  }
  if (typeof access === "string") return undefined;
  return requirePermission(load, principal, access.needs, access.on(args, parent));
}
