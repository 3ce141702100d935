import { graphql, type ResultOf } from "../../../api";
import { ChangeFields } from "../../../saving/change-list";

export const DraftQuery = graphql(
  `query Draft($id: ID!) {
    draft(id: $id) {
      id number title description status behind createdAt concerns cannotApprove canObject cannotMerge
      reviews { id verdict reason outdated viaToken addressConfirmed createdAt reviewer { name } }
      project { id }
      author { name }
      base { id number }
      head { id }
      mergedRevision { id number }
      changes { ...ChangeFields }
      revisions(first: 20) { totalCount nodes { id message createdAt author { name } } }
      mergeCheck { mainRevisionId conflicts { path label base mine theirs } mistakes { path message fix } }
      effect {
        before { id number status failure }
        after { id number status failure }
        differences { path optionId before after beforeError afterError significant }
      }
    }
  }`,
  [ChangeFields],
);

export type Draft = NonNullable<ResultOf<typeof DraftQuery>["draft"]>;
export type Effect = NonNullable<Draft["effect"]>;
export type Difference = NonNullable<Effect["differences"]>[number];

export const DraftsQuery = graphql(`
  query Drafts($id: ID!, $status: [DraftStatus!], $after: String) {
    project(id: $id) {
      drafts(status: $status, after: $after) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes { id number title status updatedAt author { id name } }
      }
    }
  }
`);

export const OPEN_STATUSES: Draft["status"][] = ["OPEN", "IN_REVIEW"];
