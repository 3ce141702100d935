import { addFieldDataCommands } from "./commands/field-data-commands";
import { addReportCommand } from "./commands/report";
import { addSearchCommands } from "./commands/search-commands";
import { addServerCommands } from "./commands/server-commands";
import { addSolveCommand } from "./commands/solve";
import { addTreeExchangeCommands } from "./commands/tree-exchange";
import { standardOutput } from "./print/output";
import { runProgram } from "./program";

standardOutput();
await runProgram([
  addSolveCommand,
  addReportCommand,
  addSearchCommands,
  addFieldDataCommands,
  addTreeExchangeCommands,
  addServerCommands,
]);
