import { containing } from "../../database/client";
import { builder, describedEnum } from "../../graphql/builder";
import { connectionOf, pageArgs, paginate } from "../../graphql/connection";
import { type Series, seriesOf } from "./records";

export const WorkKindType = describedEnum("WorkKind", "What a work order means for an asset's life.", {
  CORRECTIVE: "It had failed.",
  REPLACEMENT: "A planned replacement, which renews it.",
  PREVENTIVE: "Routine preventive work, which does not renew it.",
  OTHER: "Neither a failure nor preventive.",
});

export const WorkStatusType = describedEnum("WorkStatus", "How far a work order has got.", {
  OPEN: "Not yet done. An open corrective order is a failure all the same.",
  DONE: "Done.",
  CANCELLED: "Left out of every analysis.",
});

const optional = (description: string): { nullable: true; description: string } => ({ nullable: true, description });
const moment = (description: string): { type: "DateTime"; nullable: true; description: string } => ({
  type: "DateTime",
  ...optional(description),
});

builder.objectType("Asset", {
  description: "An entry of a workspace's asset register.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id here." }),
    externalId: t.exposeString("externalId", { description: "Its id in the system that it came from." }),
    name: t.exposeString("name", optional("Its name.")),
    assetClass: t.exposeString("assetClass", optional("The assets of one class are fitted together.")),
    parent: t.exposeString("parent", optional("The external id of the asset that it is part of.")),
    location: t.exposeString("location", optional("Where it is.")),
    installedAt: t.expose("installedAt", moment("When it went into service.")),
    retiredAt: t.expose("retiredAt", moment("When it left service.")),
  }),
});

builder.objectType("WorkOrder", {
  description: "A piece of work on an asset.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id here." }),
    externalId: t.exposeString("externalId", { description: "Its id in the system that it came from." }),
    asset: t.exposeString("asset", { description: "The asset's external id." }),
    kind: t.expose("kind", { type: WorkKindType, description: "What it means for the asset's life." }),
    status: t.expose("status", { type: WorkStatusType, description: "How far it has got." }),
    description: t.exposeString("description", optional("What was wrong, or done.")),
    component: t.exposeString("component", optional("The part that was worked on.")),
    mode: t.exposeString("mode", optional("The failure mode.")),
    reportedAt: t.expose("reportedAt", moment("When it failed, or else when that was reported.")),
    startedAt: t.expose("startedAt", moment("When the work began.")),
    finishedAt: t.expose("finishedAt", moment("When it ended.")),
    repairHours: t.exposeFloat("repairHours", optional("The time that the work took.")),
    downtimeHours: t.exposeFloat("downtimeHours", optional("The time that the asset was down.")),
    cost: t.exposeFloat("cost", optional("What it cost.")),
  }),
});

const SeriesType = builder.objectRef<Series>("FailureSeries").implement({
  description: "An asset class and a failure mode, whose lives can be fitted.",
  fields: (t) => ({
    assetClass: t.exposeString("assetClass", optional("Null for all assets.")),
    mode: t.exposeString("mode", optional("A component or a failure mode; null for every failure.")),
    assets: t.exposeInt("assets", { description: "The assets in the class." }),
    failures: t.exposeInt("failures", { description: "Its corrective orders." }),
  }),
});

const AssetConnection = connectionOf("Asset");
const WorkOrderConnection = connectionOf("WorkOrder");

const matching = (search: string | null | undefined, columns: string[]): object[] | undefined =>
  search ? columns.map((column) => ({ [column]: containing(search) })) : undefined;

builder.objectFields("Workspace", (t) => ({
  assets: t.field({
    type: AssetConnection,
    description: "Its asset register, by external id.",
    args: {
      ...pageArgs,
      search: t.arg.string({ description: "Text in the id, name, class or location." }),
      assetClass: t.arg.string(),
    },
    resolve: ({ id }, { search, assetClass, ...page }, { db }) => {
      const where = {
        workspaceId: id,
        assetClass: assetClass ?? undefined,
        OR: matching(search, ["externalId", "name", "assetClass", "location"]),
      };
      return paginate(db, "Asset", where, ["externalId", "asc"], page);
    },
  }),
  workOrders: t.field({
    type: WorkOrderConnection,
    description: "Its work orders, newest first.",
    args: {
      ...pageArgs,
      search: t.arg.string({ description: "Text in the id, asset, description, component or mode." }),
      asset: t.arg.string({ description: "An asset's external id." }),
      kind: t.arg({ type: WorkKindType }),
    },
    resolve: ({ id }, { search, asset, kind, ...page }, { db }) => {
      const OR = matching(search, ["externalId", "asset", "description", "component", "mode"]);
      return paginate(
        db,
        "WorkOrder",
        { workspaceId: id, asset: asset ?? undefined, kind: kind ?? undefined, OR },
        ["occurredAt", "desc"],
        page,
      );
    },
  }),
  failureSeries: t.field({
    type: [SeriesType],
    description: "What can be fitted: each class, and its modes with the most failures, up to 2,000 in all.",
    resolve: ({ id }, _, { db }) => seriesOf(db, id),
  }),
}));
