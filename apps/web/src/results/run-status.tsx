import { describeTimeLeft, type Progress } from "@meantime/solver";
import { Ban, CircleCheck, CircleX, Clock, LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, useAction, useEvents } from "../api";
import { Badge, Button, Notice, type Tone } from "../ui";
import { InterimEstimates } from "./interim";

type RunStatus = ReturnType<typeof graphql.scalar<"RunStatus">>;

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
  `subscription RunUpdates($id: ID!) { runUpdated(id: $id) { id status progress progressDetail stopping } }`,
);
const StopRun = graphql(`mutation StopRun($id: ID!) { stopRun(id: $id) { error { message } } }`);
const CancelRun = graphql(`mutation CancelRun($id: ID!) { cancelRun(id: $id) { error { message } } }`);

/** The progress of a run that is under way, and its estimates so far. `onEnd` is called when it stops, for whatever reason. */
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
  const stop = useAction(StopRun);
  const { message, secondsLeft, interim } = (run?.progressDetail ?? {}) as Partial<Progress>;
  const timeLeft = secondsLeft === undefined ? undefined : describeTimeLeft(secondsLeft);
  const error = cancel.error ?? stop.error;
  return (
    <div className="card stack">
      <div className="row spread">
        <strong role="status">{!run ? "Starting" : waiting ? "Waiting for a worker" : "Solving"}</strong>
        {canCancel && (
          <div className="row">
            {interim && (
              <Button variant="primary" busy={stop.busy || run?.stopping} onClick={() => stop.run({ id: runId })}>
                Stop and keep
              </Button>
            )}
            <Button busy={cancel.busy} onClick={() => cancel.run({ id: runId })}>
              Cancel run
            </Button>
          </div>
        )}
      </div>
      <progress aria-label="Progress of the run" value={waiting ? undefined : run.progress} />
      <p className="muted">
        {waiting
          ? "You can leave this page: the run goes on without it."
          : [`${Math.floor(run.progress * 100)}%`, message, timeLeft].filter(Boolean).join(" · ")}
      </p>
      {error && <Notice tone="danger">{error}</Notice>}
      {interim && <InterimEstimates interim={interim} />}
    </div>
  );
}
