import type { FindingInstance, StudyResult } from "@meantime/solver";
import { notFound } from "../../access/rules";
import { builder, describedEnum } from "../../graphql/builder";
import { connectionOf, pageArgs } from "../../graphql/connection";
import { mutate } from "../../graphql/context";
import { idArgs, identity, onRow, optionalRelated, related } from "../../graphql/fields";
import { paginateUnder } from "../../graphql/nested-pages";
import { rowPayload } from "../../graphql/payload";
import { type AuditedFinding, compareFindings, isAudited, standingWaivers, withWaivers } from "./findings";
import { revokeWaiver, waiveFinding } from "./waivers";

const Severity = describedEnum("FindingSeverity", "How much a finding matters.", {
  ERROR: "A figure or a claim is wrong, or a target is missed.",
  WARNING: "A figure may mislead.",
  NOTE: "An assumption that the reader should know.",
});
const SEVERITIES = { error: "ERROR", warning: "WARNING", note: "NOTE" } as const;

const Change = describedEnum("FindingChange", "How a finding stands against an earlier run.", {
  NEW: "The earlier run did not have it.",
  CHANGED: "The earlier run had it, with other inputs.",
  UNCHANGED: "The earlier run had it, with the same inputs.",
  FIXED: "Only the earlier run has it.",
});

builder.objectType("Waiver", {
  description: "An approver's acceptance of a finding. It covers that finding only while its inputs are the same.",
  fields: (t) => ({
    ...identity(t),
    findingId: t.exposeString("findingId", { description: "The finding's id." }),
    inputHash: t.exposeString("inputHash", { description: "The hash of the inputs for which it holds." }),
    message: t.exposeString("message", { description: "The finding as it read when it was waived." }),
    reason: t.exposeString("reason", { description: "Why the finding is acceptable." }),
    run: related(t, "Run", "runId", "The run in which it was given."),
    waivedBy: related(t, "User", "waivedById", "Who gave it."),
    revokedAt: t.expose("revokedAt", { type: "DateTime", nullable: true, description: "When it was revoked." }),
    revokedBy: optionalRelated(t, "User", "revokedById", "Who revoked it."),
    revocationReason: t.exposeString("revocationReason", { nullable: true, description: "Why it was revoked." }),
  }),
});

const Place = builder.interfaceRef<FindingInstance>("FindingPlace").implement({
  description: "What is wrong, and where.",
  fields: (t) => ({
    path: t.exposeString("path", { description: "The place in the study, such as /model/items/pump/life." }),
    message: t.exposeString("message", { description: "What was found, for people." }),
    options: t.exposeStringList("options", {
      nullable: true,
      description: "The options for which it holds; null for all.",
    }),
  }),
});

const Instance = builder.objectRef<FindingInstance>("FindingInstance").implement({
  description: "One of the places or options that a finding stands for.",
  interfaces: [Place],
});

export const Finding = builder.objectRef<AuditedFinding>("Finding").implement({
  description: "A claim that fails, or an audit rule that fires.",
  interfaces: [Place],
  fields: (t) => ({
    id: t.exposeString("id", { description: "The same in every run in which this rule fires on this subject." }),
    rule: t.exposeString("rule", { description: "The rule's id." }),
    title: t.exposeString("title", { description: "What the rule finds, in a few words." }),
    severity: t.field({
      type: Severity,
      description: "How much it matters.",
      resolve: ({ severity }) => SEVERITIES[severity],
    }),
    inputHash: t.exposeString("inputHash", { description: "Changes when anything that it rests on does." }),
    instanceCount: t.int({
      description: "How many places or variants it stands for.",
      resolve: ({ instanceCount }) => instanceCount ?? 1,
    }),
    instances: t.field({
      type: [Instance],
      description: "The first 200 of those, if there are several.",
      resolve: ({ instances }) => instances ?? [],
    }),
    waiver: t.expose("waiver", {
      type: "Waiver",
      nullable: true,
      description: "The waiver that covers it; null if it is open.",
    }),
    lapsedWaiver: t.expose("lapsedWaiver", {
      type: "Waiver",
      nullable: true,
      description: "If it is open: the newest waiver that it had with other inputs.",
    }),
    change: t.expose("change", { type: Change, nullable: true, description: "Null unless an earlier run was named." }),
  }),
});

const RunAudit = builder.objectRef<Record<"findings" | "fixed", AuditedFinding[]>>("RunAudit").implement({
  description: "A run's findings, with the project's waivers as they stand now.",
  fields: (t) => ({
    findings: t.expose("findings", { type: [Finding], description: "The gravest first." }),
    fixed: t.expose("fixed", { type: [Finding], description: "Those of the earlier run that this one no longer has." }),
  }),
});

builder.objectField("Run", "audit", (t) =>
  t.field({
    type: RunAudit,
    nullable: true,
    description: "Null unless it is a plain run that has succeeded.",
    args: { since: t.arg.id({ description: "Another such run of the same project, to compare with." }) },
    resolve: async (run, { since }, { db, load }) => {
      if (!isAudited(run)) return null;
      const waivers = await standingWaivers(load, run.projectId);
      const findingsIn = async (resultId: string): Promise<AuditedFinding[]> =>
        withWaivers((await load.document<StudyResult>(resultId)).findings, waivers);
      const findings = await findingsIn(run.resultId);
      if (!since) return { findings, fixed: [] };
      const earlier = await db.run.findFirst({ where: { id: since, projectId: run.projectId } });
      if (!earlier || !isAudited(earlier)) throw notFound("Run");
      return compareFindings(findings, await findingsIn(earlier.resultId));
    },
  }),
);

const WaiverConnection = connectionOf("Waiver");

builder.objectField("Project", "waivers", (t) =>
  t.field({
    type: WaiverConnection,
    description: "Every waiver that was given in it, newest first.",
    args: pageArgs,
    resolve: ({ id }, args, context) => paginateUnder(context, "Waiver", ["projectId", id], {}, ["id", "desc"], args),
  }),
);

const WaiverPayload = rowPayload("Waiver", "waiver");

builder.mutationFields((t) => ({
  waiveFinding: t.field({
    type: WaiverPayload,
    description: "Accepts a finding of a run. The waiver carries over to other runs until the finding's inputs change.",
    args: {
      runId: t.arg.id({ required: true }),
      findingId: t.arg.string({ required: true }),
      reason: t.arg.string({ required: true }),
    },
    access: { needs: "APPROVE", on: ({ runId }) => ["Run", runId] },
    resolve: async (_, args, context) => ({ waiver: await mutate(context, (change) => waiveFinding(change, args)) }),
  }),

  revokeWaiver: t.field({
    type: WaiverPayload,
    description: "Opens the finding again. The waiver stays on record.",
    args: { ...idArgs, reason: t.arg.string({ required: true }) },
    access: onRow("APPROVE", "Waiver"),
    resolve: async (_, { id, reason }, context) => ({
      waiver: await mutate(context, (change) => revokeWaiver(change, id, reason)),
    }),
  }),
}));
