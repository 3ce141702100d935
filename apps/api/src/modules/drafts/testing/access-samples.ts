import { APPROVERS, EDITORS, MEMBERS, type Samples, type World } from "../../../testing/access";
import { addDraft, REPAIR, save } from "../../../testing/projects";

/** One that is both ahead of the main line and behind it. */
async function draft(world: World) {
  const { id: projectId } = await world.newProject();
  const made = await world.author.mutate("createDraft", { projectId, title: "Draft" }, "draft { id }");
  await save(world.author, projectId, { [REPAIR]: "1 d" }, made.draft.id);
  await save(world.author, projectId, { "/model/horizon": "2 y" });
  return made.draft;
}

export const samples: Samples = {
  draft: { who: MEMBERS, args: draft },
  createDraft: {
    who: EDITORS,
    args: ({ project }) => ({ projectId: project.id, baseRevisionId: project.head.id, title: "Draft" }),
  },
  editDraft: { who: EDITORS, args: async (world) => ({ ...(await draft(world)), title: "Renamed" }) },
  requestDraftReview: { who: EDITORS, args: draft },
  syncDraft: { who: EDITORS, args: draft },
  mergeDraft: { who: EDITORS, args: draft },
  closeDraft: { who: EDITORS, args: draft },
  reviewDraft: {
    who: APPROVERS,
    args: async (world) => {
      const { id } = await addDraft(world.author, (await world.newProject()).id, { [REPAIR]: "1 d" });
      return { id, headRevisionId: (await world.author.get("draft", id, "head { id }")).head.id, verdict: "APPROVE" };
    },
  },
};
