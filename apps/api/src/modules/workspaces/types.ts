import { AccessError, notFound, permissionsOf } from "../../access/rules";
import { requiredText } from "../../common/refusal";
import type { Role } from "../../generated/enums";
import { builder, describedEnum } from "../../graphql/builder";
import { type Context, mutate, principalOf } from "../../graphql/context";
import { children, idArgs, identity, onRow, queryById, related } from "../../graphql/fields";
import { DONE, DonePayload, rowPayload } from "../../graphql/payload";
import { PermissionType, Viewer } from "../accounts/types";
import { createWorkspace } from "./create";
import { mayCreateWorkspaces } from "./creators";
import { setRole } from "./members";

export const RoleType = describedEnum("Role", "A member's part in a workspace.", {
  OWNER: "May do everything.",
  EDITOR: "Changes studies, runs them and proposes decisions.",
  APPROVER: "Runs studies, comments and reviews decisions.",
  VIEWER: "Only reads.",
});

export async function roleIn(context: Context, workspaceId: string): Promise<Role> {
  const memberships = await context.load.all("Member", "userId", principalOf(context).user.id);
  const member = memberships.find((each) => each.workspaceId === workspaceId);
  if (!member) throw notFound("Workspace");
  return member.role;
}

builder.objectType("Workspace", {
  description: "A team with its projects. Nothing in it can be seen from another.",
  fields: (t) => ({
    ...identity(t),
    name: t.exposeString("name", { description: "Its name." }),
    role: t.field({
      type: RoleType,
      description: "Your role in it.",
      resolve: ({ id }, _, context) => roleIn(context, id),
    }),
    permissions: t.field({
      type: [PermissionType],
      description: "What you may do in it, with the credential that you are using.",
      resolve: async ({ id }, _, context) => permissionsOf(principalOf(context), await roleIn(context, id)),
    }),
    members: children(t, "Member", "workspaceId", "Its members, in the order in which they joined."),
  }),
});

builder.objectType("Member", {
  description: "A user in a workspace.",
  fields: (t) => ({
    ...identity(t),
    user: related(t, "User", "userId", "Who it is."),
    role: t.expose("role", { type: RoleType, description: "Their role." }),
    fromGroup: t.exposeBoolean("fromGroup", {
      description: "Whether a group of the identity provider gives the role.",
    }),
  }),
});

queryById("workspace", "Workspace", "One of your workspaces.");

builder.objectField(Viewer, "mayCreateWorkspaces", (t) =>
  t.boolean({
    description: "Whether the server's policy lets you create workspaces.",
    resolve: (user, _, { db }) => mayCreateWorkspaces(db, user),
  }),
);

export const WorkspacePayload = rowPayload("Workspace", "workspace");

const memberArgs = builder.args((t) => ({ workspaceId: t.id({ required: true }), userId: t.id({ required: true }) }));

builder.mutationFields((t) => ({
  createWorkspace: t.field({
    type: WorkspacePayload,
    description: "Creates a workspace that you own.",
    args: { name: t.arg.string({ required: true }), withExamples: t.arg.boolean({ defaultValue: false }) },
    access: "session",
    resolve: async (_, { name, withExamples }, context) => {
      const { user } = principalOf(context);
      if (!(await mayCreateWorkspaces(context.db, user))) {
        throw new AccessError(
          "FORBIDDEN",
          "On this server, only those whom an administrator has named create workspaces.",
        );
      }
      const options = { withExamples: withExamples ?? false };
      return { workspace: await createWorkspace(context.services, user, requiredText("name", name), options) };
    },
  }),

  renameWorkspace: t.field({
    type: WorkspacePayload,
    description: "Renames a workspace.",
    args: { ...idArgs, name: t.arg.string({ required: true }) },
    access: onRow("MANAGE", "Workspace"),
    resolve: (_, { id, name }, context) =>
      mutate(context, async ({ tx, audit }) => {
        const workspace = await tx.workspace.update({ where: { id }, data: { name: requiredText("name", name) } });
        audit({ action: "workspace.renamed", subjectId: id, summary: `Renamed the workspace to ${workspace.name}` });
        return { workspace };
      }),
  }),

  setMemberRole: t.field({
    type: WorkspacePayload,
    description: "Gives a member another role. The last owner cannot step down.",
    args: { ...memberArgs, role: t.arg({ type: RoleType, required: true }) },
    access: { needs: "MANAGE", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: async (_, { workspaceId, userId, role }, context) => {
      await mutate(context, (change) => setRole(change, userId, role));
      return { workspace: await context.load.one("Workspace", workspaceId) };
    },
  }),

  removeMember: t.field({
    type: DonePayload,
    description: "Removes a member, who loses access at once. What they wrote stays.",
    args: memberArgs,
    access: { needs: "MANAGE", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: (_, { userId }, context) => mutate(context, (change) => setRole(change, userId, null)).then(() => DONE),
  }),

  leaveWorkspace: t.field({
    type: DonePayload,
    description: "Removes you from a workspace. An API token cannot do this.",
    args: idArgs,
    access: { needs: "READ", session: true, on: ({ id }) => ["Workspace", id] },
    resolve: (_, __, context) =>
      mutate(context, (change) => setRole(change, principalOf(context).user.id, null)).then(() => DONE),
  }),
}));
