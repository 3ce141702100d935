import { randomUUID } from "node:crypto";
import { EDITORS, MEMBERS, type Samples, type World } from "../../../testing/access";

const newSet = ({ workspaceId }: World) => ({
  workspaceId,
  name: `Set ${randomUUID()}`,
  parameters: [{ id: "beta", value: 0.05 }],
});

async function addSet(world: World) {
  return (await world.author.mutate("createParameterSet", newSet(world), "parameterSet { id latest { id } }"))
    .parameterSet;
}

export const samples: Samples = {
  parameterSet: { who: MEMBERS, args: async (world) => ({ id: (await addSet(world)).id }) },
  createParameterSet: { who: EDITORS, args: newSet },
  publishParameterSet: {
    who: EDITORS,
    args: (world) => addSet(world).then(({ id, latest }) => ({ id, baseVersionId: latest.id, parameters: [] })),
  },
  pinParameterSet: {
    who: EDITORS,
    args: async (world) => ({ projectId: (await world.newProject()).id, versionId: (await addSet(world)).latest.id }),
  },
  unpinParameterSet: {
    who: EDITORS,
    args: async (world) => {
      const [project, set] = [await world.newProject(), await addSet(world)];
      await world.author.mutate("pinParameterSet", { projectId: project.id, versionId: set.latest.id });
      return { projectId: project.id, parameterSetId: set.id };
    },
  },
};
