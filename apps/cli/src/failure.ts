import {
  describeMistake,
  describePath,
  formatPath,
  getAt,
  type Mistake,
  parsePath,
  type StudyDocument,
  StudyError,
} from "@meantime/model";
import { printable } from "./print/table";

export const BAD_INPUT = 2;

/** Mistakes in a file that the user named. */
export class FileError extends StudyError {
  constructor(
    readonly file: string,
    mistakes: Mistake[],
    /** The study, if it could be read, for the names in it. */
    readonly study?: StudyDocument,
  ) {
    super(mistakes);
  }
}

/** Leads with the name of what is wrong, where it has one. The path stays, since it is what the file says. */
function withName(mistake: Mistake, study: StudyDocument | undefined): Mistake {
  if (!study || !mistake.path.startsWith("/")) return mistake;
  const steps = parsePath(mistake.path);
  const isNamed = steps.some(
    (_, depth) => typeof getAt(study, formatPath([...steps.slice(0, depth + 1), "name"])) === "string",
  );
  return isNamed ? { ...mistake, path: `${describePath(study, mistake.path).subject} (${mistake.path})` } : mistake;
}

/** Prints what went wrong, and gives the exit status. */
export function reportFailure(error: unknown): number {
  if (!(error instanceof StudyError)) {
    process.stderr.write(`meantime: ${error instanceof Error ? error.message : String(error)}\n`);
    return 1;
  }
  const file = error instanceof FileError ? `${error.file}: ` : "";
  const study = error instanceof FileError ? error.study : undefined;
  for (const mistake of error.mistakes)
    process.stderr.write(`${printable(file + describeMistake(withName(mistake, study)))}\n`);
  if (error.mistakes.length > 1) process.stderr.write(`${error.mistakes.length} mistakes.\n`);
  return BAD_INPUT;
}
