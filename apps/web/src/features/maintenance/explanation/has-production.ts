import type { WorkResult } from "@meantime/solver";

/** Whether production says more than availability does: there is a unit, a tank, or time at part load. */
export function hasProduction({ lostProduction, unit, buffers, levels = [] }: WorkResult): boolean {
  const partLoad = levels.some(({ id }) => id !== "0" && id !== "100");
  return lostProduction !== undefined && (unit !== undefined || partLoad || (buffers ?? []).length > 0);
}
