import { requiredText } from "../../common/refusal";
import { builder } from "../../graphql/builder";
import { mutate } from "../../graphql/context";
import { children } from "../../graphql/fields";
import { RoleType, WorkspacePayload } from "../workspaces/types";

builder.objectType("GroupRole", {
  description: "The role that a group of the identity provider has in a workspace.",
  fields: (t) => ({
    group: t.exposeString("group", { description: "As the provider names it." }),
    role: t.expose("role", { type: RoleType, description: "What its members become when they next sign in." }),
  }),
});

builder.objectField("Workspace", "groupRoles", (t) =>
  children(t, "GroupRole", "workspaceId", "The groups that have a role in it."),
);

builder.mutationField("setGroupRole", (t) =>
  t.field({
    type: WorkspacePayload,
    description: "Gives a group of the identity provider a role, from each member's next sign-in.",
    args: {
      workspaceId: t.arg.id({ required: true }),
      group: t.arg.string({ required: true }),
      role: t.arg({ type: RoleType, description: "Without one, the group loses its role." }),
    },
    access: { needs: "MANAGE", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: (_, { workspaceId, role, ...args }, context) =>
      mutate(context, async ({ tx, audit }) => {
        const group = requiredText("group", args.group, 500);
        await tx.groupRole.deleteMany({ where: { workspaceId, group } });
        if (role) await tx.groupRole.create({ data: { workspaceId, group, role } });
        const summary = `Gave the group ${group} ${role ? `the role of ${role.toLowerCase()}` : "no role"}`;
        audit({ action: "group.role-changed", subjectId: workspaceId, summary, details: { group, role } });
        return { workspace: await tx.workspace.findUniqueOrThrow({ where: { id: workspaceId } }) };
      }),
  }),
);
