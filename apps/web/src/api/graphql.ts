import type { SearchResult, StudyResult } from "@meantime/solver";
import { initGraphQLTada } from "gql.tada";
import type { introspection } from "../generated/graphql-env";

export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: {
    Date: string;
    DateTime: string;
    JSON: unknown;
    StudyResultJSON: StudyResult;
    SearchResultJSON: SearchResult;
  };
}>();

export type { FragmentOf, ResultOf, VariablesOf } from "gql.tada";
export type Permission = ReturnType<typeof graphql.scalar<"Permission">>;
export type ProjectEventKind = ReturnType<typeof graphql.scalar<"ProjectEventKind">>;
