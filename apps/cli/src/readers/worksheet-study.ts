import { studyOfTable } from "@meantime/formats";
import { StudyError } from "@meantime/model";

/** `solve` takes no settings for a table, so a question is answered in the file or through `import`. */
export function studyOfFile(bytes: Uint8Array, file: string): ReturnType<typeof studyOfTable> {
  try {
    return studyOfTable(bytes, file);
  } catch (error) {
    if (!(error instanceof StudyError)) throw error;
    const via = (fix?: string): string | undefined =>
      fix?.startsWith("Set ") ? `Say it in the file, or use \`meantime import --set\`: ${fix}` : fix;
    throw new StudyError(error.mistakes.map((mistake) => ({ ...mistake, fix: via(mistake.fix) })));
  }
}
