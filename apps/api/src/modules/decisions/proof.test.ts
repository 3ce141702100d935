import { spawnSync } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { solveSync } from "@meantime/solver";
import { beforeAll, expect, test } from "vitest";
import { addProject, propose, review, solved } from "../../testing/projects";
import { addTeam, useServer } from "../../testing/server";
import { resultHash, runHash } from "../runs/hashes";
import { type Bundle, checkRecomputed, checkRecord, readBundle, sealBundle } from "./bundle";
import { proposalHash } from "./proposal-hash";

const server = useServer();
let bundle: Bundle;
let key: string;
let report: Buffer;

beforeAll(async () => {
  const { editor, approver, viewer, workspaceId } = await addTeam(server);
  const { id } = await addProject(editor, workspaceId);
  const run = await solved(editor, id, { method: "simulation", histories: 500 });
  const decision = await propose(editor, run.id, "longer", {
    rationale: "Cheaper: λ falls, says Tøn <b>.\n".repeat(60),
  });
  await review(approver, decision, "APPROVE", "The budget decides.");
  const found = await viewer.get("decision", decision.id, "bundleUrl reportUrl project { workspace { signingKey } }");
  bundle = await (await viewer.fetch(found.bundleUrl)).json();
  report = Buffer.from(await (await viewer.fetch(found.reportUrl)).arrayBuffer());
  key = found.project.workspace.signingKey;
});

const failures = (checked, fingerprint?: string) =>
  checkRecord(checked, fingerprint).flatMap(({ name, problem }) => (problem ? [name] : []));

/** A copy for each leaf, with that leaf changed. Long lists are represented by their first entry. */
function* altered(node: unknown): Generator<unknown> {
  if (typeof node !== "object" || node === null) {
    yield typeof node === "number" ? node + 1 : typeof node === "boolean" ? !node : `${node}x`;
    return;
  }
  if (!Array.isArray(node)) yield { ...node, added: 1 };
  for (const [name, child] of Object.entries(node).slice(0, Array.isArray(node) ? 1 : undefined)) {
    for (const each of altered(child))
      yield Object.assign(Array.isArray(node) ? [...node] : { ...node }, { [name]: each });
  }
}

test("a bundle verifies, and recomputes to the same bits", () => {
  expect(failures(readBundle(bundle), key)).toEqual([]);
  expect(checkRecomputed(bundle, solveSync(bundle.study, bundle.run.settings)).problem).toBeNull();
});

test("changing or adding any value is noticed", () => {
  let count = 0;
  const small = sealBundle(
    { ...bundle, result: { ...bundle.result, options: [] } },
    generateKeyPairSync("ed25519").privateKey,
  );
  expect(failures(small)).toEqual(["Result"]);
  for (const each of altered(small)) {
    const read = readBundle(each);
    if (typeof read !== "string") expect(failures(read)).toContain("Signature");
    count += 1;
  }
  expect(count).toBeGreaterThan(80);
  const result = structuredClone(bundle.result);
  result.options[0].work.curve[3].value += 1e-12;
  expect(failures({ ...bundle, result })).toEqual(["Signature", "Result"]);
});

test("a forgery with every hash redone fails on its key and on recomputation", () => {
  const forged = structuredClone(bundle);
  forged.result.options[1].work.positiveHours.value += 500;
  forged.run.resultHash = resultHash(forged.result);
  forged.decision.proposalHash = proposalHash(forged.decision, runHash(forged.run));
  const reseal = () => sealBundle(forged, generateKeyPairSync("ed25519").privateKey);
  expect(failures(reseal())).toEqual(["Approvals"]);
  Object.assign(forged.reviews[0], { proposalHash: forged.decision.proposalHash, runHash: runHash(forged.run) });
  expect(failures(reseal(), key)).toEqual(["Key"]);
  expect(checkRecomputed(forged, solveSync(forged.study, forged.run.settings)).problem).toContain(
    "/options/longer/work/positiveHours",
  );
});

test("the report is a PDF with the verdict, inputs, methods, findings and approvals", () => {
  expect(report.subarray(0, 5).toString()).toBe("%PDF-");
  const { error, stdout } = spawnSync("pdftotext", ["-", "-"], { input: report, encoding: "utf8" });
  if (error && !process.env.CI) {
    process.stderr.write("No pdftotext was found on PATH, so the report's text is NOT checked here.\n");
    return;
  }
  const text = stdout.replace(/\s+/g, " ");
  const expected = [
    bundle.result.comparison.verdict,
    "λ falls, says Tøn <b>.",
    "The budget decides.",
    "not the best",
    "y(t)",
    "Pump P-101",
    "500 histories",
    "Findings",
    key,
  ];
  for (const part of expected) expect(text).toContain(part);
});
