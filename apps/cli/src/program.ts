import { SOLVER_VERSION } from "@meantime/solver";
import { Command, CommanderError } from "commander";
import { BAD_INPUT, reportFailure } from "./failure";

/** Runs the command line with the commands that these functions add. */
export async function runProgram(adders: ((program: Command) => void)[], argv?: string[]): Promise<void> {
  const program = new Command("meantime")
    .description("Compare reliability, maintenance and safety options.")
    .version(SOLVER_VERSION, "--version", "print the solver's version")
    .showHelpAfterError("Add --help for usage.")
    .exitOverride();
  for (const add of adders) add(program);
  try {
    await program.parseAsync(argv);
  } catch (error) {
    process.exitCode = error instanceof CommanderError ? error.exitCode && BAD_INPUT : reportFailure(error);
  }
}
