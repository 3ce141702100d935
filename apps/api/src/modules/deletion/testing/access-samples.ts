import { OWNERS, type Samples, type World } from "../../../testing/access";

const namedProject = async (world: World) => world.owner.get("project", (await world.newProject()).id, "id name");

export const samples: Samples = {
  deleteProject: { who: OWNERS, sessionOnly: true, args: namedProject },
  keepProject: {
    who: OWNERS,
    args: async (world) => {
      const project = await namedProject(world);
      await world.owner.mutate("deleteProject", project);
      return { id: project.id };
    },
  },
  deleteWorkspace: {
    who: OWNERS,
    sessionOnly: true,
    args: ({ owner, workspaceId }) => owner.get("workspace", workspaceId, "id name"),
    after: ({ owner, workspaceId }) => owner.mutate("keepWorkspace", { id: workspaceId }),
  },
  keepWorkspace: {
    who: OWNERS,
    args: async ({ owner, workspaceId }) => {
      await owner.attempt("deleteWorkspace", await owner.get("workspace", workspaceId, "id name"));
      return { id: workspaceId };
    },
  },
};
