import { FileError } from "../failure";
import { printable } from "../print/table";
import { readBytes, type StudyReader } from "./reader";

export const galileoReader: StudyReader = {
  extensions: [".dft"],
  async read([name, other], { missionTime }) {
    if (other)
      throw new FileError(other, [{ path: "", message: "A Galileo tree is one file.", fix: "Solve one at a time." }]);
    const { readGalileo } = await import("@meantime/formats/galileo");
    const source = readGalileo({ name, bytes: readBytes(name) }, { missionTime });
    for (const note of source.notes) process.stderr.write(`${printable(note)}\n`);
    return source;
  },
};
