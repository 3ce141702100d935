/** A decision with all that is needed to recompute it. Nothing here touches the database or the network. */
import { createHash, createPublicKey, type KeyObject, sign, verify } from "node:crypto";
import { canonicalJson, contentHash, isObject, plural, type StudyDocument, solvedHash } from "@meantime/model";
import { agreementOf, type Settings, SOLVER_VERSION, type StudyResult } from "@meantime/solver";
import { z } from "zod";
import { resultDifferences } from "../results/differences";
import { inputHash, resultHash, runHash } from "../runs/hashes";
import { proposalHash } from "./proposal-hash";

export const BUNDLE_FORMAT = "meantime-decision/1";

const person = z.object({ name: z.string(), email: z.string() });

const bundleShape = z.object({
  format: z.literal(BUNDLE_FORMAT),
  workspace: z.string(),
  project: z.string(),
  decision: z.object({
    id: z.string(),
    number: z.number(),
    title: z.string(),
    rationale: z.string(),
    optionId: z.string(),
    status: z.string(),
    proposer: person,
    proposedAt: z.string(),
    decidedAt: z.string().nullable(),
    requiredApprovals: z.number(),
    proposalHash: z.string(),
    implementationReason: z.string().nullish(),
  }),
  // These two, and how a review was given, are missing from the bundles of release 0.1.0.
  concerns: z.array(z.string()).optional(),
  waivers: z
    .array(
      z.object({
        findingId: z.string(),
        finding: z.string(),
        waivedBy: person,
        byProposer: z.boolean(),
        reason: z.string(),
        at: z.string(),
        revokedAt: z.string().nullable(),
        revocationReason: z.string().nullable(),
      }),
    )
    .optional(),
  reviews: z.array(
    z.object({
      reviewer: person,
      verdict: z.string(),
      reason: z.string(),
      concerns: z.array(z.string()),
      at: z.string(),
      voided: z.boolean(),
      viaToken: z.boolean().nullish(),
      addressConfirmed: z.boolean().optional(),
      proposalHash: z.string(),
      runHash: z.string(),
    }),
  ),
  run: z.object({
    number: z.number(),
    revision: z.number(),
    solverVersion: z.string(),
    settings: z.custom<Settings>(isObject),
    inputHash: z.string(),
    resultHash: z.string(),
  }),
  study: z.custom<StudyDocument>(isObject),
  result: z.custom<StudyResult>(isObject),
  seal: z.strictObject({ publicKey: z.string(), signature: z.string() }),
});

export type Bundle = z.output<typeof bundleShape>;

export interface Check {
  name: string;
  /** Null if it passed. */
  problem: string | null;
  /** What else a reader should know, in sentences. */
  notes?: string[];
}

function publicKeyText(key: KeyObject): string {
  return (key.type === "public" ? key : createPublicKey(key))
    .export({ type: "spki", format: "der" })
    .toString("base64");
}

export function keyFingerprint(key: KeyObject | string): string {
  const text = typeof key === "string" ? key : publicKeyText(key);
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}

function signedBytes(content: object): Buffer {
  return Buffer.from(contentHash({ ...content, seal: undefined }));
}

export function sealBundle(content: Omit<Bundle, "seal">, privateKey: KeyObject): Bundle {
  const signature = sign(null, signedBytes(content), privateKey).toString("base64");
  return { ...content, seal: { publicKey: publicKeyText(privateKey), signature } };
}

/** Returns the value itself, unknown keys included, because the signature covers those too. */
export function readBundle(value: unknown): Bundle | string {
  const parsed = bundleShape.safeParse(value);
  if (parsed.success) return value as Bundle;
  const [{ path, message }] = parsed.error.issues;
  return `/${path.join("/")}: ${message}`;
}

function isSealed(bundle: Bundle): boolean {
  const { publicKey, signature } = bundle.seal;
  try {
    const key = createPublicKey({ key: Buffer.from(publicKey, "base64"), type: "spki", format: "der" });
    const bytes = Buffer.from(signature, "base64");
    // Base64 decoding forgives stray characters, which would then go unnoticed.
    return (
      publicKeyText(key) === publicKey &&
      bytes.toString("base64") === signature &&
      verify(null, signedBytes(bundle), key, bytes)
    );
  } catch {
    return false;
  }
}

