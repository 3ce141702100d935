import { constants, setPriority } from "node:os";

let given = false;

/** Lets requests have the processor before this thread. Only on Linux does that not lower its whole process. */
export function giveWay(): void {
  if (given || process.platform !== "linux") return;
  given = true;
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower already.
  }
}
