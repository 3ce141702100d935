import { type ReactNode, useState } from "react";
import { graphql, Loaded, useAction, useData } from "../../api";
import { useProject } from "../../project";
import { Button, Dialog, Empty, Field, Link, Pager, Table, TextArea, Time, useParam, useStoredState } from "../../ui";

const Waive = graphql(`
  mutation WaiveFinding($runId: ID!, $findingId: String!, $reason: String!) {
    waiveFinding(runId: $runId, findingId: $findingId, reason: $reason) { error { message } }
  }
`);
const Revoke = graphql(`
  mutation RevokeWaiver($id: ID!, $reason: String!) { revokeWaiver(id: $id, reason: $reason) { error { message } } }
`);
const Waivers = graphql(`
  query Waivers($id: ID!, $after: String) {
    project(id: $id) {
      waivers(first: 100, after: $after) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes { id message reason createdAt waivedBy { name } run { id number } revokedBy { name } revocationReason }
      }
    }
  }
`);

interface ReasonProps {
  /** Keeps the unsent text apart from others'. */
  subject: string;
  label: string;
  message: string;
  hint: string;
  action: { busy: boolean; error?: string };
  send(reason: string): Promise<{ error: unknown } | undefined>;
}

/** For approvers only. */
function WithReason({ label, ...props }: ReasonProps): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useProject().can("APPROVE")) return null;
  return (
    <>
      <Button small onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && <ReasonDialog label={label} {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function ReasonDialog({
  subject,
  label,
  message,
  hint,
  action,
  send,
  onClose,
}: ReasonProps & { onClose(): void }): ReactNode {
  const [reason, setReason] = useStoredState(`reason:${subject}`, "");
  const onSubmit = async (): Promise<void> => {
    if ((await send(reason))?.error !== null) return;
    setReason("");
    onClose();
  };
  return (
    <Dialog
      title={`${label} with a reason`}
      onClose={onClose}
      error={action.error}
      submit={{ label, onSubmit, busy: action.busy, disabled: !reason.trim() }}
    >
      <p>{message}</p>
      <Field label="Reason" hint={hint}>
        <TextArea value={reason} onValue={setReason} />
      </Field>
    </Dialog>
  );
}

export function WaiveButton({
  runId,
  finding,
}: {
  runId: string;
  finding: { id: string; message: string; instanceCount: number };
}): ReactNode {
  const action = useAction(Waive);
  const cases = finding.instanceCount > 1 ? ` It covers all ${finding.instanceCount} cases.` : "";
  return (
    <WithReason
      subject={`${runId}:${finding.id}`}
      label="Waive"
      message={finding.message}
      hint={`The waiver is recorded under your name, and lapses when the finding's inputs change.${cases}`}
      action={action}
      send={(reason) => action.run({ runId, findingId: finding.id, reason })}
    />
  );
}

export function RevokeButton({ id, message }: { id: string; message: string }): ReactNode {
  const action = useAction(Revoke);
  return (
    <WithReason
      subject={id}
      label="Revoke"
      message={message}
      hint="The finding opens again, and the waiver stays on record."
      action={action}
      send={(reason) => action.run({ id, reason })}
    />
  );
}

export function WaiverRegister(): ReactNode {
  const { id, runHref } = useProject();
  const [after] = useParam("after");
  const result = useData(Waivers, { id, after }, { refreshOn: ["RUN"] });
  return (
    <Loaded result={result}>
      {({ project }) => (
        <Table
          label="Waivers"
          rows={project?.waivers.nodes ?? []}
          rowKey={(waiver) => waiver.id}
          empty={<Empty title="No waivers">An approver can waive a run’s finding, with a reason.</Empty>}
          actions={project && <Pager list={project.waivers} />}
          columns={[
            { header: "Finding", value: ({ message }) => message },
            { header: "Reason", value: ({ reason }) => reason },
            { header: "By", value: ({ waivedBy }) => waivedBy.name },
            {
              header: "When",
              value: ({ createdAt }) => createdAt,
              cell: ({ createdAt }) => <Time value={createdAt} />,
            },
            {
              header: "Run",
              value: ({ run }) => run.number,
              cell: ({ run }) => <Link href={runHref(run.id, { tab: "audit" })}>{run.number}</Link>,
            },
            {
              header: "Revoked",
              value: ({ revokedBy, revocationReason }) => revokedBy && `${revokedBy.name}: ${revocationReason}`,
              cell: (waiver) =>
                waiver.revokedBy ? (
                  `${waiver.revokedBy.name}: ${waiver.revocationReason}`
                ) : (
                  <RevokeButton {...waiver} />
                ),
            },
          ]}
        />
      )}
    </Loaded>
  );
}
