/** What speaks against a decision in the way that it came about. `evidence.ts` has what speaks against it in its run. */
import { membersWith } from "../../access/rules";
import type { Row } from "../../database/client";
import type { Loaders } from "../../database/loaders";
import { MAIN } from "../versions/study";
import { concernsInEvidence, type Evidence, evidenceOf, type Source } from "./evidence";
import { ADOPTED, approvalsOf, inWords } from "./status";

type Decision = Row<"Decision">;
type Review = Row<"Review">;

/** A decision with the inputs that it rests on. Another run of the same inputs, with another seed, is no new evidence. */
type Recorded = Decision & { solvedHash: string; reviews: Review[] };

interface Case {
  load: Loaders;
  decision: Recorded;
  /** All the project's decisions, this one included. */
  all: Recorded[];
  evidence: Evidence;
  /** Who is about to approve, if anyone is. */
  reviewerId?: string;
}

async function nameOf(load: Loaders, userId: string): Promise<string> {
  return (await load.one("User", userId)).name;
}

/** An objection to an option on given inputs stands, in whichever proposal it was made, until its author approves. */
function objections({ load, decision, all, reviewerId }: Case): Promise<string[]> {
  const isOfThisChoice = (review: Review, of: Recorded): boolean =>
    (review.optionId ?? of.optionId) === decision.optionId &&
    (review.solvedHash ?? of.solvedHash) === decision.solvedHash;
  const reviews = all
    .flatMap((of) => of.reviews.filter((review) => isOfThisChoice(review, of)).map((review) => ({ ...review, of })))
    .sort((one, other) => one.id.localeCompare(other.id));
  const lastWords = new Map(reviews.map((review) => [review.reviewerId, review]));
  const standing = [...lastWords.values()].filter(
    (each) => each.verdict !== "APPROVE" && each.reviewerId !== reviewerId,
  );
  return Promise.all(
    standing.map(async ({ reviewerId: objectorId, verdict, reason, of }) => {
      const did = verdict === "REJECT" ? "rejected" : "asked for changes to";
      const what = of.id === decision.id ? "this proposal" : `the same choice in decision ${of.number}`;
      return `${await nameOf(load, objectorId)} ${did} ${what}, and has not approved it since: "${reason}"`;
    }),
  );
}

/** Withdrawing a proposal and making it anew must not hide that fewer approvals are now asked for. */
function loweredCount({ decision, all }: Case): string[] {
  const stricter = all.findLast(
    (other) =>
      other.number < decision.number &&
      other.optionId === decision.optionId &&
      other.solvedHash === decision.solvedHash &&
      other.requiredApprovals > decision.requiredApprovals,
  );
  if (!stricter) return [];
  return [
    `Decision ${stricter.number} proposed the same and needed ${stricter.requiredApprovals} approvals; this one needs ${decision.requiredApprovals}.`,
  ];
}

function rivals({ decision, all }: Case): string[] {
  return all
    .filter(({ status, solvedHash }) => ADOPTED.includes(status) && solvedHash === decision.solvedHash)
    .filter(({ optionId }) => optionId !== decision.optionId)
    .map(
      (other) =>
        `Decision ${other.number} is ${inWords(other.status)}, and chooses ${other.optionName} on the same inputs.`,
    );
}

/** Every waiver that has covered one of the run's findings, revoked ones too. */
export async function waiversOf(load: Loaders, { run, result }: Evidence): Promise<Row<"Waiver">[]> {
  const findings = new Set(result.findings.map(({ id, inputHash }) => `${inputHash} ${id}`));
  const waivers = await load.all("Waiver", "projectId", run.projectId);
  return waivers.filter(({ findingId, inputHash }) => findings.has(`${inputHash} ${findingId}`));
}

