import type { Samples } from "../../../testing/access";
import { addUser } from "../../../testing/server";

export const samples: Samples = {
  serverProblems: { who: "signedIn" },
  administration: { who: "administrator" },
  manageAccount: {
    who: "administrator",
    args: async ({ server }) => ({ id: (await addUser(server)).user.id, action: "DISABLE" }),
  },
  setWorkspaceCreators: { who: "administrator", args: () => ({ who: "EVERYONE" }) },
  appointOwner: {
    who: "administrator",
    args: async ({ server }) => ({
      workspaceId: (await server.services.db.workspace.create({ data: { name: "Ownerless" } })).id,
      userId: (await addUser(server)).user.id,
    }),
  },
};
