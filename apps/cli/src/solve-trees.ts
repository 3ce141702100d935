// `meantime solve FILE.xml… --json`, as a script that holds nothing else. See bin/meantime.js.
import { solveTrees } from "@meantime/solver";
import { reportFailure } from "./failure";
import { printJson } from "./print/output";
import { withStudy } from "./readers";

export async function run(argv: string[]): Promise<void> {
  const files = argv.slice(3).filter((argument) => !argument.startsWith("-"));
  try {
    await withStudy(files, {}, async (document) => {
      const start = performance.now();
      const result = solveTrees(document, { cutSets: !argv.includes("--no-cut-sets") });
      printJson({ ...result, timing: { solveSeconds: (performance.now() - start) / 1000 } });
    });
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
}
