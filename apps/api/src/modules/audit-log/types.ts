import { outside } from "../../access/restricted";
import { type ChainCheck, readChain, verifyChain } from "../../core/audit-chain";
import { containing, literal } from "../../database/client";
import { builder } from "../../graphql/builder";
import { connectionOf, pageArgs, paginate } from "../../graphql/connection";
import { hiddenProjects } from "../../graphql/context";
import { identity, optionalRelated } from "../../graphql/fields";

builder.objectType("AuditEntry", {
  description: "One change, written in the same transaction as the change itself.",
  fields: (t) => ({
    ...identity(t),
    sequence: t.exposeInt("sequence", { description: "Counts from 1 in its workspace, without gaps." }),
    actor: optionalRelated(t, "User", "actorId", "Who did it; null for the operator and the system."),
    actorLabel: t.exposeString("actorLabel", { description: 'Their address, or "operator" or "system".' }),
    action: t.exposeString("action", { description: "What kind of change, such as decision.approved." }),
    project: t.field({
      type: "Project",
      nullable: true,
      description: "The project that it was in, unless that has been deleted.",
      resolve: async ({ projectId }, _, { load }) => {
        const project = await load.optional("Project", projectId);
        return project?.deletedAt ? null : project;
      },
    }),
    subjectId: t.exposeID("subjectId", { description: "The id of what was changed." }),
    summary: t.exposeString("summary", { description: "The change in a sentence." }),
    details: t.field({
      type: "JSON",
      description: "More, depending on the action.",
      resolve: ({ details }) => JSON.parse(details),
    }),
    previousHash: t.exposeString("previousHash", { description: "The hash of the entry before." }),
    hash: t.exposeString("hash", { description: "SHA-256 over this entry and `previousHash`." }),
  }),
});

const AuditCheck = builder.objectRef<ChainCheck>("AuditCheck").implement({
  description: "The outcome of recomputing an audit log's hashes.",
  fields: (t) => ({
    intact: t.exposeBoolean("intact", { description: "Whether every entry is there, unaltered." }),
    entries: t.exposeInt("entries", { description: "How many were found sound." }),
    headHash: t.exposeString("headHash", {
      description: "The last sound one's hash. Note it elsewhere, for `knownHash`.",
    }),
    problem: t.exposeString("problem", { nullable: true, description: "The first thing that is wrong." }),
  }),
});

const AuditEntryConnection = connectionOf("AuditEntry");

builder.objectFields("Workspace", (t) => ({
  auditLog: t.field({
    type: AuditEntryConnection,
    description: "Every change, newest first, but for those in restricted projects that you cannot see.",
    args: {
      ...pageArgs,
      projectId: t.arg.id(),
      actorId: t.arg.id(),
      subjectId: t.arg.id(),
      action: t.arg.string({ description: 'The start of the action, such as "decision".' }),
      search: t.arg.string({ description: "Text in the summary." }),
      from: t.arg({ type: "DateTime", description: "At or after this." }),
      until: t.arg({ type: "DateTime", description: "Before this." }),
    },
    resolve: async ({ id }, args, context) => {
      const where = {
        ...outside(await hiddenProjects(context)),
        workspaceId: id,
        projectId: args.projectId ?? undefined,
        actorId: args.actorId ?? undefined,
        subjectId: args.subjectId ?? undefined,
        action: args.action ? { startsWith: literal(args.action) } : undefined,
        summary: args.search ? containing(args.search) : undefined,
        createdAt: { gte: args.from ?? undefined, lt: args.until ?? undefined },
      };
      return paginate(context.db, "AuditEntry", where, ["sequence", "desc"], args);
    },
  }),
  auditCheck: t.field({
    type: AuditCheck,
    description: "Verifies the whole audit log.",
    args: { knownHash: t.arg.string({ description: "A hash noted earlier, which must still be in the chain." }) },
    resolve: ({ id }, { knownHash }, { db }) => verifyChain(readChain(db, id), knownHash),
  }),
  auditExportUrl: t.string({
    description: "Where to download the whole log: as JSON lines, which `meantime verify` checks, or as CSV.",
    args: { csv: t.arg.boolean({ defaultValue: false }) },
    resolve: ({ id }, { csv }) => `/download/workspaces/${id}/audit-log.${csv ? "csv" : "jsonl"}`,
  }),
}));
