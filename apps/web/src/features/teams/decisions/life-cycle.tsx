import { CheckCheck, Ellipsis, PencilLine, Replace, Send, Undo2, UserRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ActionDialog, graphql, useData } from "../../../api";
import { useProject } from "../../../project";
import { useWorkspace } from "../../../shell";
import { Button, Field, Menu, type MenuItem, Select, TextArea, useOpen } from "../../../ui";
import type { Decision } from "./decision-query";
import { AssignmentFields, ReviseDialog } from "./proposal-dialog";
import { ADOPTED, UNDECIDED } from "./status";

const Submit = graphql(`mutation SubmitDecision($id: ID!) { submitDecision(id: $id) { error { message } } }`);
const Withdraw = graphql(`mutation WithdrawDecision($id: ID!) { withdrawDecision(id: $id) { error { message } } }`);
const Implement = graphql(
  `mutation ImplementDecision($id: ID!, $reason: String) { implementDecision(id: $id, reason: $reason) { error { message } } }`,
);
const Supersede = graphql(
  `mutation Supersede($id: ID!, $byId: ID!) { supersedeDecision(id: $id, byId: $byId) { error { message } } }`,
);
const Assign = graphql(`
  mutation AssignDecision($id: ID!, $ownerId: ID, $dueDate: Date) {
    assignDecision(id: $id, ownerId: $ownerId, dueDate: $dueDate) { error { message } }
  }
`);
const Successors = graphql(`
  query Successors($id: ID!) {
    workspace(id: $id) {
      decisions(first: 500, filter: { status: [APPROVED, IMPLEMENTED] }) { nodes { id number title project { name } } }
    }
  }
`);

interface StepProps {
  decision: Decision;
  onClose(): void;
}

function AssignDialog({ decision, onClose }: StepProps): ReactNode {
  const [form, setForm] = useState({ ownerId: decision.owner.id, dueDate: decision.dueDate ?? "" });
  const variables = { id: decision.id, ownerId: form.ownerId, dueDate: form.dueDate || null };
  return (
    <ActionDialog title="Owner and due date" label="Assign" mutation={Assign} variables={variables} onClose={onClose}>
      <AssignmentFields value={form} onValue={setForm} />
    </ActionDialog>
  );
}

function SupersedeDialog({ decision: { id }, onClose }: StepProps): ReactNode {
  const { data, error } = useData(Successors, { id: useWorkspace().id });
  const [byId, setById] = useState("");
  const choices = (data?.workspace?.decisions.nodes ?? [])
    .filter((other) => other.id !== id)
    .map((other) => ({ value: other.id, label: `${other.project.name}, decision ${other.number}: ${other.title}` }));
  return (
    <ActionDialog
      title="Supersede the decision"
      disabled={!byId}
      mutation={Supersede}
      variables={{ id, byId }}
      onClose={onClose}
    >
      <Field
        label="Replaced by"
        error={error}
        hint={data && choices.length === 0 ? "No other decision has been approved yet." : "This cannot be undone."}
      >
        <Select
          choices={[{ value: "", label: "Choose an approved decision" }, ...choices]}
          value={byId}
          onValue={setById}
        />
      </Field>
    </ActionDialog>
  );
}

function ImplementDialog({ decision: { id, optionName, actions, stale }, onClose }: StepProps): ReactNode {
  const { rules } = useProject();
  const [reason, setReason] = useState("");
  return (
    <ActionDialog title="Mark as implemented" mutation={Implement} variables={{ id, reason }} onClose={onClose}>
      <p>
        This records that {optionName} has been carried out, and cannot be undone.
        {actions.some(({ doneAt }) => !doneAt) && " Some of its follow-up actions are not yet done."}
      </p>
      {stale && (
        <Field label="Reason" hint="The project’s inputs have changed since it was approved. Say why it still holds.">
          <TextArea required={rules.staleNeedsReason} value={reason} onValue={setReason} />
        </Field>
      )}
    </ActionDialog>
  );
}

type Step = "revise" | "submit" | "withdraw" | "implement" | "supersede" | "assign";

/** The steps that an editor can take from the decision's present status. */
export function LifeCycle({ decision }: { decision: Decision }): ReactNode {
  const { id, status } = decision;
  const [open, show, onClose] = useOpen<Step>();
  const changeable = UNDECIDED.includes(status) || status === "WITHDRAWN";
  const more: (MenuItem | false)[] = [
    { label: "Owner and due date", icon: UserRound, onSelect: () => show("assign") },
    UNDECIDED.includes(status) && { label: "Withdraw", icon: Undo2, onSelect: () => show("withdraw") },
    ADOPTED.includes(status) && { label: "Supersede", icon: Replace, onSelect: () => show("supersede") },
  ];
  const plain = { variables: { id }, onClose };
  return (
    <>
      {changeable && (
        <Button icon={PencilLine} onClick={() => show("revise")}>
          Revise
        </Button>
      )}
      {changeable && status !== "IN_REVIEW" && (
        <Button variant="primary" icon={Send} onClick={() => show("submit")}>
          Submit for review
        </Button>
      )}
      {status === "APPROVED" && (
        <Button icon={CheckCheck} onClick={() => show("implement")}>
          Mark as implemented
        </Button>
      )}
      <Menu label="More for this decision" icon={Ellipsis} items={more.filter((item) => item !== false)} />
      {open === "revise" && <ReviseDialog decision={decision} onClose={onClose} />}
      {open === "assign" && <AssignDialog decision={decision} onClose={onClose} />}
      {open === "supersede" && <SupersedeDialog decision={decision} onClose={onClose} />}
      {open === "submit" && (
        <ActionDialog title="Submit for review" mutation={Submit} {...plain}>
          <p>The approvers are told, and approvals start from none. Whoever submits a proposal cannot approve it.</p>
        </ActionDialog>
      )}
      {open === "withdraw" && (
        <ActionDialog title="Withdraw the proposal" mutation={Withdraw} {...plain}>
          <p>It can be submitted again later, and will then need its approvals afresh.</p>
        </ActionDialog>
      )}
      {open === "implement" && <ImplementDialog decision={decision} onClose={onClose} />}
    </>
  );
}
