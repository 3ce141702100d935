import { randomUUID } from "node:crypto";
import { CONTRIBUTORS, MEMBERS, type Samples, type World } from "../../../testing/access";

/** A run that no worker takes, so that it is still there to cancel. */
async function waitingRun({ server, run }: World) {
  const { db } = server.services;
  const done = await db.run.findUniqueOrThrow({ where: { id: run.id } });
  const number = -1 - (await db.run.count());
  const data = {
    ...done,
    id: randomUUID(),
    number,
    status: "QUEUED",
    solverVersion: "0",
    inputHash: "",
    resultId: null,
    finishedAt: null,
  };
  return db.run.create({ data, select: { id: true } });
}

export const samples: Samples = {
  run: { who: MEMBERS, args: ({ run }) => ({ id: run.id }) },
  runUpdated: { who: MEMBERS, args: ({ run }) => ({ id: run.id }) },
  startRun: {
    who: CONTRIBUTORS,
    args: async (world) => {
      const { id, head } = await world.newProject();
      return { input: { projectId: id, revisionId: head.id } };
    },
  },
  stopRun: { who: CONTRIBUTORS, args: waitingRun },
  cancelRun: { who: CONTRIBUTORS, args: waitingRun },
};
