import type { SafetyFunctionResult } from "@meantime/solver";
import { storable } from "../../common/refusal";
import { builder } from "../../graphql/builder";
import { hiddenProjects } from "../../graphql/context";
import { Finding } from "../safety/types";
import type { AssetItem } from "./asset-items";
import { type AssetInProject, projectsOfAsset } from "./asset-reliability";

const optional = (description: string): { nullable: true; description: string } => ({ nullable: true, description });

const ItemType = builder.objectRef<AssetItem>("AssetItem").implement({
  description: "An item whose `externalId` names the asset, with its figures in a run.",
  fields: (t) => ({
    itemId: t.exposeString("id", { description: "Its id in the study." }),
    name: t.exposeString("name", { description: "Its name." }),
    availability: t.exposeFloat(
      "availability",
      optional(
        "The share of the horizon in which it is not down. Null if the run does not tell; one with `explain` does.",
      ),
    ),
    availabilityError: t.exposeFloat("availabilityError", optional("The standard or numerical error of that share.")),
    failures: t.exposeFloat("failures", optional("The failures expected over the horizon.")),
  }),
});

const FunctionType = builder.objectRef<SafetyFunctionResult>("AssetSafetyFunction").implement({
  description: "A safety function that uses the asset, with its result in a run.",
  fields: (t) => ({
    functionId: t.exposeString("id", { description: "Its id in the study." }),
    name: t.exposeString("name", { description: "Its name." }),
    sil: t.exposeInt("sil", { description: "The SIL that it reaches; 0 for none." }),
    target: t.exposeInt("target", optional("The SIL that it must reach.")),
    meetsTarget: t.exposeBoolean("meetsTarget", optional("Null without a target.")),
  }),
});

const InProjectType = builder.objectRef<AssetInProject>("AssetInProject").implement({
  description: "What one project says of an asset. The figures are those of the baseline option in its latest run.",
  fields: (t) => ({
    project: t.expose("project", { type: "Project", description: "The project." }),
    run: t.expose("run", { type: "Run", ...optional("Null if no run has the asset yet.") }),
    optionName: t.exposeString("optionName", optional("The name of the baseline option.")),
    systemAvailability: t.exposeFloat(
      "systemAvailability",
      optional("That of the whole system which the project models."),
    ),
    items: t.expose("items", { type: [ItemType], description: "The items that model the asset." }),
    safetyFunctions: t.expose("safetyFunctions", { type: [FunctionType], description: "The functions that use it." }),
    openFindings: t.expose("openFindings", {
      type: [Finding],
      description: "The findings without a waiver that stand at those items, their parts or those functions.",
    }),
    decisions: t.expose("decisions", {
      type: ["Decision"],
      description: "Those whose option changes any of these, or that have an action for the asset.",
    }),
  }),
});

const ReliabilityType = builder.objectRef<{ workspaceId: string; externalId: string }>("AssetReliability").implement({
  description: "What a workspace knows of one asset.",
  fields: (t) => ({
    externalId: t.exposeString("externalId", { description: "The id that was asked for." }),
    asset: t.field({
      type: "Asset",
      ...optional("Its entry in the register, if it has one."),
      resolve: ({ workspaceId, externalId }, _, { db }) =>
        db.asset.findFirst({ where: { workspaceId, externalId: storable(externalId) } }),
    }),
    projects: t.field({
      type: [InProjectType],
      description: "The projects that model it or have decided about it, by name. Archived ones are left out.",
      resolve: async ({ workspaceId, externalId }, _, context) =>
        projectsOfAsset(context.db, context.load, workspaceId, externalId, await hiddenProjects(context)),
    }),
  }),
});

// It reads every project of the workspace, so it stands at the root and not under a list.
builder.queryField("assetReliability", (t) =>
  t.field({
    type: ReliabilityType,
    description:
      "An asset's items, availability, SIL, open findings and decisions in each project, by its external id.",
    args: { workspaceId: t.arg.id({ required: true }), externalId: t.arg.string({ required: true }) },
    access: { needs: "READ", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: (_, { workspaceId, externalId }) => ({ workspaceId, externalId }),
  }),
);
