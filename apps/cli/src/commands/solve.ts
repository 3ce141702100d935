import type { Command } from "commander";
import { Interruption } from "../interruption";
import { printResult } from "../print/output";
import { ProgressBar } from "../progress-bar";
import { withStudy } from "../readers";
import { addSolveFlags, type SolveFlags, STORE_FLAG, settingsOf } from "../solve-flags";
import { solveLocally } from "../solve-locally";

export function addSolveCommand(program: Command): void {
  const command = program
    .command("solve")
    .description("solve a study with no server")
    .argument("<file...>", "a study in YAML or JSON, Open-PSA XML files, a Galileo file, or an FMECA worksheet");
  addSolveFlags(command)
    .option(...STORE_FLAG)
    .action(async (files: string[], flags: SolveFlags) => {
      const bar = new ProgressBar();
      bar.hint = "Ctrl-C stops and keeps these results.";
      const interruption = new Interruption();
      const { threads, store } = flags;
      const { result, study } = await withStudy(files, flags, async (document) => ({
        result: await solveLocally(document, settingsOf(flags), bar.update, {
          threads,
          store,
          shouldStop: interruption.shouldStop,
        }),
        study: document,
      })).finally(() => {
        interruption.end();
        bar.clear();
      });
      await printResult(result, study, flags.json);
      if (result.simulation?.ending === "stopped")
        process.stderr.write(`Stopped and kept. Add --stop-at ${result.settings.stopAt} to get these figures again.\n`);
    });
}
