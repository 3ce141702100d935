import type { TreeFile, TreeImport } from "@meantime/formats";
import {
  checkStudy,
  describeMistake,
  type Mistake,
  type Option,
  resolveStudy,
  type StudyDocument,
  StudyError,
  suggest,
} from "@meantime/model";
import { selfContainedTrees } from "@meantime/solver";
import { invalid, Refusal, storable } from "../../common/refusal";

/** Files are read on the thread that answers requests. */
const MOST_BYTES = 10_000_000;

interface UploadedFile {
  name: string;
  text?: string | null;
  base64?: string | null;
}

function bytesOf({ name, text, base64 }: UploadedFile): Uint8Array {
  if ((text == null) === (base64 == null)) throw invalid("files", `Give "${name}" either text or base64.`);
  // Text has been decoded already, whatever its declaration says.
  return text == null ? Buffer.from(base64 ?? "", "base64") : Buffer.from(`\uFEFF${text.replace(/^\uFEFF/, "")}`);
}

/** Includes are looked for among the given files alone: nothing that an upload names is ever opened. */
export function studyOfFiles(
  uploads: UploadedFile[],
  read: (files: TreeFile[]) => TreeImport,
): { study: StudyDocument; notes: string[] } {
  const files = uploads.map((file) => ({ name: file.name, bytes: bytesOf(file) }));
  if (files.reduce((total, { bytes }) => total + bytes.length, 0) > MOST_BYTES)
    throw invalid(
      "files",
      `The files are larger than the limit of ${MOST_BYTES / 1e6} MB. Convert them with \`meantime open-psa import\` or \`meantime galileo import\`.`,
    );
  try {
    const { document, notes, locate } = read(files);
    const mistakes = checkStudy(document);
    if (mistakes.length > 0) throw new StudyError(locate(mistakes));
    return { study: document, notes };
  } catch (error) {
    if (!(error instanceof StudyError)) throw error;
    const mistakes = error.mistakes.map(({ path, fix, ...rest }) => ({
      path,
      fix,
      message: describeMistake({ ...rest, path: "" }),
    }));
    throw new Refusal("INVALID_STUDY", storable(`The files cannot be imported: ${mistakes[0].message}`), { mistakes });
  }
}

export type Exported<File> = { file?: File; mistakes: Mistake[] };

export function exportOf<File>(
  study: StudyDocument,
  optionId: string | null | undefined,
  write: (option: Option) => File,
): Exported<File> {
  try {
    const { options } = resolveStudy(study);
    const option = optionId == null ? options[0] : options.find(({ id }) => id === optionId);
    if (option) return { file: write({ ...option, model: selfContainedTrees(option.model) }), mistakes: [] };
    const fix = suggest(
      optionId ?? "",
      options.map(({ id }) => id),
    );
    return { mistakes: [{ path: "/optionSet/options", message: `There is no option "${optionId}".`, fix }] };
  } catch (error) {
    if (error instanceof StudyError) return { mistakes: error.mistakes };
    throw error;
  }
}
