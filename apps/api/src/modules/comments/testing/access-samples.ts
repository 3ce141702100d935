import { CONTRIBUTORS, MEMBERS, type Samples, type World } from "../../../testing/access";

const newThread = ({ project, run }: World) => ({
  input: { projectId: project.id, runId: run.id, body: "Why, @owner?" },
});
const thread = async (world: World) =>
  (await world.author.mutate("startThread", newThread(world), "thread { id }")).thread;

export const samples: Samples = {
  thread: { who: MEMBERS, args: thread },
  startThread: { who: CONTRIBUTORS, args: newThread },
  addComment: { who: CONTRIBUTORS, args: async (world) => ({ threadId: (await thread(world)).id, body: "Because." }) },
  resolveThread: { who: CONTRIBUTORS, args: thread },
  markRead: { who: "session" },
  inboxUpdated: { who: "session" },
  chooseMail: { who: "session", args: () => ({ topics: ["REVIEWS"] }) },
};
