import { FileError } from "../failure";
import { printable } from "../print/table";
import { readBytes, type StudyReader } from "./reader";

export const worksheetReaders: StudyReader[] = [
  {
    extensions: [".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"],
    async read([file, other]) {
      if (other)
        throw new FileError(other, [
          { path: "", message: "A worksheet is one file.", fix: "Join several with `meantime import`." },
        ]);
      const { studyOfFile } = await import("./worksheet-study");
      const { study, notes } = studyOfFile(readBytes(file), file);
      for (const note of notes) process.stderr.write(`${printable(`${file}: ${note}`)}\n`);
      return { document: study, locate: (mistakes) => mistakes };
    },
  },
];
