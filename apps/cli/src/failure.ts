import { describeMistake, type Mistake, StudyError } from "@meantime/model";
import { printable } from "./print/table";

export const BAD_INPUT = 2;

/** Mistakes in a file that the user named. */
export class FileError extends StudyError {
  constructor(
    readonly file: string,
    mistakes: Mistake[],
  ) {
    super(mistakes);
  }
}

/** Prints what went wrong, and gives the exit status. */
export function reportFailure(error: unknown): number {
  if (!(error instanceof StudyError)) {
    process.stderr.write(`meantime: ${error instanceof Error ? error.message : String(error)}\n`);
    return 1;
  }
  const file = error instanceof FileError ? `${error.file}: ` : "";
  for (const mistake of error.mistakes) process.stderr.write(`${printable(file + describeMistake(mistake))}\n`);
  if (error.mistakes.length > 1) process.stderr.write(`${error.mistakes.length} mistakes.\n`);
  return BAD_INPUT;
}
