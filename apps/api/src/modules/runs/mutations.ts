import { checkSearch } from "@meantime/solver";
import { invalid, Refusal } from "../../common/refusal";
import type { Row } from "../../database/client";
import { builder } from "../../graphql/builder";
import { mutate } from "../../graphql/context";
import { idArgs, onRow } from "../../graphql/fields";
import { payload, rowPayload } from "../../graphql/payload";
import { revisionIn } from "../versions/revisions";
import { refuseMistakes, studyOf } from "../versions/study";
import { endRun, readRunSettings, startRun, stopRun } from "./lifecycle";

const StartRunInput = builder.inputType("StartRunInput", {
  description: "What to solve, and how.",
  fields: (t) => ({
    projectId: t.id({ required: true, description: "The project." }),
    revisionId: t.id({ description: "Any of its revisions, a draft's too; by default, the head." }),
    settings: t.field({
      type: "JSON",
      description:
        "Any of method, histories, precision, stopAt, seed, explain and cutSets. A closer precision carries on from the stored blocks of a rougher run.",
    }),
    search: t.field({
      type: "JSON",
      description: "A sweep or optimiser request, with its own `settings`, to run in place of a plain solve.",
    }),
  }),
});

const StartRunPayload = payload<{ run: Row<"Run">; reused: boolean }>("StartRun", (t) => ({
  run: t.expose("run", { type: "Run", nullable: true, description: "The run." }),
  reused: t.exposeBoolean("reused", {
    nullable: true,
    description: "True if a run with the same inputs already existed.",
  }),
}));

const RunPayload = rowPayload("Run", "run");

builder.mutationFields((t) => ({
  startRun: t.field({
    type: StartRunPayload,
    description: "Queues a run. One with identical inputs is reused, or resumed if it was interrupted.",
    args: { input: t.arg({ type: StartRunInput, required: true }) },
    access: { needs: "RUN", on: ({ input }) => ["Project", input.projectId] },
    resolve: async (_, { input: { projectId, revisionId, settings, search } }, context) => {
      const { db, load } = context;
      const revision = await revisionIn(
        db,
        projectId,
        revisionId ?? (await load.one("Project", projectId)).headRevisionId,
      );
      // Before the change, since checking a large study must not hold the workspace's lock.
      if (search != null) {
        if (settings != null) throw invalid("settings", "A search carries its settings inside its request.");
        refuseMistakes(checkSearch(await studyOf(load, revision), search), "The search cannot start");
      }
      return mutate(context, (change) => startRun(change, revision, readRunSettings(settings), { search }));
    },
  }),

  stopRun: t.field({
    type: RunPayload,
    description: "Stop and keep: a simulation soon succeeds with what it has, and its `settings` then repeat it.",
    args: idArgs,
    access: onRow("RUN", "Run"),
    resolve: async (_, { id }, context) => {
      const run = await mutate(context, (change) => stopRun(change, id));
      if (!run) throw new Refusal("WRONG_STATE", "The run has already ended.");
      return { run };
    },
  }),

  cancelRun: t.field({
    type: RunPayload,
    description: "Stops a run that has not ended.",
    args: idArgs,
    access: onRow("RUN", "Run"),
    resolve: async (_, { id }, context) => {
      const run = await mutate(context, (change) => endRun(change, id, { status: "CANCELLED" }));
      if (!run) throw new Refusal("WRONG_STATE", "The run has already ended.");
      return { run };
    },
  }),
}));
