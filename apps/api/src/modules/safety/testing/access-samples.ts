import { APPROVERS, MEMBERS, type Samples, type World } from "../../../testing/access";
import { solved } from "../../../testing/projects";

async function finding({ author, newProject }: World) {
  const run = await solved(author, (await newProject()).id);
  return { runId: run.id, findingId: run.result.findings[0].id, reason: "Accepted." };
}

export const samples: Samples = {
  waiveFinding: { who: APPROVERS, args: finding },
  revokeWaiver: {
    who: APPROVERS,
    args: async (world) => {
      const { waiver } = await world.approver.mutate("waiveFinding", await finding(world), "waiver { id }");
      return { id: waiver.id, reason: "Given in error." };
    },
  },
  "runs/:id/fmeca.xlsx": { who: MEMBERS, args: ({ run }) => ({ id: run.id }) },
  "runs/:id/sil-report.pdf": { who: MEMBERS, args: ({ run }) => ({ id: run.id }) },
};
