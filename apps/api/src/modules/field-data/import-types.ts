import { checkTableSettings, IMPORT_KINDS } from "@meantime/formats";
import { invalid, optionalText, requiredText } from "../../common/refusal";
import { authorOf } from "../../core/change";
import { parseOptional } from "../../database/documents";
import { builder, describedEnum } from "../../graphql/builder";
import { connectionOf, pageArgs, paginate } from "../../graphql/connection";
import { mutate } from "../../graphql/context";
import { children, idArgs, identity, onRow, queryById, related } from "../../graphql/fields";
import { DONE, DonePayload, rowPayload } from "../../graphql/payload";
import { refusing } from "./fitting";
import { startImport, uploadPart, withdrawImport } from "./importing";
import { changeFieldData } from "./upserts";

const ImportKindType = describedEnum("ImportKind", "What an uploaded table holds.", {
  ASSETS: "An asset register.",
  WORK_ORDERS: "Work orders.",
});

const ImportStatusType = describedEnum("ImportStatus", "How far an import has got.", {
  UPLOADING: "It waits for its parts and for `startImport`.",
  QUEUED: "It waits for a worker.",
  RUNNING: "It is being read. Nothing shows until all of it is in.",
  SUCCEEDED: "It is in.",
  FAILED: "Nothing was imported; `failure` and `report` say why.",
});

builder.objectType("TableImport", {
  description: "The import of one CSV, TSV or XLSX file.",
  fields: (t) => ({
    ...identity(t),
    fileName: t.exposeString("fileName", { description: "The file's name." }),
    kind: t.expose("kind", { type: ImportKindType, description: "What it holds." }),
    status: t.expose("status", { type: ImportStatusType, description: "How far it has got." }),
    progress: t.exposeFloat("progress", { description: "The share of the file that has been read." }),
    created: t.exposeInt("created", { description: "Rows that were new." }),
    updated: t.exposeInt("updated", { description: "Rows that changed an earlier one." }),
    unchanged: t.exposeInt("unchanged", { description: "Rows that were there already." }),
    failure: t.exposeString("failure", { nullable: true, description: "Why nothing was imported." }),
    report: t.field({
      type: "JSON",
      nullable: true,
      description:
        "`{read, bad, problems: [{row, message}], questions: [{setting, message, choices, row}], notes, account}`. The `account` says where each row and column went.",
      resolve: ({ report }) => parseOptional(report),
    }),
    withdrawnAt: t.expose("withdrawnAt", {
      type: "DateTime",
      nullable: true,
      description: "When its orders were cancelled.",
    }),
    author: related(t, "User", "authorId", "Who uploaded it."),
  }),
});

builder.objectType("ImportMapping", {
  description: "Saved settings for reading one layout of table.",
  fields: (t) => ({
    ...identity(t),
    name: t.exposeString("name", { description: "Unique in its workspace." }),
    kind: t.exposeString("kind", { description: `One of: ${IMPORT_KINDS.join(", ")}.` }),
    settings: t.field({
      type: "JSON",
      description: "As `createImport` takes them.",
      resolve: ({ settings }) => JSON.parse(settings),
    }),
  }),
});

queryById("tableImport", "TableImport", "An import, with its progress.");

const TableImportConnection = connectionOf("TableImport");

builder.objectFields("Workspace", (t) => ({
  imports: t.field({
    type: TableImportConnection,
    description: "Its imports, newest first.",
    args: pageArgs,
    resolve: ({ id }, page, { db }) =>
      paginate(db, "TableImport", { workspaceId: id, status: { not: "UPLOADING" } }, ["createdAt", "desc"], page),
  }),
  importMappings: children(t, "ImportMapping", "workspaceId", "Its saved mappings."),
}));

const CreateImportInput = builder.inputType("CreateImportInput", {
  description: "A file that is about to be uploaded.",
  fields: (t) => ({
    workspaceId: t.id({ required: true, description: "The workspace to import into." }),
    fileName: t.string({ required: true, description: "The name of the file that will be uploaded." }),
    kind: t.field({ type: ImportKindType, required: true, description: "What its rows are." }),
    settings: t.field({ type: "JSON", description: "The mapping and the answers to any questions; see the manual." }),
    skipBadRows: t.boolean({ description: "Without it, one bad row stops the whole import." }),
  }),
});