async function ownWaivers({ load, decision, evidence }: Case): Promise<string[]> {
  const ofOption = evidence.result.findings.filter(({ options }) => options?.includes(decision.optionId) ?? true);
  const own = (await waiversOf(load, evidence)).filter(
    ({ revokedAt, waivedById, findingId }) =>
      !revokedAt && decision.authorIds.includes(waivedById) && ofOption.some(({ id }) => id === findingId),
  );
  return Promise.all(
    own.map(
      async ({ waivedById, message }) =>
        `${await nameOf(load, waivedById)} both proposes this and waived the finding "${message}"`,
    ),
  );
}

/** Who changed what the solver reads, up to the run's inputs: on the main line, or in a draft that was merged by then. */
async function writersOfInputs({ load, decision: { projectId, solvedHash } }: Case): Promise<Set<string>> {
  const [revisions, drafts] = await Promise.all([
    load.all("Revision", "projectId", projectId),
    load.all("Draft", "projectId", projectId),
  ]);
  const main = revisions.filter(({ branch }) => branch === MAIN).sort((one, other) => one.number - other.number);
  const history = main.slice(0, main.findIndex((revision) => revision.solvedHash === solvedHash) + 1);
  const historyIds = new Set<string | null>(history.map(({ id }) => id));
  const merged = new Set(drafts.filter(({ mergedRevisionId }) => historyIds.has(mergedRevisionId)).map(({ id }) => id));
  const hashes = new Map<string | null, string>(revisions.map((revision) => [revision.id, revision.solvedHash]));
  const changes = [...history, ...revisions.filter(({ branch }) => merged.has(branch))].filter(
    (revision) => revision.solvedHash !== hashes.get(revision.parentId),
  );
  return new Set(changes.map(({ authorId }) => authorId));
}

async function reviewers(given: Case): Promise<string[]> {
  const { load, decision, reviewerId } = given;
  const [writers, approvers, project] = await Promise.all([
    writersOfInputs(given),
    membersWith(load, "APPROVE", decision.workspaceId, decision.projectId),
    load.one("Project", decision.projectId),
  ]);
  const approvals = approvalsOf(decision, decision.reviews);
  const reviewerIds = new Set([...approvals.map((review) => review.reviewerId), ...(reviewerId ? [reviewerId] : [])]);
  const concerns = [...reviewerIds].map(async (id) => {
    const name = await nameOf(load, id);
    const approval = approvals.find((review) => review.reviewerId === id);
    const notInPerson = approval && project.approvalsInPerson && (approval.viaToken || !approval.addressConfirmed);
    return [
      writers.has(id) && `${name} reviews this, and also saved some of its inputs.`,
      approval &&
        !approvers.some(({ userId }) => userId === id) &&
        `${name} approved this, but has since lost the right to approve.`,
      notInPerson &&
        `${name} approved this before the project asked for approvals in person and from confirmed addresses.`,
    ].filter((concern) => typeof concern === "string");
  });
  return (await Promise.all(concerns)).flat();
}

async function recorded(load: Loaders, decision: Decision): Promise<Recorded> {
  const [run, reviews] = await Promise.all([
    load.one("Run", decision.runId),
    load.all("Review", "decisionId", decision.id),
  ]);
  return { ...decision, solvedHash: run.solvedHash, reviews };
}

export async function concernsInProcess(
  load: Loaders,
  decision: Decision,
  evidence: Evidence,
  reviewerId?: string,
): Promise<string[]> {
  const decisions = await load.all("Decision", "projectId", decision.projectId);
  const [own, ...all] = await Promise.all([decision, ...decisions].map((each) => recorded(load, each)));
  const given = { load, decision: own, all, evidence, reviewerId };
  const checks = [objections, loweredCount, rivals, ownWaivers, reviewers];
  return (await Promise.all(checks.map((check) => check(given)))).flat();
}

/** Why an approval needs a written reason; empty if it does not. By approving, a reviewer takes back their own objection. */
export async function concernsAbout(source: Source, decision: Decision, reviewerId?: string): Promise<string[]> {
  const evidence = await evidenceOf(source, decision.runId, decision.optionId);
  return [
    ...concernsInEvidence(decision, evidence),
    ...(await concernsInProcess(source.load, decision, evidence, reviewerId)),
  ];
}
