import { studyOfTable } from "@meantime/formats";
import { StudyError } from "@meantime/model";

/** `solve` takes no settings for a table, so a question is answered in the file or through `import`. */
export function studyOfFile(bytes: Uint8Array, file: string): ReturnType<typeof studyOfTable> {
  try {
    return studyOfTable(bytes, file);
  } catch (error) {
    if (!(error instanceof StudyError)) throw error;
    const via = "Say it in the file, or use `meantime import --set`";
    throw new StudyError(
      error.mistakes.map((mistake) =>
        mistake.code === "needs-setting" ? { ...mistake, fix: `${via}: ${mistake.fix}` } : mistake,
      ),
    );
  }
}
