import { GraphQLError } from "graphql";
import type { OwnedModel, Row } from "../database/client";
import type { Loaders } from "../database/loaders";
import type { Permission, Role } from "../generated/enums";
import type { Principal } from "./principal";

const GRANTS: Record<Role, Permission[]> = {
  OWNER: ["READ", "COMMENT", "RUN", "EDIT", "APPROVE", "MANAGE"],
  EDITOR: ["READ", "COMMENT", "RUN", "EDIT"],
  APPROVER: ["READ", "COMMENT", "RUN", "APPROVE"],
  VIEWER: ["READ"],
};

export type Target = readonly [model: OwnedModel | "Workspace", id: string];

/**
 * Who may use a field: anyone at all; anyone signed in; someone signed in with a password or single sign-on rather than
 * a token; or a member with a permission in the workspace of the row that the arguments name.
 */
export type Access<Args, Parent> =
  "anyone" | "signedIn" | "session" | { needs: Permission; session?: true; on(args: Args, parent: Parent): Target };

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

export function rolesWith(permission: Permission): Role[] {
  return (Object.keys(GRANTS) as Role[]).filter((role) => GRANTS[role].includes(permission));
}

/** A token never gives more than its user's role. */
export function permissionsOf({ token }: Principal, role: Role): Permission[] {
  return GRANTS[role].filter((permission) => !token || token.scopes.includes(permission));
}

/** The condition on `Member` rows that a principal may act through. */
export function membershipsOf({ user, token }: Principal): { userId: string; workspaceId?: string } {
  return { userId: user.id, workspaceId: token?.workspaceId ?? undefined };
}

async function workspaceOf(load: Loaders, [model, id]: Target): Promise<string | undefined> {
  return model === "Workspace" ? id : (await load.all(model, "id" as keyof Row<OwnedModel>, id))[0]?.workspaceId;
}

/** Returns the target's workspace, or throws. */
export async function requirePermission(
  load: Loaders,
  principal: Principal | null,
  needs: Permission,
  target: Target,
): Promise<string> {
  if (!principal) throw notSignedIn();
  const [workspaceId, memberships] = await Promise.all([
    workspaceOf(load, target),
    load.all("Member", "userId", principal.user.id),
  ]);
  const reachable = (principal.token?.workspaceId ?? workspaceId) === workspaceId;
  const member = reachable && memberships.find((each) => each.workspaceId === workspaceId);
  if (!member) throw notFound(target[0]);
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
  if ((typeof access === "string" ? access === "session" : access.session) && !principal.sessionId) {
    throw new AccessError("FORBIDDEN", "An API token cannot do this. Sign in first.");
  }
  if (typeof access === "string") return undefined;
  return requirePermission(load, principal, access.needs, access.on(args, parent));
}
