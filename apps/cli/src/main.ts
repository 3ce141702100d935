import { addFieldDataCommands } from "./commands/field-data-commands";
import { addOpenPsaCommands } from "./commands/open-psa";
import { addReportCommand } from "./commands/report";
import { addSearchCommands } from "./commands/search-commands";
import { addServerCommands } from "./commands/server-commands";
import { addSolveCommand } from "./commands/solve";
import { standardOutput } from "./print/output";
import { runProgram } from "./program";

standardOutput();
await runProgram([
  addSolveCommand,
  addReportCommand,
  addSearchCommands,
  addFieldDataCommands,
  addOpenPsaCommands,
  addServerCommands,
]);
