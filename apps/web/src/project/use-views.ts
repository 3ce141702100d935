import { type ProjectView, useSlot } from "../slots/feature";
import { useStudy } from "../study/use-study";
import { useProject } from "./context";
import { isUsed } from "./used-views";

/** The views that the reader may open, in the order of their tabs, and whether the study uses each. */
export function useViews(): (ProjectView & { used: boolean })[] {
  const { can } = useProject();
  const { whole } = useStudy();
  return useSlot("projectViews")
    .filter(({ permission }) => !permission || can(permission))
    .toSorted((a, b) => Number(a.last ?? false) - Number(b.last ?? false))
    .map((view) => ({ ...view, used: isUsed(view, whole) }));
}
