import type { StudyMistake } from "../../common/refusal";
import type { Row } from "../../database/client";
import { parseOptional } from "../../database/documents";
import { builder, describedEnum } from "../../graphql/builder";
import { connectionOf, pageArgs } from "../../graphql/connection";
import { idArgs, identity, onRow, optionalRelated, queryById, related } from "../../graphql/fields";
import { paginateUnder } from "../../graphql/nested-pages";
import { MistakeType } from "../../graphql/payload";
import { runTopic, UNFINISHED } from "./lifecycle";
import type { RunSummary } from "./messages";

const RunStatusType = describedEnum("RunStatus", "Where a run stands.", {
  QUEUED: "It waits for a worker, perhaps after giving way to other runs.",
  RUNNING: "A worker is solving it.",
  SUCCEEDED: "It has its result.",
  FAILED: "`failure` says why.",
  CANCELLED: "Someone stopped it. Starting it again resumes its simulation or search.",
});

const RunSummaryType = builder.objectRef<RunSummary>("RunSummary").implement({
  description: "The heart of a result, for lists.",
  fields: (t) => ({
    goal: t.exposeString("goal", { nullable: true, description: "work, profit or cost." }),
    verdict: t.exposeString("verdict", { nullable: true, description: "The answer in a sentence." }),
    best: t.exposeString("best", { nullable: true, description: "The id of the best feasible option." }),
    bestName: t.exposeString("bestName", { nullable: true, description: "Its name." }),
    runnerUp: t.exposeString("runnerUp", { nullable: true, description: "The id of the second best." }),
    runnerUpName: t.exposeString("runnerUpName", { nullable: true, description: "Its name." }),
    margin: t.exposeFloat("margin", {
      nullable: true,
      description: "The best over the second best, in the goal's unit.",
    }),
    marginError: t.exposeFloat("marginError", {
      nullable: true,
      description: "The margin's standard or numerical error.",
    }),
    optionCount: t.exposeInt("optionCount", { description: "How many options were solved." }),
    errorFindings: t.exposeInt("errorFindings", { description: "How many findings are errors, waived or not." }),
  }),
});

builder.objectType("Run", {
  description: "One solving of a revision with given settings. Once it has ended, it never changes.",
  fields: (t) => ({
    ...identity(t),
    number: t.exposeInt("number", { description: "Counts from 1 in its project." }),
    status: t.expose("status", { type: RunStatusType, description: "Where it stands." }),
    progress: t.exposeFloat("progress", { description: "From 0 to 1." }),
    progressDetail: t.field({
      type: "JSON",
      nullable: true,
      description:
        "The solver's last report while it runs: `fraction`, `message`, `secondsLeft`, and in `interim` a simulation's estimates so far.",
      resolve: (run) => parseOptional(run.progressDetail),
    }),
    stopping: t.boolean({
      description: "Whether it has been asked to stop and keep, and has yet to end.",
      resolve: ({ stopAt, status }) => stopAt !== null && UNFINISHED.includes(status),
    }),
    failure: t.exposeString("failure", { nullable: true, description: "Why it failed." }),
    mistakes: t.field({
      type: [MistakeType],
      description: "If it failed because of its study or settings, what is wrong with them.",
      resolve: (run) => parseOptional<StudyMistake[]>(run.mistakes) ?? [],
    }),
    settings: t.field({
      type: "JSON",
      description: "Its settings, with the defaults filled in.",
      resolve: (run) => JSON.parse(run.settings),
    }),
    search: t.field({
      type: "JSON",
      nullable: true,
      description: "Its sweep or optimiser request; null for a plain solve.",
      resolve: (run) => parseOptional(run.search),
    }),
    solverVersion: t.exposeString("solverVersion", { description: "The version of the solver that it needs." }),
    inputHash: t.exposeString("inputHash", {
      description: "The hash of the study, settings, search and solver version.",
    }),
    resultHash: t.exposeString("resultHash", {
      nullable: true,
      description: "The hash of the result, without its timing.",
    }),
    result: t.field({
      type: "JSON",
      nullable: true,
      description: "The whole result, as `meantime solve --json` prints it; for a search, the search's.",
      resolve: ({ resultId }, _, { load }) => (resultId === null ? null : load.document(resultId)),
    }),
    summary: t.field({
      type: RunSummaryType,
      nullable: true,
      description: "The heart of its result. A search has only `goal` and `verdict`.",
      resolve: (run) => parseOptional<RunSummary>(run.summary),
    }),
    isCurrent: t.boolean({
      description: "Whether it solved what the project's main line now holds.",
      resolve: async (run, _, { load }) => (await load.one("Project", run.projectId)).solvedHash === run.solvedHash,
    }),
    project: related(t, "Project", "projectId", "Its project."),
    revision: related(t, "Revision", "revisionId", "The revision that it solves."),
    startedBy: related(t, "User", "startedById", "Who started it."),
    startedAt: t.expose("startedAt", { type: "DateTime", nullable: true, description: "When a worker first took it." }),
    finishedAt: t.expose("finishedAt", { type: "DateTime", nullable: true, description: "When it ended." }),
  }),
});

queryById("run", "Run", "A run.");

const RunConnection = connectionOf("Run");

builder.objectFields("Project", (t) => ({
  latestRun: optionalRelated(t, "Run", "latestRunId", "The last plain solve of the main line that succeeded."),
  runs: t.field({
    type: RunConnection,
    description: "Its runs, newest first.",
    args: {
      ...pageArgs,
      status: t.arg({ type: RunStatusType }),
      search: t.arg.boolean({ description: "True lists only searches; false, only plain solves." }),
    },
    resolve: ({ id }, { status, search, ...page }, context) => {
      const kind = search == null ? {} : { search: search ? { not: null } : null };
      return paginateUnder(
        context,
        "Run",
        ["projectId", id],
        { status: status ?? undefined, ...kind },
        ["number", "desc"],
        page,
      );
    },
  }),
}));

builder.subscriptionField("runUpdated", (t) =>
  t.field({
    type: "Run",
    description: "A run as it is now, and after each change until it ends.",
    args: idArgs,
    access: onRow("READ", "Run"),
    subscribe: async function* (_, { id }, { services, load, closing }): AsyncGenerator<Row<"Run">> {
      const changes = services.bus.stream(runTopic(id), closing.signal)[Symbol.asyncIterator]();
      do {
        const run = await load.one("Run", id);
        yield run;
        if (!UNFINISHED.includes(run.status)) return;
      } while (!(await changes.next()).done);
    },
    resolve: (run) => run,
  }),
);
