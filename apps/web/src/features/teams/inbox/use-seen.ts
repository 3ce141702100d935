import { useEffect } from "react";
import { client, graphql, useAction } from "../../../api";

const UnreadSubjects = graphql(
  `query UnreadSubjects { viewer { inbox(unread: true, first: 200) { nodes { id decision { id } draft { id } } } } }`,
);
export const MarkRead = graphql(`mutation MarkRead($ids: [ID!]) { markRead(ids: $ids) { error { message } } }`);

/** Opening a decision or a draft reads the notices about it. Those that come while it is open stay unread. */
export function useSeen(subjectId: string): void {
  const { run } = useAction(MarkRead);
  useEffect(() => {
    client.query(UnreadSubjects, {}).then(({ data }) => {
      const about = data?.viewer?.inbox.nodes.filter(({ decision, draft }) => (decision ?? draft)?.id === subjectId);
      if (about?.length) run({ ids: about.map(({ id }) => id) });
    });
  }, [subjectId, run]);
}
