import { contentHash, type Distribution, getAt, type Option, resolveStudy } from "@meantime/model";
import { checkLink, type FailureCheck, type FieldLink, fieldLinksOf, formatNumber, seriesName } from "@meantime/solver";
import { storable } from "../../common/refusal";
import { inWorkspace, SYSTEM } from "../../core/change";
import type { Change, Services } from "../../core/services";
import type { Row, Transaction } from "../../database/client";
import { Prisma } from "../../generated/client";
import { notify } from "../comments/notifications";
import { ADOPTED } from "../decisions/status";
import { announce } from "../versions/projects";
import { studyAt } from "../versions/study";
import { loadRecords } from "./records";

declare module "../../core/services" {
  interface DomainEvents {
    /** New data contradict a distribution, or no longer do. */
    driftChanged: { alert: Row<"DriftAlert"> };
  }
}

export const DRIFT_JOB = "drift";

/** One distribution, with all that rests on it. */
interface Watch {
  link: FieldLink;
  since?: number;
  paths: Set<string>;
  parameterIds: Set<string>;
  decisionIds: Set<string>;
}

/** The projects whose field data, model or decisions have changed since they were last checked. */
function unchecked(db: Transaction, projectId?: string): Promise<{ id: string; stamp: string }[]> {
  return db.$queryRaw`
    SELECT id, now.stamp FROM (
      SELECT p.id, concat_ws(' ', v.version, p."headRevisionId",
        (SELECT md5(string_agg(d.id || d.status, '' ORDER BY d.id)) FROM "Decision" d WHERE d."projectId" = p.id)) AS stamp
      FROM "Project" p JOIN "FieldDataVersion" v USING ("workspaceId")
      WHERE NOT p.archived ${projectId ? Prisma.sql`AND p.id = ${projectId}` : Prisma.empty}
    ) now LEFT JOIN "DriftCheck" c ON c."projectId" = id WHERE c.stamp IS DISTINCT FROM now.stamp`;
}

export async function queueDriftChecks({ db, queue }: Services): Promise<void> {
  for (const { id } of await unchecked(db)) await queue.add(DRIFT_JOB, id);
}

function distributionIn({ model }: Option, path: string): Distribution | undefined {
  const found = getAt({ model }, path) as Distribution | number | undefined;
  return typeof found === "number" ? { type: "exponential", rate: found } : found;
}

async function watchesOf(db: Transaction, project: Row<"Project">): Promise<Map<string, Watch>> {
  const watches = new Map<string, Watch>();
  const watch = (link: FieldLink, since?: number): Watch => {
    const key = contentHash(
      JSON.parse(JSON.stringify([link.of, link.distribution, link.selection, link.fit?.until, since])),
    );
    const found = watches.get(key) ?? {
      link,
      since,
      paths: new Set(),
      parameterIds: new Set(),
      decisionIds: new Set(),
    };
    watches.set(key, found);
    return found;
  };
  const optionsAt = async (revisionId: string): Promise<Option[]> =>
    resolveStudy(await studyAt(db, revisionId)).options;
  for (const link of fieldLinksOf((await optionsAt(project.headRevisionId))[0])) {
    const { paths, parameterIds } = watch(link);
    paths.add(storable(link.path));
    for (const id of link.parameters) parameterIds.add(storable(id));
  }
  const decisions = await db.decision.findMany({
    where: { projectId: project.id, status: { in: ADOPTED } },
    include: { run: { select: { revisionId: true } } },
  });
  for (const { id, run, optionId, status, decidedAt } of decisions) {
    const options = await optionsAt(run.revisionId);
    const chosen = options.find((option) => option.id === optionId) ?? options[0];
    for (const link of fieldLinksOf(options[0])) {
      // Once it is carried out, the assets should follow the chosen option and no longer the baseline.
      const distribution = status === "IMPLEMENTED" ? distributionIn(chosen, link.path) : link.distribution;
      if (!distribution) continue;
      const changed = JSON.stringify(distribution) !== JSON.stringify(link.distribution);
      watch({ ...link, distribution }, changed ? decidedAt?.getTime() : undefined).decisionIds.add(id);
    }
  }
  return watches;
}

