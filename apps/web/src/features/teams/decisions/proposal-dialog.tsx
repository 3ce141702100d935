import { Gavel } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ActionDialog, graphql, useAction, useData } from "../../../api";
import { useProject } from "../../../project";
import { useRunResult } from "../../../results";
import { useViewer } from "../../../shell";
import { Button, Dialog, Field, Input, Notice, Select, TextArea, useNavigate } from "../../../ui";
import { useMay, useUnsent } from "../parts/hooks";
import { decisionHref } from "../parts/links";
import { MemberSelect } from "../parts/people";
import type { Decision } from "./decision-query";

const Evidence = graphql(`
  query EvidenceRuns($id: ID!) {
    project(id: $id) {
      runs(first: 50, status: SUCCEEDED, search: false) { nodes { id number isCurrent revision { number draft { id } } } }
    }
  }
`);
const Propose = graphql(`
  mutation Propose($input: ProposeDecisionInput!) { proposeDecision(input: $input) { decision { id } error { message } } }
`);
const Revise = graphql(
  `mutation Revise($input: ReviseDecisionInput!) { reviseDecision(input: $input) { error { message } } }`,
);

interface Wording {
  runId: string;
  optionId: string;
  title: string;
  rationale: string;
}

interface Proposal {
  /** Undefined until it is complete. */
  wording?: Wording;
  fields: ReactNode;
  forget(): void;
}

/** The fields that an approval binds to. The option defaults to the run's best, and the title to adopting it. */
function useProposal(key: string, start: Partial<Wording> & { runId: string }): Proposal {
  const [typed, setTyped] = useUnsent<Partial<Wording>>(key, {});
  const form = { ...start, ...typed };
  const runs = useData(Evidence, { id: useProject().id }, { refreshOn: ["RUN", "REVISION"] }).data?.project?.runs.nodes;
  const solved = useRunResult(form.runId);
  const result = solved.data?.result;
  const option =
    result?.options.find(({ id }) => id === form.optionId) ??
    result?.options.find(({ id }) => id === result.comparison.best) ??
    result?.options[0];
  const suggested = option ? `Adopt ${option.name}` : "";
  const { runId, title = "", rationale = "" } = form;
  const runChoices = (runs ?? [])
    .filter(({ id, isCurrent, revision }) => id === runId || isCurrent || !revision.draft)
    .map(({ id, number, isCurrent, revision }) => ({
      value: id,
      label: `Run ${number} (${isCurrent ? "present inputs" : revision.draft ? "a draft" : `older: version ${revision.number}`})`,
    }));
  if (!runChoices.some(({ value }) => value === runId))
    runChoices.push({ value: runId, label: `Run ${solved.data?.run.number ?? "…"}` });
  const optionChoices = (result?.options ?? []).map(({ id, name, feasible }) => ({
    value: id,
    label: name + (!feasible ? " (infeasible)" : id === result?.comparison.best ? " (best)" : ""),
  }));
  const doubtful = result && option && (!option.feasible || (result.comparison.best ?? option.id) !== option.id);
  const fields = (
    <>
      <div className="form-grid">
        <Field label="Option">
          <Select
            choices={optionChoices}
            value={option?.id ?? ""}
            onValue={(optionId) => setTyped({ ...typed, optionId })}
          />
        </Field>
        <Field label="Evidence" error={solved.error}>
          <Select choices={runChoices} value={runId} onValue={(id) => setTyped({ ...typed, runId: id })} />
        </Field>
      </div>
      {result && (
        <Notice tone={doubtful ? "warning" : "neutral"}>
          {result.comparison.verdict}
          {doubtful && " Whoever approves this option will have to give a written reason."}
        </Notice>
      )}
      <Field label="Title">
        <Input value={title} placeholder={suggested} onValue={(text) => setTyped({ ...typed, title: text })} />
      </Field>
      <Field label="Rationale" hint="Why this option, and what else was weighed.">
        <TextArea rows={5} value={rationale} onValue={(text) => setTyped({ ...typed, rationale: text })} />
      </Field>
    </>
  );
  const wording =
    option && rationale.trim()
      ? { runId, optionId: option.id, title: title.trim() || suggested, rationale }
      : undefined;
  return { fields, wording, forget: () => setTyped(undefined) };
}

interface Assignment {
  ownerId: string;
  dueDate: string;
}

export function AssignmentFields({
  value,
  onValue,
}: {
  value: Assignment;
  onValue(next: Assignment): void;
}): ReactNode {
  return (
    <div className="form-grid">
      <Field label="Owner" hint="Who sees it through.">
        <MemberSelect value={value.ownerId} onValue={(ownerId) => onValue({ ...value, ownerId })} />
      </Field>
      <Field label="Due date">
        <Input type="date" value={value.dueDate} onValue={(dueDate) => onValue({ ...value, dueDate })} />
      </Field>
    </div>
  );
}

function ProposeDialog({ runId, onClose }: { runId: string; onClose(): void }): ReactNode {
  const { fields, wording, forget } = useProposal(`proposal:${runId}`, { runId });
  const [assignment, setAssignment] = useState({ ownerId: useViewer().id, dueDate: "" });
  const { run, busy, error } = useAction(Propose);
  const navigate = useNavigate();
  const propose = async (submit: boolean): Promise<void> => {
    if (!wording) return;
    const payload = await run({ input: { ...wording, ...assignment, dueDate: assignment.dueDate || null, submit } });
    if (!payload?.decision) return;
    forget();
    onClose();
    navigate(decisionHref(payload.decision.id));
  };
  return (
    <Dialog
      title="Propose a decision"
      onClose={onClose}
      error={error}
      actions={
        <Button disabled={!wording || busy} onClick={() => propose(false)}>
          Keep as a draft
        </Button>
      }
      submit={{ label: "Submit for review", busy, disabled: !wording, onSubmit: () => propose(true) }}
    >
      {fields}
      <AssignmentFields value={assignment} onValue={setAssignment} />
    </Dialog>
  );
}

export function ProposeButton({
  run,
  label = "Propose a decision",
}: {
  run: { id: string };
  label?: string;
}): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useMay("EDIT")) return null;
  return (
    <>
      <Button icon={Gavel} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && <ProposeDialog runId={run.id} onClose={() => setOpen(false)} />}
    </>
  );
}

export function ReviseDialog({ decision, onClose }: { decision: Decision; onClose(): void }): ReactNode {
  // As it was when the dialog opened, so that a colleague's revision is refused and not overwritten.
  const [{ id, proposalHash, run, optionId, title, rationale }] = useState(decision);
  const { fields, wording, forget } = useProposal(`proposal:${id}`, { runId: run.id, optionId, title, rationale });
  return (
    <ActionDialog
      title="Revise the proposal"
      label="Save proposal"
      disabled={!wording}
      mutation={Revise}
      variables={{ input: { id, proposalHash, ...wording } }}
      onDone={forget}
      onClose={onClose}
    >
      {fields}
      <p className="muted">Any change voids the reviews so far, and whoever makes it can no longer approve.</p>
    </ActionDialog>
  );
}
