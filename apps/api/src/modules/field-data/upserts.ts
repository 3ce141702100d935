import { type AssetRecord, assetFault, type WorkOrderRecord, workOrderFault } from "@meantime/formats";
import { invalid } from "../../common/refusal";
import { builder, describedEnum } from "../../graphql/builder";
import { asActor, type Context, principalOf } from "../../graphql/context";
import { payload } from "../../graphql/payload";
import { WorkKindType, WorkStatusType } from "./register-types";
import { type FieldStore, type Outcome, tally, withFieldStore } from "./store";

const MOST_ROWS = 5000;

interface RowResult {
  externalId: string;
  outcome: Outcome | "REJECTED";
  message?: string;
}

const OutcomeType = describedEnum("UpsertOutcome", "What became of one row.", {
  CREATED: "It is new.",
  UPDATED: "It replaced one with its external id.",
  UNCHANGED: "It was there already, just so.",
  REJECTED: "It was not stored; `message` says why. The other rows were.",
});

const RowResultType = builder.objectRef<RowResult>("UpsertResult").implement({
  description: "The result for one row.",
  fields: (t) => ({
    externalId: t.exposeString("externalId", { description: "The row's external id." }),
    outcome: t.expose("outcome", { type: OutcomeType, description: "What became of it." }),
    message: t.exposeString("message", { nullable: true, description: "Why it was rejected." }),
  }),
});

const UpsertPayload = payload<{ results: RowResult[] }>("Upsert", (t) => ({
  results: t.expose("results", { type: [RowResultType], nullable: true, description: "One for each row, in order." }),
}));

const AssetInput = builder.inputType("AssetInput", {
  description: "A whole asset, with the fields of `Asset`. What is left out is cleared.",
  fields: (t) => ({
    externalId: t.string({
      required: true,
      description: "Its id in the asset system; sending it again updates the asset.",
    }),
    name: t.string({ description: "Its name for people." }),
    assetClass: t.string({ description: "Assets of one class are fitted together." }),
    parent: t.string({ description: "The external id of the asset that it is part of." }),
    location: t.string({ description: "Where it is installed." }),
    installedAt: t.field({ type: "DateTime", description: "When it went into service." }),
    retiredAt: t.field({ type: "DateTime", description: "When it was taken out of service." }),
  }),
});

const WorkOrderInput = builder.inputType("WorkOrderInput", {
  description: "A whole work order, with the fields of `WorkOrder` and at least one date. An unknown asset is added.",
  fields: (t) => ({
    externalId: t.string({
      required: true,
      description: "Its id in the asset system; sending it again updates the order.",
    }),
    asset: t.string({ required: true, description: "The external id of its asset." }),
    kind: t.field({ type: WorkKindType, required: true, description: "What kind of work it was." }),
    status: t.field({ type: WorkStatusType, description: "DONE by default." }),
    description: t.string({ description: "What was wrong, or what was done." }),
    component: t.string({ description: "The part of the asset that was worked on." }),
    mode: t.string({ description: "How it failed." }),
    reportedAt: t.field({ type: "DateTime", description: "When the need was reported." }),
    startedAt: t.field({ type: "DateTime", description: "When the work started." }),
    finishedAt: t.field({ type: "DateTime", description: "When the work was finished." }),
    repairHours: t.float({ description: "Hours of work." }),
    downtimeHours: t.float({ description: "Hours for which the asset was down." }),
    cost: t.float({ description: "What it cost." }),
  }),
});

/** An input as a record: no nulls, and times as numbers. */
function recordOf<T>(input: object): T {
  return Object.fromEntries(
    Object.entries(input).map(([key, value]) => [key, value instanceof Date ? value.getTime() : (value ?? undefined)]),
  ) as T;
}

export function changeFieldData<Result>(
  context: Context,
  work: (store: FieldStore) => Promise<Result>,
): Promise<Result> {
  if (!context.workspaceId) throw new Error("The mutation's access rule names no workspace.");
  return withFieldStore(context.services, asActor(principalOf(context).user), context.workspaceId, null, work);
}

function upsert<T extends { externalId: string }>(
  context: Context,
  noun: string,
  records: T[],
  faultOf: (record: T) => string | undefined,
  put: (store: FieldStore, good: T[]) => Promise<Outcome[]>,
): Promise<{ results: RowResult[] }> {
  if (records.length > MOST_ROWS)
    throw invalid("rows", `Send ${MOST_ROWS} rows at most at a time, not ${records.length}.`);
  const seen = new Set<string>();
  const faults = records.map(
    (record) =>
      faultOf(record) ?? (seen.size === seen.add(record.externalId).size ? "An earlier row has this id." : undefined),
  );
  return changeFieldData(context, async (store) => {
    const outcomes = await put(
      store,
      records.filter((_, row) => faults[row] === undefined),
    );
    const { created, updated } = tally({ created: 0, updated: 0, unchanged: 0 }, outcomes);
    const { change } = store;
    if (created + updated > 0)
      change.audit({
        action: "field-data.upserted",
        subjectId: change.workspaceId,
        summary: `Sent ${noun}: ${created} new, ${updated} updated`,
      });
    let next = 0;
    const results = records.map(
      ({ externalId }, row): RowResult => ({
        externalId,
        outcome: faults[row] ? "REJECTED" : outcomes[next++],
        message: faults[row],
      }),
    );
    return { results };
  });
}

builder.mutationFields((t) => ({
  upsertAssets: t.field({
    type: UpsertPayload,
    description: `Adds or replaces up to ${MOST_ROWS} assets by external id. Sending them again changes nothing.`,
    args: { workspaceId: t.arg.id({ required: true }), rows: t.arg({ type: [AssetInput], required: true }) },
    access: { needs: "EDIT", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: (_, { rows }, context) =>
      upsert(context, "assets", rows.map(recordOf<AssetRecord>), assetFault, (store, good) =>
        store.putAssets(good, "replace"),
      ),
  }),
  upsertWorkOrders: t.field({
    type: UpsertPayload,
    description: `Adds or replaces up to ${MOST_ROWS} work orders by external id. Sending them again changes nothing.`,
    args: { workspaceId: t.arg.id({ required: true }), rows: t.arg({ type: [WorkOrderInput], required: true }) },
    access: { needs: "EDIT", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: (_, { rows }, context) => {
      const orders = rows.map((row) =>
        recordOf<WorkOrderRecord>({
          ...row,
          kind: row.kind.toLowerCase(),
          status: row.status?.toLowerCase() ?? "done",
        }),
      );
      return upsert(context, "work orders", orders, workOrderFault, (store, good) => store.putOrders(good));
    },
  }),
}));
