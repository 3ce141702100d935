import { writeSync } from "node:fs";
import type { StudyDocument } from "@meantime/model";
import type { StudyResult } from "@meantime/solver";

/** A reader that has seen enough, such as `head`, is no failure. */
export function standardOutput(): NodeJS.WriteStream {
  if (process.stdout.listenerCount("error") > 0) return process.stdout;
  return process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));
}

/** Setting up the stream takes longer than solving a small study, so it gets only what a plain write leaves. */
export function printJson(value: unknown): void {
  const bytes = Buffer.from(`${JSON.stringify(value)}\n`);
  let written = 0;
  try {
    // A Windows console needs the stream to show anything but ASCII.
    if (process.platform !== "win32") written = writeSync(1, bytes);
  } catch {
    // A full pipe is waited for, and a closed one met again, below.
  }
  if (written < bytes.length) standardOutput().write(bytes.subarray(written));
}

/** The tables are loaded only for people. */
export async function printResult(result: StudyResult, study: StudyDocument, asJson = false): Promise<void> {
  if (asJson) printJson(result);
  else standardOutput().write(`${(await import("./result")).describeResult(result, study)}\n`);
}
