import { Ban, CircleCheck, CircleX, Clock, LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, useAction, useEvents } from "../api";
import { Badge, Button, Notice, type Tone } from "../ui";

export type RunStatus = ReturnType<typeof graphql.scalar<"RunStatus">>;

const LOOKS: Record<RunStatus, [string, Tone, LucideIcon]> = {
  QUEUED: ["Queued", "neutral", Clock],
  RUNNING: ["Running", "accent", LoaderCircle],
  SUCCEEDED: ["Finished", "good", CircleCheck],
  FAILED: ["Failed", "danger", CircleX],
  CANCELLED: ["Cancelled", "neutral", Ban],
};

export const isUnderWay = (status: RunStatus): boolean => status === "QUEUED" || status === "RUNNING";

export function RunStatusBadge({ status }: { status: RunStatus }): ReactNode {
  const [text, tone, icon] = LOOKS[status];
  return (
    <Badge tone={tone} icon={icon}>
      {text}
    </Badge>
  );
}

const RunUpdates = graphql(
  `subscription RunUpdates($id: ID!) { runUpdated(id: $id) { id status progress progressDetail } }`,
);
const CancelRun = graphql(`mutation CancelRun($id: ID!) { cancelRun(id: $id) { error { message } } }`);

/** A live progress bar for a run that is under way. `onEnd` is called when it stops, for whatever reason. */
export function RunProgress({
  runId,
  canCancel,
  onEnd,
}: {
  runId: string;
  canCancel: boolean;
  onEnd(): void;
}): ReactNode {
  const run = useEvents(
    RunUpdates,
    { id: runId },
    { onEvent: ({ runUpdated }) => isUnderWay(runUpdated.status) || onEnd() },
  )?.runUpdated;
  const cancel = useAction(CancelRun);
  const waiting = !run || run.status === "QUEUED";
  const message = (run?.progressDetail as { message?: string } | null | undefined)?.message;
  return (
    <div className="card stack">
      <div className="row spread">
        <strong role="status">{waiting ? "Waiting for a worker" : "Solving"}</strong>
        {canCancel && (
          <Button busy={cancel.busy} onClick={() => cancel.run({ id: runId })}>
            Cancel run
          </Button>
        )}
      </div>
      <progress aria-label="Progress of the run" value={waiting ? undefined : run.progress} />
      <p className="muted">
        {waiting
          ? "You can leave this page: the run goes on without it."
          : `${Math.floor(run.progress * 100)}%${message ? ` · ${message}` : ""}`}
      </p>
      {cancel.error && <Notice tone="danger">{cancel.error}</Notice>}
    </div>
  );
}
