import type { SafetySource, Signature } from "@meantime/reports/sil";
import type { Finding } from "@meantime/solver";
import type { Services } from "../../core/services";
import { Loaders } from "../../database/loaders";
import { studyOf } from "../versions/study";
import type { Chosen } from "./chosen";
import { standingWaivers, withWaivers } from "./findings";

const day = (instant: Date): string => instant.toISOString().slice(0, 10);

/**
 * Who wrote the version, and who has approved a decision for this option on these very inputs. Each reviewer's
 * approval is a check; the decision's approval, which the last of them completes, is the approval.
 */
async function signOffOf(
  { db }: Services,
  load: Loaders,
  { run, revision, option }: Chosen,
): Promise<SafetySource["signOff"]> {
  const signed = async (userId: string, instant: Date, basis: string): Promise<Signature> => ({
    name: (await load.one("User", userId)).name,
    date: day(instant),
    basis,
  });
  const written = [await signed(revision.authorId, revision.createdAt, `Saved version ${revision.number}`)];
  const decisions = await db.decision.findMany({
    where: {
      projectId: run.projectId,
      optionId: option.id,
      status: { in: ["IN_REVIEW", "APPROVED", "IMPLEMENTED"] },
      run: { solvedHash: run.solvedHash, solverVersion: run.solverVersion },
    },
    include: { reviews: { orderBy: { createdAt: "asc" } } },
    orderBy: { number: "desc" },
  });
  const decision = decisions.find(({ status }) => status !== "IN_REVIEW") ?? decisions.at(0);
  if (!decision) return { written };
  const approvals = decision.reviews.filter(({ round, verdict }) => round === decision.round && verdict === "APPROVE");
  const title = `decision ${decision.number}, "${decision.title}"`;
  const checked = await Promise.all(
    approvals.map(({ reviewerId, createdAt }) => signed(reviewerId, createdAt, `Reviewed ${title}`)),
  );
  const last = decision.status === "IN_REVIEW" ? [] : checked.slice(-1);
  return { written, checked, approved: last.map((signature) => ({ ...signature, basis: `Approved ${title}` })) };
}

export async function safetySource(services: Services, chosen: Chosen): Promise<SafetySource> {
  const { run, revision, result, option } = chosen;
  const load = new Loaders(services.db);
  const statuses = new Map<Finding["id"], string>();
  for (const { id, waiver, lapsedWaiver } of withWaivers(result.findings, await standingWaivers(load, run.projectId))) {
    if (lapsedWaiver) statuses.set(id, "Open; its waiver has lapsed");
    if (!waiver) continue;
    const { name } = await load.one("User", waiver.waivedById);
    statuses.set(id, `Waived by ${name} on ${day(waiver.createdAt)}: ${waiver.reason}`);
  }
  const project = await load.one("Project", run.projectId);
  const workspace = await load.one("Workspace", run.workspaceId);
  const version = `Version ${revision.number}${run.onMain ? "" : " of a draft"}, saved on ${day(revision.createdAt)}`;
  return {
    study: await studyOf(load, revision),
    result,
    option,
    record: [
      ["Project", `${project.name}, in ${workspace.name}`],
      ["Revision", revision.message ? `${version}: ${revision.message}` : version],
      ["Run", `Run ${run.number}, on ${day(run.createdAt)}, by solver ${run.solverVersion}`],
      ["Hash of the inputs", run.inputHash],
      ["Hash of the result", run.resultHash ?? ""],
    ],
    waiverOf: ({ id }) => statuses.get(id),
    signOff: await signOffOf(services, load, chosen),
  };
}
