import type { ReactNode } from "react";
import { graphql, Loaded, useData } from "../../../api";
import { ChangeFields, Changes } from "../../../saving/change-list";

export type DocumentKind = ReturnType<typeof graphql.scalar<"DocumentKind">>;

const Between = graphql(
  `query ChangesBetween($toId: ID!, $fromId: ID) { revision(id: $toId) { changes(fromRevisionId: $fromId) { ...ChangeFields } } }`,
  [ChangeFields],
);

interface BetweenProps {
  /** Default: the revision before. */
  fromId?: string;
  toId: string;
  /** Only the changes to this document. */
  kind?: DocumentKind;
}

export function ChangesBetween({ fromId, toId, kind }: BetweenProps): ReactNode {
  return (
    <Loaded result={useData(Between, { fromId, toId }, { fixed: true })}>
      {({ revision }) => (
        <Changes changes={(revision?.changes ?? []).filter(({ document }) => !kind || document === kind)} />
      )}
    </Loaded>
  );
}