function messageOf(
  { of, selection, fit }: FieldLink,
  { verdict, observed, expected, lower, upper }: FailureCheck,
): string {
  const subject = `${seriesName(selection)}${fit ? ", since the fit" : ""}`;
  const sooner = verdict === "more" || verdict === "earlier";
  if (of === "repair")
    return `${subject}: ${observed} repairs were ${sooner ? "quicker" : "slower"} than the model has them.`;
  if (verdict === "earlier" || verdict === "later")
    return `${subject}: failures come at ${sooner ? "younger" : "older"} ages than the model has them.`;
  return `${subject}: ${observed} failures, where the model expects ${formatNumber(expected, 3)} (${lower} to ${upper}).`;
}

async function report(change: Change, alert: Row<"DriftAlert">): Promise<void> {
  const { id, projectId, message, resolvedAt } = alert;
  const summary = resolvedAt
    ? `A drift alert no longer holds: ${message}`
    : `Field data contradict the model: ${message}`;
  change.audit({ action: resolvedAt ? "drift.resolved" : "drift.detected", subjectId: id, projectId, summary });
  await change.emit("driftChanged", { alert });
  if (!resolvedAt) await notify(change, "EDIT", { kind: "drift", text: summary, projectId });
}

type Finding = Omit<Row<"DriftAlert">, "id" | "workspaceId" | "projectId" | "createdAt" | "resolvedAt">;

async function record(change: Change, projectId: string, findings: Finding[]): Promise<void> {
  const { tx, workspaceId } = change;
  const open = new Map(
    (await tx.driftAlert.findMany({ where: { projectId, resolvedAt: null } })).map((alert) => [alert.key, alert]),
  );
  for (const finding of findings) {
    const before = open.get(finding.key);
    open.delete(finding.key);
    const alert = await tx.driftAlert.upsert({
      where: { projectId_key: { projectId, key: finding.key } },
      create: { ...finding, workspaceId, projectId },
      update: { ...finding, resolvedAt: null, createdAt: before?.createdAt ?? new Date() },
    });
    if (!before) await report(change, alert);
    const newlyFlagged = alert.decisionIds.filter((id) => !before?.decisionIds.includes(id));
    for (const { id, title, ownerId, proposerId } of await tx.decision.findMany({
      where: { id: { in: newlyFlagged } },
    })) {
      const text = `"${title}" rests on a distribution that field data contradict: ${alert.message}`;
      await notify(change, [ownerId, proposerId], { kind: "drift", text, projectId, decisionId: id });
    }
  }
  for (const { id } of open.values())
    await report(change, await tx.driftAlert.update({ where: { id }, data: { resolvedAt: new Date() } }));
  if (findings.length + open.size > 0) await announce(change, projectId, "PROJECT", projectId);
}

/** Tests each of a project's distributions against the field data, and opens or resolves its alerts. */
export async function checkDrift(services: Services, projectId: string): Promise<void> {
  const { db } = services;
  const [due] = await unchecked(db, projectId);
  if (!due) return;
  const project = await db.project.findUniqueOrThrow({ where: { id: projectId } });
  const watches = [...(await watchesOf(db, project))];
  const records =
    watches.length > 0
      ? await loadRecords(
          db,
          project.workspaceId,
          watches.map(([, { link }]) => link.selection),
        )
      : undefined;
  const findings: Finding[] = [];
  for (const [key, { link, since, paths, parameterIds, decisionIds }] of watches) {
    const check = records && checkLink(records, link, since);
    await new Promise(setImmediate);
    if (!check?.verdict) continue;
    const { observed, expected, pValue } = check;
    const subject = {
      selection: JSON.stringify(link.selection),
      ofRepair: link.of === "repair",
      message: storable(messageOf(link, check)),
    };
    findings.push({
      key,
      ...subject,
      observed,
      expected,
      pValue,
      paths: [...paths],
      parameterIds: [...parameterIds],
      decisionIds: [...decisionIds],
    });
  }
  await inWorkspace(services, SYSTEM, project.workspaceId, async (change) => {
    // A slower check of an older state must not overwrite a newer one.
    const [still] = await unchecked(change.tx, projectId);
    if (!still) return;
    await record(change, projectId, findings);
    await change.tx.driftCheck.upsert({
      where: { projectId },
      create: { projectId, stamp: due.stamp },
      update: { stamp: due.stamp },
    });
  });
}
