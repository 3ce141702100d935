import { addSolveCommand } from "./commands/solve";
import { runProgram } from "./program";

export { helpWithBlocks } from "./block-threads";

export const run = (argv: string[]): Promise<void> => runProgram([addSolveCommand], argv);
