import { parameterUses, parsePath, type StudyDocument } from "@meantime/model";
import type { Row } from "../../database/client";
import type { Loaders } from "../../database/loaders";
import { builder, describedEnum } from "../../graphql/builder";
import { connectionOf } from "../../graphql/connection";
import { children, identity, optionalRelated, queryById, related } from "../../graphql/fields";
import { lastChangesOf } from "./last-changes";
import { revisionIn } from "./revisions";
import { type DescribedChange, describedChanges, kindOf, MAIN, studyAt, studyOf } from "./study";

export const DocumentKindType = describedEnum("DocumentKind", "The three documents that are versioned separately.", {
  MODEL: "The system model.",
  PARAMETERS: "The named values.",
  OPTION_SET: "The options, and the claims.",
});

const ChangeKind = describedEnum("ChangeKind", "What happened to a field.", {
  ADDED: "It is new.",
  REMOVED: "It is gone.",
  CHANGED: "It has another value.",
  REORDERED: "A list has another order; `before` and `after` are its ids.",
});

export const ChangeType = builder.objectRef<DescribedChange>("Change").implement({
  description: "One difference between two studies. A new spelling of the same quantity is none.",
  fields: (t) => ({
    kind: t.field({
      type: ChangeKind,
      description: "What happened.",
      resolve: ({ kind }) => kind.toUpperCase() as Uppercase<typeof kind>,
    }),
    path: t.exposeString("path", { description: "Where." }),
    document: t.field({
      type: DocumentKindType,
      nullable: true,
      description: "The document that it is in; null for the study's name and description.",
      resolve: ({ path }) => kindOf(parsePath(path)[0]),
    }),
    text: t.exposeString("text", { description: 'In the model\'s own terms: "Pump P-101: mean repair 168 h → 84 h".' }),
    before: t.field({
      type: "JSON",
      nullable: true,
      description: "The old value.",
      resolve: (c) => Reflect.get(c, "before"),
    }),
    after: t.field({
      type: "JSON",
      nullable: true,
      description: "The new value.",
      resolve: (c) => Reflect.get(c, "after"),
    }),
  }),
});

export async function changesBetween(load: Loaders, fromId: string | null, toId: string): Promise<DescribedChange[]> {
  const [from, to] = await Promise.all([fromId === null ? {} : studyAt(load, fromId), studyAt(load, toId)]);
  return describedChanges(from, to);
}

interface ParameterFacts {
  id: string;
  entry: NonNullable<StudyDocument["parameters"]>[number];
  uses: string[];
  revisionId: string;
}

const ParameterInfo = builder.objectRef<ParameterFacts>("ParameterInfo").implement({
  description: "A parameter with its provenance.",
  fields: (t) => ({
    parameterId: t.exposeString("id", { description: "Its id in the study." }),
    value: t.field({
      type: "JSON",
      nullable: true,
      description: "As it is written.",
      resolve: ({ entry }) => entry.value,
    }),
    source: t.string({
      nullable: true,
      description: "Where the value comes from.",
      resolve: ({ entry }) => (entry.source == null ? null : String(entry.source)),
    }),
    uses: t.exposeStringList("uses", { description: "The paths that name it." }),
    lastChange: related(t, "Revision", "revisionId", "The revision, perhaps of a draft, that last changed it."),
  }),
});

async function parameterFacts(load: Loaders, revision: Row<"Revision">): Promise<ParameterFacts[]> {
  const [study, version] = await Promise.all([studyOf(load, revision), load.one("Version", revision.parametersId)]);
  const uses = parameterUses(study);
  const changed = lastChangesOf(version);
  return (study.parameters ?? []).map((entry) => {
    const id = String(entry.id);
    return { id, entry, uses: uses.get(id) ?? [], revisionId: changed.get(id) ?? version.revisionId };
  });
}

builder.objectType("Revision", {
  description: "One save of a study: a version of each of its three documents. It never changes.",
  fields: (t) => ({
    ...identity(t),
    number: t.exposeInt("number", {
      description: "One more than its parent's, so a draft's numbers may also occur on the main line.",
    }),
    message: t.exposeString("message", { description: "Why it was saved." }),
    author: related(t, "User", "authorId", "Who saved it."),
    project: related(t, "Project", "projectId", "Its project."),
    parent: optionalRelated(t, "Revision", "parentId", "The revision before it."),
    draft: t.field({
      type: "Draft",
      nullable: true,
      description: "Its draft; null on the main line.",
      resolve: ({ branch }, _, { load }) => (branch === MAIN ? null : load.one("Draft", branch)),
    }),
    study: t.field({
      type: "JSON",
      description: "The whole study, in the study format.",
      resolve: (revision, _, { load }) => studyOf(load, revision),
    }),
    solvedHash: t.exposeString("solvedHash", { description: "The hash of what the solver reads." }),
    model: related(t, "Version", "modelId", "Its version of the model."),
    parameters: related(t, "Version", "parametersId", "Its version of the parameters."),
    optionSet: related(t, "Version", "optionSetId", "Its version of the option set and claims."),
    tags: children(t, "Tag", "revisionId", "Its tags."),
    changes: t.field({
      type: [ChangeType],
      description: "What differs from its parent, or from another revision of the project.",
      args: { fromRevisionId: t.arg.id() },
      resolve: async ({ id, projectId, parentId }, { fromRevisionId }, { db, load }) =>
        changesBetween(load, fromRevisionId ? (await revisionIn(db, projectId, fromRevisionId)).id : parentId, id),
    }),
    parameterInfo: t.field({
      type: [ParameterInfo],
      description: "For each parameter, its source, who last changed it and where it is used.",
      resolve: (revision, _, { load }) => parameterFacts(load, revision),
    }),
  }),
});

builder.objectType("Version", {
  description: "One state of one document. It never changes.",
  fields: (t) => ({
    ...identity(t),
    kind: t.expose("kind", { type: DocumentKindType, description: "Which document." }),
    number: t.exposeInt("number", {
      description: "Counts from 1 for each document; a draft counts on from its base.",
    }),
    hash: t.exposeString("hash", { description: "SHA-256 of `content` as JSON with sorted keys." }),
    content: t.field({
      type: "JSON",
      description: "Its keys of the study: `model`; `parameters`; or `optionSet` and `claims`.",
      resolve: ({ documentId }, _, { load }) => load.document(documentId),
    }),
    message: t.exposeString("message", { description: "Why it was saved." }),
    author: related(t, "User", "authorId", "Who saved it."),
    revision: related(t, "Revision", "revisionId", "The revision that brought it."),
    changes: t.field({
      type: [ChangeType],
      description: "What differs from the version before.",
      resolve: async ({ kind, revisionId }, _, { load }) => {
        const changes = await changesBetween(load, (await load.one("Revision", revisionId)).parentId, revisionId);
        return changes.filter(({ path }) => kindOf(parsePath(path)[0]) === kind);
      },
    }),
  }),
});

builder.objectType("Tag", {
  description: "A name for a revision.",
  fields: (t) => ({
    ...identity(t),
    name: t.exposeString("name", { description: "Unique in its project." }),
    revision: related(t, "Revision", "revisionId", "The revision that it names."),
  }),
});

export const RevisionConnection = connectionOf("Revision");
export const VersionConnection = connectionOf("Version");

queryById("revision", "Revision", "A revision.");
