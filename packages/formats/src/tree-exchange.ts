import { parseQuantity, StudyError, type StudySource } from "@meantime/model";

export interface TreeFile {
  /** With "/" between folders. */
  name: string;
  bytes: Uint8Array;
}

/** A study made of another program's trees. */
export interface TreeImport extends StudySource {
  /** What did not come across exactly as it was. */
  notes: string[];
}

export function checkedMissionTime(text: string): string {
  const read = parseQuantity(text);
  if ("value" in read && read.value > 0 && (read.dimension ?? "duration") === "duration") return text;
  const message = `The mission time "${text}" is not a duration above zero.`;
  throw new StudyError([{ path: "", message, fix: "Write one such as 8760 h or 5 y." }]);
}
