import { addSolveCommand } from "./commands/solve";
import { runProgram } from "./program";

export const run = (argv: string[]): Promise<void> => runProgram([addSolveCommand], argv);
