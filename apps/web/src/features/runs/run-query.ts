import { graphql, type ResultOf } from "../../api";

export const RunQuery = graphql(`
  query Run($id: ID!) {
    run(id: $id) {
      id number status failure settings search solverVersion inputHash resultHash isCurrent createdAt
      startedBy { name }
      project { id name }
      revision { id number message draft { number } model { number hash } parameters { number hash } optionSet { number hash } }
    }
  }
`);

export type Run = NonNullable<ResultOf<typeof RunQuery>["run"]>;
