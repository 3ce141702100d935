import { SOLVER_VERSION } from "@meantime/solver";
import { Command } from "commander";
import { addFieldDataCommands } from "./commands/field-data-commands";
import { addOpenPsaCommands } from "./commands/open-psa";
import { addSearchCommands } from "./commands/search-commands";
import { addServerCommands } from "./commands/server-commands";
import { addSolveCommand } from "./commands/solve";
import { reportFailure } from "./failure";

const program = new Command("meantime")
  .description("Compare reliability, maintenance and safety options.")
  .version(SOLVER_VERSION, "--version", "print the solver's version")
  .showHelpAfterError("Add --help for usage.")
  .exitOverride();

addSolveCommand(program);
addSearchCommands(program);
addFieldDataCommands(program);
addOpenPsaCommands(program);
addServerCommands(program);

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
