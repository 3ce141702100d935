import { randomUUID } from "node:crypto";
import { EDITORS, MEMBERS, OWNERS, type Samples, type World } from "../../../testing/access";

import { edited, REPAIR, save } from "../../../testing/projects";

const project = (world: World) => ({ id: world.project.id });
const tag = (world: World) => ({ revisionId: world.project.head.id, name: `v ${randomUUID()}` });

async function history(world: World) {
  const { id, head } = await world.newProject();
  const baseRevisionId = (await save(world.author, id, { [REPAIR]: "1 d" })).id;
  return { first: await world.author.get("revision", head.id, "id model { id }"), baseRevisionId };
}

export const samples: Samples = {
  project: { who: MEMBERS, args: project },
  projectUpdated: { who: MEMBERS, args: project },
  revision: { who: MEMBERS, args: (world) => ({ id: world.project.head.id }) },
  createProject: { who: EDITORS, args: ({ workspaceId }) => ({ workspaceId, name: `New ${randomUUID()}` }) },
  archiveProject: { who: EDITORS, args: async (world) => ({ id: (await world.newProject()).id }) },
  saveStudy: {
    who: EDITORS,
    args: async (world) => {
      const { id: projectId, head } = await world.newProject();
      const { draft } = await world.author.mutate("createDraft", { projectId, title: "Draft" }, "draft { id }");
      return {
        input: {
          projectId,
          draftId: draft.id,
          baseRevisionId: head.id,
          study: edited(head.study, { [REPAIR]: "1 d" }),
        },
      };
    },
  },
  restoreRevision: {
    who: EDITORS,
    args: (world) => history(world).then(({ first, baseRevisionId }) => ({ id: first.id, baseRevisionId })),
  },
  restoreVersion: {
    who: EDITORS,
    args: (world) => history(world).then(({ first, baseRevisionId }) => ({ id: first.model.id, baseRevisionId })),
  },
  createTag: { who: EDITORS, args: tag },
  deleteTag: {
    who: EDITORS,
    args: async (world) => (await world.author.mutate("createTag", tag(world), "tag { id }")).tag,
  },
  setProjectRules: {
    who: OWNERS,
    sessionOnly: true,
    args: async (world) => ({ id: (await world.newProject()).id, rules: { fixedTags: true } }),
  },
  restrictProject: {
    who: OWNERS,
    args: async (world) => ({ id: (await world.newProject()).id, userIds: [world.editor.user.id] }),
    after: async ({ owner, server }) => {
      const { projectId } = await server.services.db.projectMember.findFirstOrThrow();
      await owner.mutate("restrictProject", { id: projectId });
    },
  },
};
