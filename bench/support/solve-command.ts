import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { StudyDocument } from "@meantime/model";
import type { StudyResult } from "@meantime/solver";
import { MEANTIME, MEASURED, peakMegabytes } from "../../apps/cli/src/testing/processes";

const scratch = mkdtempSync(join(tmpdir(), "meantime-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export interface Measured {
  result: StudyResult;
  seconds: number;
  megabytes: number;
}

/** Solves a study in a fresh process of the built command, and gives the run of median solver time. */
export function measureSolve(study: StudyDocument, flags: (string | number)[] = [], runs = 3): Measured {
  const file = join(scratch, "study.json");
  writeFileSync(file, JSON.stringify(study));
  const args = [MEANTIME, "solve", file, "--json", ...flags.map(String)];
  const options = { encoding: "utf8", maxBuffer: 2 ** 28, env: { ...process.env, ...MEASURED } } as const;
  const measured = Array.from({ length: runs }, (): Measured => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    if (status !== 0) throw new Error(stderr);
    const result: StudyResult = JSON.parse(stdout);
    return {
      result,
      seconds: result.timing?.solveSeconds ?? Number.NaN,
      megabytes: peakMegabytes({ stderr }),
    };
  });
  return measured.sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}
