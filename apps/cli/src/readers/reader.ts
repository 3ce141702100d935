import { readFileSync, statSync } from "node:fs";
import { LIMITS, type StudySource } from "@meantime/model";
import { FileError } from "../failure";

export interface ReadFlags {
  missionTime?: string;
}

/** Makes a study of files of one kind. */
export interface StudyReader {
  /** Lower case, with the dot. */
  extensions: string[];
  read(files: string[], flags: ReadFlags): Promise<StudySource>;
}

const PROBLEMS: Record<string, string> = {
  ENOENT: "There is no such file.",
  EISDIR: "This is a folder, not a file.",
  EACCES: "You may not read this file.",
};

export function readBytes(file: string, limit: number = 2 * LIMITS.characters): Uint8Array {
  const refusal = (message: string): FileError => new FileError(file, [{ path: "", message }]);
  try {
    if (statSync(file).size > limit) throw refusal(`The file is larger than the limit of ${limit / 1e6} MB.`);
    return readFileSync(file);
  } catch (error) {
    const problem = PROBLEMS[(error as NodeJS.ErrnoException).code ?? ""];
    throw problem ? refusal(problem) : error;
  }
}
