import { graphql, type ResultOf } from "../../../api";

export const DecisionQuery = graphql(`
  query Decision($id: ID!) {
    decision(id: $id) {
      id number title rationale optionId optionName status stale createdAt decidedAt dueDate
      approvals requiredApprovals concerns cannotApprove canObject implementationReason proposalHash runHash reportUrl bundleUrl
      project { id workspace { signingKey } }
      proposer { id name }
      owner { id name }
      supersededBy { id number title }
      run { id number isCurrent revision { id number draft { number } } }
      recheck { stillStands explanation run { id number status failure } }
      solverCheck {
        solverThen solverNow stillStands explanation differenceCount
        differences { path label before after } run { id number status failure }
      }
      reviews { id verdict reason concerns voided viaToken addressConfirmed createdAt reviewer { id name } }
      actions { id title dueDate doneAt itemId assignee { id name } }
    }
  }
`);

export type Decision = NonNullable<ResultOf<typeof DecisionQuery>["decision"]>;
