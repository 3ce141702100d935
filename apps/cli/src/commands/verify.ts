import {
  type Check,
  checkRecomputed,
  checkRecord,
  keyFingerprint,
  readBundle,
  verifyChain,
} from "@meantime/api/verify";
import { decodeText } from "@meantime/formats";
import { StudyError } from "@meantime/model";
import { SOLVER_VERSION } from "@meantime/solver";
import { FileError } from "../failure";
import { printable } from "../print/table";
import { ProgressBar } from "../progress-bar";
import { readBytes } from "../readers/reader";
import { solveLocally } from "../solve-locally";

const SIZE_LIMIT = 500_000_000;

interface VerifyFlags {
  key?: string;
  knownHash?: string;
}

interface Outcome {
  checks: Check[];
  /** The record is sound, and was recomputed by another solver than the one that made it. */
  byOtherSolver?: boolean;
}

type Entries = Parameters<typeof verifyChain>[0];

function say(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}

function parseJson(file: string, text: string, line?: number): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new FileError(file, [{ path: "", line, message: `This is not JSON: ${(error as Error).message}.` }]);
  }
}

async function checkAuditLog(file: string, text: string, { knownHash }: VerifyFlags): Promise<Outcome> {
  const entries = (async function* (): AsyncGenerator<unknown> {
    for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
      if (line.trim() === "") continue;
      const entry = parseJson(file, line, index + 1) as { createdAt?: string } | null;
      yield { ...entry, createdAt: new Date(Date.parse(String(entry?.createdAt)) || 0) };
    }
  })();
  const { entries: count, headHash, problem } = await verifyChain(entries as Entries, knownHash);
  say(`An audit log with ${count} sound entries, up to the hash ${headHash}.`);
  return { checks: [{ name: "Hash chain", problem }] };
}

async function checkBundle(file: string, text: string, { key }: VerifyFlags): Promise<Outcome> {
  const bundle = readBundle(parseJson(file, text));
  if (typeof bundle === "string")
    throw new FileError(file, [{ path: "", message: `This is not a decision's bundle. ${bundle}.` }]);
  const { decision, project, study, run, seal } = bundle;
  say(`${project}, decision ${decision.number}: ${decision.title}`);
  say(
    `Option ${decision.optionId}; ${decision.status.toLowerCase().replace("_", " ")}; signed by the key ${keyFingerprint(seal.publicKey)}.`,
  );
  const checks = checkRecord(bundle, key);
  if (checks.some(({ problem }) => problem)) return { checks };
  const byOtherSolver = run.solverVersion !== SOLVER_VERSION;
  const bar = new ProgressBar();
  try {
    const fresh = await solveLocally(study, run.settings, bar.update);
    return { checks: [...checks, checkRecomputed(bundle, fresh)], byOtherSolver };
  } catch (error) {
    if (!(error instanceof StudyError)) throw error;
    const problem = `Solver ${SOLVER_VERSION} refuses the study. ${error.message}`;
    return { checks: [...checks, { name: "Recomputation", problem }], byOtherSolver };
  } finally {
    bar.clear();
  }
}

export async function verify(file: string, flags: VerifyFlags): Promise<void> {
  const text = decodeText(readBytes(file, SIZE_LIMIT));
  const isLog = text.includes('"previousHash"') && !/"seal"\s*:/.test(text);
  const [stray, kind] = isLog
    ? [flags.key && "--key", "an audit log"]
    : [flags.knownHash && "--known-hash", "a bundle"];
  if (stray) throw new FileError(file, [{ path: "", message: `${stray} does not apply to ${kind}.` }]);
  const { checks, byOtherSolver } = await (isLog ? checkAuditLog : checkBundle)(file, text, flags);
  for (const { name, problem, notes = [] } of checks) {
    say(problem ? `  FAILED  ${name}: ${problem}` : `  ok      ${name}`);
    for (const note of notes) say(`          ${note}`);
  }
  if (checks.some(({ problem }) => problem)) {
    const why = byOtherSolver ? " It is as it was signed, but this solver does not confirm its figures." : "";
    throw new Error(`${file} is NOT verified.${why}`);
  }
  const verdict = byOtherSolver
    ? "Verified: it is as it was signed, and this solver confirms its figures."
    : "Verified.";
  say(
    isLog || flags.key
      ? verdict
      : `${verdict} To check who signed it too, give --key with the fingerprint from its report.`,
  );
}
