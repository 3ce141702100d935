import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, sep } from "node:path";
import { printable } from "../print/table";
import { readBytes, type StudyReader } from "./reader";

/** An included file is read only if it really lies in the folder of a named file, or below it. */
function besideOf(files: string[]): (name: string) => Uint8Array | undefined {
  return (name) => {
    if (!statSync(name, { throwIfNoEntry: false })?.isFile()) return undefined;
    const ways = files.map((file) => relative(realpathSync(dirname(file)), realpathSync(name)));
    return ways.some((way) => way.split(sep)[0] !== ".." && !isAbsolute(way)) ? readBytes(name) : undefined;
  };
}

export const openPsaReaders: StudyReader[] = [
  {
    extensions: [".xml"],
    async read(files, { missionTime }) {
      const { readOpenPsa } = await import("@meantime/formats/open-psa");
      const given = files.map((name) => ({ name, bytes: readBytes(name) }));
      const source = readOpenPsa(given, { missionTime, beside: besideOf(files) });
      for (const note of source.notes) process.stderr.write(`${printable(note)}\n`);
      return source;
    },
  },
];
