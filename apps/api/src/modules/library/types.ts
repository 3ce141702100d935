import type { JsonObject } from "@meantime/model";
import { containing, type Row } from "../../database/client";
import type { Loaders } from "../../database/loaders";
import { builder } from "../../graphql/builder";
import { connectionOf, pageArgs, paginate } from "../../graphql/connection";
import { hiddenProjects, mutate } from "../../graphql/context";
import { children, idArgs, identity, onRow, queryById, related } from "../../graphql/fields";
import { paginateUnder } from "../../graphql/nested-pages";
import { rowPayload } from "../../graphql/payload";
import { mutateStudy } from "../versions/long-save";
import { ProjectPayload, settlementArgs } from "../versions/mutations";
import { type DescribedChange, describedChanges } from "../versions/study";
import { ChangeType } from "../versions/types";
import { createSet, pinVersion, publishSet, unpinSet } from "./library";

type SetVersion = Row<"ParameterSetVersion">;

async function changesOf(load: Loaders, from: SetVersion | undefined, to: SetVersion): Promise<DescribedChange[]> {
  const [before, after] = await Promise.all(
    [from, to].map((each) => (each ? load.document<JsonObject[]>(each.documentId) : [])),
  );
  return describedChanges({ parameters: before }, { parameters: after });
}

const ParameterSetVersionConnection = connectionOf("ParameterSetVersion");
const ParameterSetConnection = connectionOf("ParameterSet");

builder.objectType("ParameterSet", {
  description: "Parameters that a workspace's projects share.",
  fields: (t) => ({
    ...identity(t),
    name: t.exposeString("name", { description: "Unique in its workspace." }),
    description: t.exposeString("description", { description: "What it is for." }),
    workspace: related(t, "Workspace", "workspaceId", "Its workspace."),
    latest: related(t, "ParameterSetVersion", "latestVersionId", "Its newest version."),
    pins: t.field({
      type: ["ParameterPin"],
      description: "The projects that use it.",
      resolve: async ({ id }, _, context) => {
        const [pins, hidden] = await Promise.all([
          context.load.all("ParameterPin", "setId", id),
          hiddenProjects(context),
        ]);
        return pins.filter(({ projectId }) => !hidden.includes(projectId));
      },
    }),
    versions: t.field({
      type: ParameterSetVersionConnection,
      description: "Its versions, newest first.",
      args: pageArgs,
      resolve: ({ id }, args, context) =>
        paginateUnder(context, "ParameterSetVersion", ["setId", id], {}, ["number", "desc"], args),
    }),
  }),
});

builder.objectType("ParameterSetVersion", {
  description: "One state of a parameter set. It never changes.",
  fields: (t) => ({
    ...identity(t),
    number: t.exposeInt("number", { description: "Counts from 1." }),
    message: t.exposeString("message", { description: "Why it was published." }),
    author: related(t, "User", "authorId", "Who published it."),
    parameters: t.field({
      type: "JSON",
      description: "A list, as in a study.",
      resolve: ({ documentId }, _, { load }) => load.document(documentId),
    }),
    changes: t.field({
      type: [ChangeType],
      description: "What differs from the version before.",
      resolve: async (version, _, { load }) => {
        const all = await load.all("ParameterSetVersion", "setId", version.setId);
        return changesOf(
          load,
          all.find(({ number }) => number === version.number - 1),
          version,
        );
      },
    }),
  }),
});

builder.objectType("ParameterPin", {
  description: "The version of a parameter set that a project has taken in.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    project: related(t, "Project", "projectId", "The project."),
    parameterSet: related(t, "ParameterSet", "setId", "The set."),
    version: related(t, "ParameterSetVersion", "versionId", "The pinned version."),
    pinnedBy: related(t, "User", "pinnedById", "Who pinned it."),
    outdated: t.boolean({
      description: "Whether the set has a newer version.",
      resolve: async (pin, _, { load }) =>
        (await load.one("ParameterSet", pin.setId)).latestVersionId !== pin.versionId,
    }),
    pendingChanges: t.field({
      type: [ChangeType],
      description: "What differs in the newest version.",
      resolve: async ({ setId, versionId }, _, { load }) => {
        const ids = [versionId, (await load.one("ParameterSet", setId)).latestVersionId];
        const [pinned, latest] = await Promise.all(ids.map((id) => load.one("ParameterSetVersion", id)));
        return changesOf(load, pinned, latest);
      },
    }),
  }),
});

queryById("parameterSet", "ParameterSet", "A parameter set.");

builder.objectField("Project", "pins", (t) =>
  children(t, "ParameterPin", "projectId", "The parameter sets that it pins."),
);

builder.objectField("Workspace", "parameterSets", (t) =>
  t.field({
    type: ParameterSetConnection,
    description: "Its library, by name.",
    args: { ...pageArgs, search: t.arg.string({ description: "Text in the name." }) },
    resolve: ({ id }, { search, ...page }, { db }) =>
      paginate(
        db,
        "ParameterSet",
        { workspaceId: id, name: search ? containing(search) : undefined },
        ["name", "asc"],
        page,
      ),
  }),
);

const ParameterSetPayload = rowPayload("ParameterSet", "parameterSet");

const publicationArgs = builder.args((t) => ({
  parameters: t.field({ type: "JSON", required: true, description: "A list, as in a study." }),
  message: t.string(),
}));

builder.mutationFields((t) => ({
  createParameterSet: t.field({
    type: ParameterSetPayload,
    description: "Adds a set to the workspace's library.",
    args: {
      workspaceId: t.arg.id({ required: true }),
      name: t.arg.string({ required: true }),
      description: t.arg.string(),
      ...publicationArgs,
    },
    access: { needs: "EDIT", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: async (_, args, context) => ({ parameterSet: await mutate(context, (change) => createSet(change, args)) }),
  }),

  publishParameterSet: t.field({
    type: ParameterSetPayload,
    description: "Publishes a new version, and tells the editors of the projects that pin the set.",
    args: {
      ...idArgs,
      baseVersionId: t.arg.id({ required: true, description: "The version that you edited." }),
      ...publicationArgs,
    },
    access: onRow("EDIT", "ParameterSet"),
    resolve: async (_, args, context) => ({
      parameterSet: await mutate(context, (change) => publishSet(change, args.id, args)),
    }),
  }),

  pinParameterSet: t.field({
    type: ProjectPayload,
    description:
      "Merges a version's parameters into a project, as a new revision. In a conflict, MINE is the library's side.",
    args: {
      projectId: t.arg.id({ required: true }),
      versionId: t.arg.id({ required: true }),
      draftId: t.arg.id({ description: "Saves in this draft; the pin then moves when the draft is merged." }),
      ...settlementArgs,
    },
    access: { needs: "EDIT", on: ({ projectId }) => ["Project", projectId] },
    resolve: async (_, args, context) => {
      await mutateStudy(context, args.projectId, (change) => pinVersion(change, args.projectId, args.versionId, args));
      return { project: await context.load.one("Project", args.projectId) };
    },
  }),

  unpinParameterSet: t.field({
    type: ProjectPayload,
    description: "Stops following a set. Its parameters stay in the project.",
    args: { projectId: t.arg.id({ required: true }), parameterSetId: t.arg.id({ required: true }) },
    access: { needs: "EDIT", on: ({ projectId }) => ["Project", projectId] },
    resolve: async (_, { projectId, parameterSetId }, context) => {
      await mutate(context, (change) => unpinSet(change, projectId, parameterSetId));
      return { project: await context.load.one("Project", projectId) };
    },
  }),
}));
