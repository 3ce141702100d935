import { extname } from "node:path";
import { decodeText } from "@meantime/formats/text";
import { readStudy, type StudyDocument, StudyError, type StudySource } from "@meantime/model";
import { FileError } from "../failure";
import { galileoReader } from "./galileo";
import { openPsaReaders } from "./open-psa";
import { type ReadFlags, readBytes, type StudyReader } from "./reader";
import { worksheetReaders } from "./worksheet";

const studyReader: StudyReader = {
  extensions: [".yaml", ".yml", ".json"],
  async read(files) {
    if (files.length > 1)
      throw new FileError(files[1], [{ path: "", message: "A study is one file.", fix: "Solve one at a time." }]);
    return readStudy(decodeText(readBytes(files[0])));
  },
};

function readerOf(file: string): StudyReader {
  const extension = extname(file).toLowerCase();
  return (
    [galileoReader, ...openPsaReaders, ...worksheetReaders].find(({ extensions }) => extensions.includes(extension)) ??
    studyReader
  );
}

/** Reads a study and hands it to `use`. Mistakes that either finds come out with their file and line. */
export async function withStudy<T>(
  files: string[],
  flags: ReadFlags,
  use: (document: StudyDocument) => Promise<T>,
): Promise<T> {
  const reader = readerOf(files[0]);
  const other = files.find((file) => readerOf(file) !== reader);
  if (other)
    throw new FileError(other, [
      { path: "", message: `This is not the same kind of file as ${files[0]}.`, fix: "Solve one at a time." },
    ]);
  let source: StudySource | undefined;
  try {
    source = await reader.read(files, flags);
    return await use(source.document);
  } catch (error) {
    if (!(error instanceof StudyError) || error instanceof FileError) throw error;
    throw new FileError(files.join(", "), source?.locate(error.mistakes) ?? error.mistakes, source?.document);
  }
}
