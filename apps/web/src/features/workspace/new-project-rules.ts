import { useEffect, useState } from "react";
import { graphql, useData } from "../../api";
import { useViewer, useWorkspace } from "../../shell";

const Colleagues = graphql(
  `query Colleagues($id: ID!) { workspace(id: $id) { members { role user { id disabled } } } }`,
);

type Rules = ReturnType<typeof graphql.scalar<"ProjectRulesInput">>;

/**
 * A project that is made in the page starts with every rule on; undefined until that is known. Only where nobody else
 * could approve a draft does its main line stay open, since it could otherwise never change.
 */
export function useNewProjectRules(): Rules | undefined {
  const viewer = useViewer();
  const members = useData(Colleagues, { id: useWorkspace().id }).data?.workspace?.members;
  if (!members) return undefined;
  const protectedMain = members.some(
    ({ role, user }) => (role === "OWNER" || role === "APPROVER") && user.id !== viewer.id && !user.disabled,
  );
  return { protectedMain, bindingDraftReviews: true, fixedTags: true, approvalsInPerson: true, staleNeedsReason: true };
}

/** For a form that may be sent before the rules are known: `whenKnown` waits for them. */
export function useAwaitedRules(): { whenKnown(): Promise<Rules>; waiting: boolean } {
  const rules = useNewProjectRules();
  const [waiter, setWaiter] = useState<{ resolve(rules: Rules): void }>();
  useEffect(() => {
    if (!rules || !waiter) return;
    waiter.resolve(rules);
    setWaiter(undefined);
  }, [rules, waiter]);
  return {
    whenKnown: () => (rules ? Promise.resolve(rules) : new Promise((resolve) => setWaiter({ resolve }))),
    waiting: waiter !== undefined,
  };
}
