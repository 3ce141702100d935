import { SOLVER_VERSION } from "@meantime/solver";
import { Command } from "commander";
import { reportFailure } from "./failure";

/** Runs the command line with the commands that these functions add. */
export async function runProgram(adders: ((program: Command) => void)[], argv?: string[]): Promise<void> {
  const program = new Command("meantime")
    .description("Compare reliability, maintenance and safety options.")
    .version(SOLVER_VERSION, "--version", "print the solver's version")
    .showHelpAfterError("Add --help for usage.")
    .exitOverride();
  for (const add of adders) add(program);

  // A reader that has seen enough, such as `head`, is no failure.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

  try {
    await program.parseAsync(argv);
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
}