const TableImportPayload = rowPayload("TableImport", "tableImport");

const storedSettings = (raw: unknown): string =>
  optionalText("settings", JSON.stringify(refusing("settings", () => checkTableSettings(raw ?? {}))), 100_000);

builder.mutationFields((t) => ({
  createImport: t.field({
    type: TableImportPayload,
    description: "Begins an import. Send the file with `uploadImportPart`, then call `startImport`.",
    args: { input: t.arg({ type: CreateImportInput, required: true }) },
    access: { needs: "EDIT", on: ({ input }) => ["Workspace", input.workspaceId] },
    resolve: (_, { input: { workspaceId, fileName, kind, settings, skipBadRows } }, context) =>
      mutate(context, async (change) => {
        const file = {
          fileName: requiredText("fileName", fileName, 500),
          settings: storedSettings(settings),
          skipBadRows: skipBadRows ?? false,
        };
        return {
          tableImport: await change.tx.tableImport.create({
            data: { ...file, workspaceId, kind, authorId: authorOf(change) },
          }),
        };
      }),
  }),
  uploadImportPart: t.field({
    type: TableImportPayload,
    description: "Sends one piece of the file; about 1 MB is a good size. A piece may be sent again.",
    args: {
      ...idArgs,
      index: t.arg.int({ required: true, description: "From 0." }),
      base64: t.arg.string({ required: true }),
    },
    access: onRow("EDIT", "TableImport"),
    resolve: async (_, { id, index, base64 }, context) => ({
      tableImport: await mutate(context, (change) => uploadPart(change, id, index, base64)),
    }),
  }),
  startImport: t.field({
    type: TableImportPayload,
    description: "Hands the uploaded file to a worker.",
    args: { ...idArgs, parts: t.arg.int({ required: true, description: "How many pieces were sent." }) },
    access: onRow("EDIT", "TableImport"),
    resolve: async (_, { id, parts }, context) => ({
      tableImport: await mutate(context, (change) => startImport(change, id, parts)),
    }),
  }),
  withdrawImport: t.field({
    type: TableImportPayload,
    description:
      "Cancels the work orders that this import was the last to change. Importing them again brings them back.",
    args: idArgs,
    access: onRow("EDIT", "TableImport"),
    resolve: async (_, { id }, context) => ({
      tableImport: await changeFieldData(context, (store) => withdrawImport(store, id)),
    }),
  }),
  saveImportMapping: t.field({
    type: rowPayload("ImportMapping", "importMapping"),
    description: "Keeps a mapping for the workspace, in place of any with its name.",
    args: {
      workspaceId: t.arg.id({ required: true }),
      name: t.arg.string({ required: true }),
      kind: t.arg.string({ required: true }),
      settings: t.arg({ type: "JSON", required: true }),
    },
    access: { needs: "EDIT", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: (_, { workspaceId, kind, ...given }, context) =>
      mutate(context, async (change) => {
        if (!IMPORT_KINDS.some((known) => known === kind))
          throw invalid("kind", `The kind must be one of: ${IMPORT_KINDS.join(", ")}.`);
        const key = { workspaceId, name: requiredText("name", given.name) };
        const update = { kind, settings: storedSettings(given.settings) };
        const importMapping = await change.tx.importMapping.upsert({
          where: { workspaceId_name: key },
          create: { ...key, ...update },
          update,
        });
        change.audit({
          action: "mapping.saved",
          subjectId: importMapping.id,
          summary: `Saved the mapping "${key.name}"`,
        });
        return { importMapping };
      }),
  }),
  deleteImportMapping: t.field({
    type: DonePayload,
    description: "Forgets a saved mapping.",
    args: idArgs,
    access: onRow("EDIT", "ImportMapping"),
    resolve: (_, { id }, context) =>
      mutate(context, async (change) => {
        const found = await change.tx.importMapping.findUnique({ where: { id } });
        await change.tx.importMapping.deleteMany({ where: { id } });
        if (found)
          change.audit({ action: "mapping.deleted", subjectId: id, summary: `Deleted the mapping "${found.name}"` });
        return DONE;
      }),
  }),
}));
