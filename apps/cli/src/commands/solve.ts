import type { Command } from "commander";
import { printResult } from "../print/result";
import { ProgressBar } from "../progress-bar";
import { withStudy } from "../readers";
import { addSolveFlags, type SolveFlags, settingsOf } from "../solve-flags";
import { solveLocally } from "../solve-locally";

export function addSolveCommand(program: Command): void {
  const command = program
    .command("solve")
    .description("solve a study with no server")
    .argument("<file...>", "a study in YAML or JSON, Open-PSA XML files, or an FMECA worksheet");
  addSolveFlags(command).action(async (files: string[], flags: SolveFlags) => {
    const bar = new ProgressBar();
    const result = await withStudy(files, flags, (document) =>
      solveLocally(document, settingsOf(flags), bar.update, flags.threads),
    ).finally(() => bar.clear());
    printResult(result, flags.json);
  });
}
