import { formatPath, StudyError } from "@meantime/model";

/** A mistake that shows only in solving, at `steps` below /model. */
export function refuse(steps: string[], message: string, fix?: string): never {
  throw new StudyError([{ path: formatPath(["model", ...steps]), message, ...(fix ? { fix } : {}) }]);
}
