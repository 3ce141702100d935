import { createPrivateKey, generateKeyPairSync, type KeyObject } from "node:crypto";
import type { Database, Row } from "../../database/client";
import { Loaders } from "../../database/loaders";
import { mainRevisionOf } from "../versions/revisions";
import { studyOf } from "../versions/study";
import { BUNDLE_FORMAT, type Bundle, sealBundle } from "./bundle";
import { concernsInProcess, waiversOf } from "./concerns";
import { evidenceOf } from "./evidence";
import { counts } from "./status";

const KEY_ID = "bundles";

/** Made when first needed, and kept in the database so that every API process and every restored backup has it. */
export async function signingKey(db: Database): Promise<KeyObject> {
  const stored = await db.signingKey.findUnique({ where: { id: KEY_ID } });
  if (stored) return createPrivateKey(stored.privateKey);
  const privateKey = generateKeyPairSync("ed25519").privateKey.export({ type: "pkcs8", format: "pem" }).toString();
  await db.signingKey.createMany({ data: { id: KEY_ID, privateKey }, skipDuplicates: true });
  return signingKey(db);
}

export async function makeBundle(db: Database, id: string): Promise<Bundle> {
  const load = new Loaders(db);
  const decision = await db.decision.findUniqueOrThrow({
    where: { id },
    include: {
      project: { include: { workspace: true } },
      run: { include: { revision: true } },
      reviews: { orderBy: { id: "asc" } },
    },
  });
  const { project, run, number, title, rationale, optionId, status, requiredApprovals, proposalHash } = decision;
  const revision = (!run.onMain && (await mainRevisionOf(db, run))) || run.revision;
  const person = async (userId: string): Promise<Pick<Row<"User">, "name" | "email">> => {
    const { name, email } = await load.one("User", userId);
    return { name, email };
  };
  const reviews = decision.reviews.map(async (review) => ({
    reviewer: await person(review.reviewerId),
    verdict: review.verdict,
    reason: review.reason,
    concerns: review.concerns,
    at: review.createdAt.toISOString(),
    voided: !counts(review, decision),
    viaToken: review.viaToken,
    addressConfirmed: review.addressConfirmed,
    proposalHash: review.proposalHash,
    runHash: review.runHash,
  }));
  const evidence = await evidenceOf({ load, subjects: [] }, run.id, optionId);
  const waivers = (await waiversOf(load, evidence)).map(async (waiver) => ({
    findingId: waiver.findingId,
    finding: waiver.message,
    waivedBy: await person(waiver.waivedById),
    byProposer: decision.authorIds.includes(waiver.waivedById),
    reason: waiver.reason,
    at: waiver.createdAt.toISOString(),
    revokedAt: waiver.revokedAt?.toISOString() ?? null,
    revocationReason: waiver.revocationReason,
  }));
  const content: Omit<Bundle, "seal"> = {
    format: BUNDLE_FORMAT,
    workspace: project.workspace.name,
    project: project.name,
    reviews: await Promise.all(reviews),
    concerns: await concernsInProcess(load, decision, evidence),
    waivers: await Promise.all(waivers),
    decision: {
      id,
      number,
      title,
      rationale,
      optionId,
      status,
      proposer: await person(decision.proposerId),
      proposedAt: decision.createdAt.toISOString(),
      decidedAt: decision.decidedAt?.toISOString() ?? null,
      requiredApprovals,
      proposalHash,
      implementationReason: decision.implementationReason,
    },
    run: {
      number: run.number,
      revision: revision.number,
      solverVersion: run.solverVersion,
      settings: JSON.parse(run.settings),
      inputHash: run.inputHash,
      resultHash: run.resultHash as string,
    },
    study: await studyOf(load, revision),
    result: evidence.result,
  };
  return sealBundle(content, await signingKey(db));
}
