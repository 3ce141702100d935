import type { Data } from "../api";
import { useProject } from "../project/context";
import type { Line } from "../study/use-study";

/** The line of revisions that the page is editing. */
export function useLine(): Data<Line> {
  const { id, head, archived, can } = useProject();
  return { data: { key: id, headId: head.id, readOnly: archived || !can("EDIT") }, refetch: () => undefined };
}
