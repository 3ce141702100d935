import { type Data, graphql, type ResultOf, useData } from "../api";
import { useProject } from "../project/context";
import type { Line } from "../study/use-study";
import { useParam } from "../ui";

const DraftLine = graphql(
  `query DraftLine($id: ID!) { draft(id: $id) { id number title status project { id } head { id } } }`,
);

/** The draft that the address names. Without one, there is no data. */
export function useEditedDraft(): Data<ResultOf<typeof DraftLine>> {
  const [id] = useParam("draft");
  return useData(DraftLine, { id: id ?? "" }, { refreshOn: ["DRAFT", "PROJECT"], pause: id === undefined });
}

export function isOpenDraft(status: string): boolean {
  return status === "OPEN" || status === "IN_REVIEW";
}

/** The line of revisions that the page is editing: a draft, or the main line. */
export function useLine(): Data<Line> {
  const { id, head, archived, can } = useProject();
  const [draftId] = useParam("draft");
  const { data, error, refetch } = useEditedDraft();
  const readOnly = archived || !can("EDIT");
  if (draftId === undefined) return { data: { key: id, headId: head.id, readOnly }, refetch };
  if (!data) return { error, refetch };
  const { draft } = data;
  // Never the main line in its place: edits meant for a draft must not land there.
  if (draft?.project.id !== id) return { error: "This project has no such draft. The link may be wrong.", refetch };
  return {
    data: { key: draftId, draftId, headId: draft.head.id, readOnly: readOnly || !isOpenDraft(draft.status) },
    refetch,
  };
}
