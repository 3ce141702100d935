import type { Permission } from "../../../api";
import { useProject } from "../../../project";
import { useViewer } from "../../../shell";
import { useStoredState } from "../../../ui";

/** Text that is typed and not yet sent. It outlives a reload, and is not shown to whoever signs in next. */
export function useUnsent<T>(key: string, initial: T): [T, (value: T | undefined) => void] {
  return useStoredState(`unsent:${useViewer().id}:${key}`, initial);
}

/** Whether the reader may do something in this project now: an archived one can only be read. */
export function useMay(permission: Permission): boolean {
  const { can, archived } = useProject();
  return can(permission) && !archived;
}
