import { graphql } from "../../../api";
import { ChangeFields } from "../../../saving/change-list";

export const SetsQuery = graphql(`
  query ParameterSets($id: ID!, $search: String, $after: String) {
    workspace(id: $id) {
      parameterSets(first: 200, search: $search, after: $after) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes { id name description latest { id number createdAt author { name } } pins { id } }
      }
    }
  }
`);

export const SetQuery = graphql(
  `query ParameterSet($id: ID!, $after: String) {
    parameterSet(id: $id) {
      id name description
      workspace { id }
      latest { id number parameters }
      pins { id outdated project { id name } version { number } }
      versions(first: 20, after: $after) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes { id number message createdAt parameters author { name } changes { ...ChangeFields } }
      }
    }
  }`,
  [ChangeFields],
);

export const PinsQuery = graphql(
  `query Pins($id: ID!) {
    project(id: $id) {
      pins {
        id outdated
        pinnedBy { name }
        version { number }
        parameterSet { id name latest { id number } }
        pendingChanges { ...ChangeFields }
      }
    }
  }`,
  [ChangeFields],
);
