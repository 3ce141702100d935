import { containing } from "../../database/client";
import { builder, describedEnum } from "../../graphql/builder";
import { connectionOf, pageArgs, paginate } from "../../graphql/connection";
import { hiddenProjects } from "../../graphql/context";
import { children, idArgs, identity, onRow, queryById, related } from "../../graphql/fields";
import { paginateUnder } from "../../graphql/nested-pages";
import { bePresent } from "./presence";
import { PROJECT_EVENTS, type ProjectEventKind, projectTopic } from "./projects";
import { MAIN } from "./study";
import { DocumentKindType, RevisionConnection, VersionConnection } from "./types";

builder.objectType("Project", {
  description: "A study with its history, runs and decisions.",
  fields: (t) => ({
    ...identity(t),
    name: t.exposeString("name", { description: "Unique in its workspace. It follows the study's name." }),
    description: t.exposeString("description", { nullable: true, description: "The study's description." }),
    archived: t.exposeBoolean("archived", { description: "An archived project can be read but not changed." }),
    updatedAt: t.expose("updatedAt", { type: "DateTime", description: "When its study was last saved." }),
    workspace: related(t, "Workspace", "workspaceId", "Its workspace."),
    head: related(t, "Revision", "headRevisionId", "The newest revision on the main line."),
    tags: children(t, "Tag", "projectId", "Its tags."),
    revisions: t.field({
      type: RevisionConnection,
      description: "The main line, newest first.",
      args: pageArgs,
      resolve: ({ id }, args, context) =>
        paginateUnder(context, "Revision", ["projectId", id], { branch: MAIN }, ["number", "desc"], args),
    }),
    versions: t.field({
      type: VersionConnection,
      description: "The history of one document on the main line, newest first.",
      args: { kind: t.arg({ type: DocumentKindType, required: true }), ...pageArgs },
      resolve: ({ id }, args, context) =>
        paginateUnder(
          context,
          "Version",
          ["projectId", id],
          { branch: MAIN, kind: args.kind },
          ["number", "desc"],
          args,
        ),
    }),
    present: t.field({
      type: ["Presence"],
      description: "Who has it open, you included: one entry for each user and place.",
      resolve: async ({ id }, _, { load }) => {
        const live = (await load.all("Presence", "projectId", id)).filter(({ expiresAt }) => expiresAt > new Date());
        return [...new Map(live.map((each) => [`${each.userId} ${each.place}`, each])).values()];
      },
    }),
  }),
});

builder.objectType("Presence", {
  description: "Someone who has a project open.",
  fields: (t) => ({
    user: related(t, "User", "userId", "Who it is."),
    place: t.exposeString("place", { description: "Where in the project, as their client put it." }),
  }),
});

queryById("project", "Project", "A project.");

const ProjectConnection = connectionOf("Project");

builder.objectFields("Workspace", (t) => ({
  projects: t.field({
    type: ProjectConnection,
    description: "Its projects, the most recently saved first.",
    args: {
      ...pageArgs,
      search: t.arg.string({ description: "Text in the name or description." }),
      archived: t.arg.boolean({ defaultValue: false, description: "Null lists both kinds." }),
    },
    resolve: async ({ id }, { search, archived, ...page }, context) => {
      const OR = search ? [{ name: containing(search) }, { description: containing(search) }] : undefined;
      return paginate(
        context.db,
        "Project",
        {
          workspaceId: id,
          deletedAt: null,
          id: { notIn: await hiddenProjects(context) },
          archived: archived ?? undefined,
          OR,
        },
        ["updatedAt", "desc"],
        page,
      );
    },
  }),
  projectByName: t.field({
    type: "Project",
    nullable: true,
    description: "The project with exactly this name, if there is one.",
    args: { name: t.arg.string({ required: true }) },
    resolve: async ({ id }, { name }, context) =>
      context.db.project.findFirst({
        where: { workspaceId: id, deletedAt: null, id: { notIn: await hiddenProjects(context) }, name: name.trim() },
      }),
  }),
}));

const ProjectEventKindType = describedEnum("ProjectEventKind", "What changed in a project.", PROJECT_EVENTS);

const ProjectEvent = builder
  .objectRef<{ kind: ProjectEventKind; id: string; projectId: string }>("ProjectEvent")
  .implement({
    description: "A hint to read something again.",
    fields: (t) => ({
      kind: t.expose("kind", { type: ProjectEventKindType, description: "What kind of thing changed." }),
      id: t.exposeID("id", { description: "The id of the thing." }),
      project: related(t, "Project", "projectId", "The project, as it is now."),
    }),
  });

builder.subscriptionField("projectUpdated", (t) =>
  t.field({
    type: ProjectEvent,
    description: "Everything that happens in a project from now on.",
    args: {
      ...idArgs,
      place: t.arg.string({ description: "Shows you in `Project.present`, at this place, while subscribed." }),
    },
    access: onRow("READ", "Project"),
    subscribe: async (_, { id, place }, context) => {
      const messages = context.services.bus.stream(projectTopic(id), context.closing.signal);
      if (place != null) await bePresent(context, id, place);
      return messages;
    },
    resolve: (message, { id }) => ({
      kind: (message.kind ?? "PROJECT") as ProjectEventKind,
      id: message.id ?? id,
      projectId: id,
    }),
  }),
);
