import { randomUUID } from "node:crypto";
import { MEMBERS, OWNERS, type Samples, type World } from "../../../testing/access";
import { addMember } from "../../../testing/server";

const workspace = ({ workspaceId }: World) => ({ id: workspaceId });

async function invitation({ owner, workspaceId }: World) {
  const made = await owner.mutate("invite", { input: { workspaceId, role: "VIEWER" } }, "url invitation { id }");
  return { id: made.invitation.id, token: new URL(made.url).searchParams.get("token") };
}

async function newMember({ server, workspaceId }: World) {
  return { workspaceId, userId: (await addMember(server, workspaceId, "VIEWER")).user.id };
}

export const samples: Samples = {
  workspace: { who: MEMBERS, args: workspace },
  "Workspace.invitations": {
    who: OWNERS,
    args: workspace,
    query: "query ($id: ID!) { workspace(id: $id) { invitations { id } } }",
  },
  createWorkspace: { who: "session", args: () => ({ name: "New" }) },
  renameWorkspace: { who: OWNERS, args: (world) => ({ ...workspace(world), name: "Renamed" }) },
  setMemberRole: { who: OWNERS, args: async (world) => ({ ...(await newMember(world)), role: "EDITOR" }) },
  removeMember: { who: OWNERS, args: newMember },
  leaveWorkspace: {
    who: MEMBERS,
    sessionOnly: true,
    args: async (world) => {
      await addMember(world.server, world.workspaceId, "OWNER", "deputy");
      return workspace(world);
    },
    after: ({ server, workspaceId }, { user }, role) =>
      server.services.db.member.create({ data: { workspaceId, userId: user.id, role: role.toUpperCase() } }),
  },
  invite: { who: OWNERS, args: ({ workspaceId }) => ({ input: { workspaceId, role: "EDITOR" } }) },
  revokeInvitation: { who: OWNERS, args: async (world) => ({ id: (await invitation(world)).id }) },
  invitation: { who: "anyone", args: async (world) => ({ token: (await invitation(world)).token }) },
  acceptInvitation: {
    who: "anyone",
    args: async (world) => ({
      token: (await invitation(world)).token,
      account: { name: "Guest", email: `guest@${randomUUID()}.example.com`, password: "a long password" },
    }),
  },
};
