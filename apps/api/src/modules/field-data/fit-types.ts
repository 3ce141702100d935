import { FIT_TYPES } from "@meantime/solver";
import type { Row } from "../../database/client";
import { builder } from "../../graphql/builder";
import { identity } from "../../graphql/fields";
import { payload } from "../../graphql/payload";
import { mutateStudy } from "../versions/long-save";
import { analyse, compareWithRun, draftFit, prepareFit } from "./fitting";

const SelectionInput = builder.inputType("FieldSelectionInput", {
  description: "Which work orders to use, and what renews an asset.",
  fields: (t) => ({
    assetClass: t.string({ description: "All assets by default." }),
    asset: t.string({ description: "One asset's external id, in place of a class." }),
    mode: t.string({ description: "A component or a failure mode. Every failure by default." }),
    from: t.field({ type: "DateTime", description: "When the records begin; by default, at the first order." }),
    until: t.field({ type: "DateTime", description: "When they end; by default, at the last order." }),
    preventiveRenews: t.boolean({ description: "Whether routine preventive work renews the asset." }),
    repairRenewsAll: t.boolean({ description: "Whether the repair of one mode renews the others too." }),
  }),
});

const LifeInput = builder.inputType("LifeInput", {
  description: "Units that lasted between two times, in hours.",
  fields: (t) => ({
    lower: t.float({ required: true, description: "The time at which they were last known to work." }),
    upper: t.float({ description: "The time by which they had failed; null for a suspension." }),
    count: t.int({ description: "1 by default." }),
    entry: t.float({ description: "The age from which they were watched; 0 by default." }),
  }),
});

const LivesInput = builder.inputType("LivesInput", {
  description: "A table of lives.",
  fields: (t) => ({
    file: t.string({ required: true, description: "Where it came from." }),
    rows: t.field({ type: [LifeInput], required: true, description: "The failures and suspensions." }),
  }),
});

const DraftFitInput = builder.inputType("DraftFitInput", {
  description: "What to fit, and where to put it.",
  fields: (t) => ({
    projectId: t.id({ required: true, description: "The project whose study gets the fit." }),
    paths: t.stringList({
      required: true,
      description: "The lives, or the repairs, to replace: /model/items/pump/life.",
    }),
    selection: t.field({ type: SelectionInput, description: "The work orders to fit." }),
    lives: t.field({ type: LivesInput, description: "In place of `selection`." }),
    distribution: t.string({ description: `One of ${FIT_TYPES.join(", ")}; by default the best by AICc.` }),
    draftId: t.id({ description: "An open draft to add to; by default a new one." }),
    run: t.boolean({ description: "Also solve the study before and after, and ask for a review." }),
  }),
});

builder.objectType("DriftAlert", {
  description: "Field data contradict a distribution that a project, or one of its approved decisions, rests on.",
  fields: (t) => ({
    ...identity(t),
    message: t.exposeString("message", { description: "What was seen, and what was expected." }),
    paths: t.exposeStringList("paths", {
      description: "Where the newest revision has it; empty if only decisions do.",
    }),
    parameterIds: t.exposeStringList("parameterIds", { description: "The parameters that it is made of." }),
    decisions: t.field({
      type: ["Decision"],
      description: "The approved decisions that rest on it.",
      resolve: ({ decisionIds }, _, { load }) => Promise.all(decisionIds.map((id) => load.one("Decision", id))),
    }),
    selection: t.field({
      type: "JSON",
      description: "The data, as `draftFit` takes them.",
      resolve: ({ selection }) => JSON.parse(selection),
    }),
    ofRepair: t.exposeBoolean("ofRepair", { description: "Whether it is a repair time, and not a life." }),
    observed: t.exposeInt("observed", { description: "The failures, or repairs, that were seen." }),
    expected: t.exposeFloat("expected", { description: "Those that the distribution expects." }),
    pValue: t.exposeFloat("pValue", { description: "How often chance alone would differ so much." }),
    resolvedAt: t.expose("resolvedAt", { type: "DateTime", nullable: true, description: "When it ceased to hold." }),
  }),
});

builder.objectField("Project", "driftAlerts", (t) =>
  t.field({
    type: ["DriftAlert"],
    description: "Its open alerts.",
    resolve: async ({ id }, _, { load }) =>
      (await load.all("DriftAlert", "projectId", id)).filter(({ resolvedAt }) => !resolvedAt),
  }),
);

builder.objectField("Decision", "driftAlerts", (t) =>
  t.field({
    type: ["DriftAlert"],
    description: "The open alerts on distributions that it rests on.",
    resolve: async ({ id, projectId }, _, { load }) =>
      (await load.all("DriftAlert", "projectId", projectId)).filter(
        ({ resolvedAt, decisionIds }) => !resolvedAt && decisionIds.includes(id),
      ),
  }),
);

// These two read every order of a class, so they stand at the root and not under a list.
builder.queryFields((t) => ({
  fieldFit: t.field({
    type: "JSON",
    description: "The lives and repair times in the work orders, their fits, and what was left out; see the manual.",
    args: { workspaceId: t.arg.id({ required: true }), selection: t.arg({ type: SelectionInput }) },
    access: { needs: "READ", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: (_, { workspaceId, selection }, { db }) => analyse(db, workspaceId, selection ?? {}),
  }),
  measuredWork: t.field({
    type: "JSON",
    nullable: true,
    description: "The work really done and the failures seen, beside a run's prediction. Null until it has succeeded.",
    args: {
      runId: t.arg.id({ required: true }),
      optionId: t.arg.string({ description: "The option that the plant follows; by default the baseline." }),
      from: t.arg({ type: "DateTime" }),
      until: t.arg({ type: "DateTime" }),
    },
    access: { needs: "READ", on: ({ runId }) => ["Run", runId] },
    resolve: async (_, { runId, optionId, ...dates }, { db, load }) =>
      compareWithRun(db, await load.one("Run", runId), optionId, dates),
  }),
}));

const DraftFitPayload = payload<{ draft: Row<"Draft"> }>("DraftFit", (t) => ({
  draft: t.expose("draft", { type: "Draft", nullable: true, description: "The draft that holds the fit." }),
}));

builder.mutationField("draftFit", (t) =>
  t.field({
    type: DraftFitPayload,
    description: "Fits a distribution and puts it into a draft, as parameters with their provenance and uncertainty.",
    args: { input: t.arg({ type: DraftFitInput, required: true }) },
    access: { needs: "EDIT", on: ({ input }) => ["Project", input.projectId] },
    resolve: async (_, { input }, context) => {
      const { workspaceId } = await context.load.one("Project", input.projectId);
      const prepared = await prepareFit(context.db, workspaceId, input);
      return { draft: await mutateStudy(context, input.projectId, (change) => draftFit(change, input, prepared)) };
    },
  }),
);
