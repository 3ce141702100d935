import { randomUUID } from "node:crypto";
import { EDITORS, MEMBERS, type Samples } from "../../../testing/access";

export const samples: Samples = {
  "projects/:id/history.json": { who: MEMBERS, args: (world) => ({ id: world.project.id }) },
  importProject: {
    who: EDITORS,
    args: async ({ workspaceId, author, project }) => ({
      workspaceId,
      name: `Copy ${randomUUID()}`,
      history: await (await author.fetch(`/download/projects/${project.id}/history.json`)).json(),
    }),
  },
  uploadProjectPart: {
    who: EDITORS,
    unaudited: true,
    args: ({ workspaceId }) => ({ workspaceId, key: "file", index: 0, base64: "e30=" }),
  },
};
