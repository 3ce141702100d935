import { type ReactNode, useState } from "react";
import { ActionDialog, graphql, useData } from "../../../api";
import { useProject } from "../../../project";
import { Button, Field, Page, plural, Select } from "../../../ui";
import { useMay } from "../parts/hooks";
import { ProposeButton } from "./proposal-dialog";
import { Decisions } from "./register";

const Approvals = graphql(`query RequiredApprovals($id: ID!) { project(id: $id) { requiredApprovals } }`);
const SetApprovals = graphql(`
  mutation SetApprovals($id: ID!, $count: Int!) { setRequiredApprovals(projectId: $id, count: $count) { error { message } } }
`);

const COUNTS = Array.from({ length: 20 }, (_, index) => ({ value: String(index + 1), label: String(index + 1) }));

export function ProjectDecisions(): ReactNode {
  const { id, latestRun } = useProject();
  const mayManage = useMay("MANAGE");
  const needed = useData(Approvals, { id }, { refreshOn: ["PROJECT"] }).data?.project?.requiredApprovals;
  const [count, setCount] = useState<number>();
  const actions = (
    <>
      {mayManage && needed && <Button onClick={() => setCount(needed)}>Approval rule</Button>}
      {latestRun && <ProposeButton run={latestRun} />}
    </>
  );
  return (
    <Page
      title="Decisions"
      description={needed && `Each needs ${plural(needed, "approval")}. Whoever proposes one cannot approve it.`}
      actions={actions}
    >
      <Decisions projectId={id} />
      {count !== undefined && (
        <ActionDialog
          title="Approval rule"
          label="Set the rule"
          mutation={SetApprovals}
          variables={{ id, count }}
          onClose={() => setCount(undefined)}
        >
          <Field
            label="Approvals needed"
            hint="A higher number also holds for the decisions now in review. A lower one holds only for new ones."
          >
            <Select choices={COUNTS} value={String(count)} onValue={(value) => setCount(Number(value))} />
          </Field>
        </ActionDialog>
      )}
    </Page>
  );
}