function approvalProblem({ decision, reviews, run }: Bundle): string | null {
  const standing = reviews.filter(({ voided }) => !voided);
  const stray = standing.find((each) => each.proposalHash !== decision.proposalHash || each.runHash !== runHash(run));
  if (stray) return `The review by ${stray.reviewer.email} is of another proposal or run.`;
  const approvers = new Set(
    standing.filter(({ verdict }) => verdict === "APPROVE").map(({ reviewer }) => reviewer.email),
  );
  if (approvers.has(decision.proposer.email)) return "The proposer is among the approvers.";
  const adopted = ["APPROVED", "IMPLEMENTED", "SUPERSEDED"].includes(decision.status);
  if (!adopted || approvers.size >= decision.requiredApprovals) return null;
  return `It has ${approvers.size} of the ${decision.requiredApprovals} approvals that it needs.`;
}

/** The checks that need no solving. `fingerprint` is the key that the reader expects, learnt some other way. */
export function checkRecord(bundle: Bundle, fingerprint?: string): Check[] {
  const { decision, run, study, result, seal } = bundle;
  const check = (name: string, holds: boolean, problem: string): Check => ({ name, problem: holds ? null : problem });
  const signer = keyFingerprint(seal.publicKey);
  const inputs = inputHash({ ...run, solvedHash: solvedHash(study), search: null });
  return [
    check("Signature", isSealed(bundle), "The bundle was altered after it was signed."),
    ...(fingerprint === undefined
      ? []
      : [check("Key", signer === fingerprint.toLowerCase(), `It was signed by another key, ${signer}.`)]),
    check("Inputs", inputs === run.inputHash, "The study or the settings are not those of the run."),
    check("Result", resultHash(result) === run.resultHash, "The result is not that of the run."),
    check(
      "Proposal",
      proposalHash(decision, runHash(run)) === decision.proposalHash,
      "The proposal or its run was changed.",
    ),
    { name: "Approvals", problem: approvalProblem(bundle) },
  ];
}

const MOST_LISTED = 12;

/** The earlier solver's figures can no longer be had bit for bit, so they are held to the new ones within their errors. */
function checkAgainstOtherSolver({ result, run, study }: Bundle, fresh: StudyResult): Omit<Check, "name"> {
  const { compared, disagreements } = agreementOf(result, fresh, study);
  const solvers = `Solver ${run.solverVersion} made the run, and this is solver ${SOLVER_VERSION}.`;
  if (disagreements.length === 0)
    return { problem: null, notes: [`${solvers} All ${plural(compared, "figure")} agree within their errors.`] };
  const notes = disagreements
    .slice(0, MOST_LISTED)
    .map(({ label, before, after }) => `${label} was ${before}, and is now ${after}.`);
  if (disagreements.length > MOST_LISTED) notes.push(`And ${disagreements.length - MOST_LISTED} more.`);
  if (fresh.comparison.best !== result.comparison.best) notes.push(`The verdict is now: ${fresh.comparison.verdict}`);
  return {
    problem: `${solvers} They differ by more than their errors in ${disagreements.length} of ${plural(compared, "figure")}.`,
    notes,
  };
}

/** Compares a fresh solve with the recorded result: bit for bit, if this solver made it. */
export function checkRecomputed(bundle: Bundle, fresh: StudyResult): Check {
  const { result, run } = bundle;
  const name = "Recomputation";
  if (run.solverVersion !== SOLVER_VERSION) return { name, ...checkAgainstOtherSolver(bundle, fresh) };
  if (resultHash(fresh) === run.resultHash) return { name, problem: null };
  const [first] = resultDifferences(result, fresh);
  const [was, is] = [first?.before, first?.after].map((figure) => canonicalJson(figure?.value));
  const problem = first
    ? `${first.path} is ${is}, but the bundle says ${was}.`
    : "The figures agree, but other parts of the result differ.";
  return { name, problem };
}
