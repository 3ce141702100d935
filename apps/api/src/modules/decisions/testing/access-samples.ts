import { APPROVERS, CONTRIBUTORS, EDITORS, MEMBERS, OWNERS, type Samples, type World } from "../../../testing/access";
import { propose, review } from "../../../testing/projects";

const proposal = ({ author, run }: World, more = {}) => propose(author, run.id, "faster", more);
const inReview = async (world: World) => ({ id: (await proposal(world)).id });

async function approved(world: World) {
  const decision = await proposal(world);
  await review(world.approver, decision);
  return { id: decision.id };
}

async function newAction(world: World) {
  return { decisionId: (await proposal(world)).id, title: "Order tools", assigneeId: world.viewer.user.id };
}

const action = async (world: World) =>
  (await world.author.mutate("addFollowUp", await newAction(world), "followUp { id }")).followUp;

export const samples: Samples = {
  decision: { who: MEMBERS, args: approved },
  "decisions/:id/bundle.json": { who: MEMBERS, args: approved },
  "decisions/:id/report.pdf": { who: MEMBERS, args: approved },
  proposeDecision: {
    who: EDITORS,
    args: ({ run, viewer }) => ({
      input: { runId: run.id, optionId: "faster", title: "Adopt", rationale: "Best.", ownerId: viewer.user.id },
    }),
  },
  reviseDecision: {
    who: EDITORS,
    args: async (world) => ({ input: { ...(await proposal(world)), runId: world.run.id, title: "Revised" } }),
  },
  submitDecision: { who: EDITORS, args: async (world) => ({ id: (await proposal(world, { submit: false })).id }) },
  reviewDecision: {
    who: APPROVERS,
    args: async (world) => ({ input: { ...(await proposal(world)), verdict: "APPROVE" } }),
  },
  withdrawDecision: { who: EDITORS, args: inReview },
  implementDecision: { who: EDITORS, args: approved },
  supersedeDecision: {
    who: EDITORS,
    args: async (world) => ({ ...(await approved(world)), byId: (await approved(world)).id }),
  },
  recheckDecision: { who: CONTRIBUTORS, args: approved },
  recomputeDecision: { who: CONTRIBUTORS, args: approved },
  assignDecision: {
    who: EDITORS,
    args: async (world) => ({ ...(await inReview(world)), ownerId: world.viewer.user.id }),
  },
  setRequiredApprovals: {
    who: OWNERS,
    args: async (world) => ({ projectId: (await world.newProject()).id, count: 2 }),
  },
  addFollowUp: { who: EDITORS, args: newAction },
  updateFollowUp: {
    who: EDITORS,
    args: async (world) => ({ ...(await action(world)), assigneeId: world.editor.user.id, done: true }),
  },
  removeFollowUp: { who: EDITORS, args: action },
};
