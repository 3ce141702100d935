import { RefreshCw } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, useAction } from "../../../api";
import { useProject } from "../../../project";
import { isUnderWay } from "../../../results";
import { Button, Disclosure, Link, Notice } from "../../../ui";
import { versionName } from "../history/history-query";
import { ChangesBetween } from "../parts/changes-between";
import { useMay } from "../parts/hooks";
import type { Decision } from "./decision-query";
import { ProposeButton } from "./proposal-dialog";

const Recheck = graphql(`mutation Recheck($id: ID!) { recheckDecision(id: $id) { error { message } } }`);

/** The one click that reruns a stale decision, and then its answer. */
export function RecheckState({ id, recheck }: Pick<Decision, "id" | "recheck">): ReactNode {
  const { runHref } = useProject();
  const mayRun = useMay("RUN");
  const { run, busy, error } = useAction(Recheck);
  const link = recheck && <Link href={runHref(recheck.run.id)}>run&nbsp;{recheck.run.number}</Link>;
  if (recheck?.stillStands != null)
    return (
      <Notice tone={recheck.stillStands ? "good" : "danger"}>
        <strong>{recheck.stillStands ? "The choice still stands." : "The choice no longer stands."}</strong>{" "}
        {recheck.explanation} See {link}.
      </Notice>
    );
  if (recheck && isUnderWay(recheck.run.status)) return <p role="status">Solving the present inputs in {link}…</p>;
  return (
    <>
      {recheck && (
        <Notice tone="danger">
          There is no answer from {link}. {recheck.run.failure ?? "It was cancelled."}
        </Notice>
      )}
      {error && <Notice tone="danger">{error}</Notice>}
      {mayRun && (
        <div>
          <Button icon={RefreshCw} busy={busy} onClick={() => run({ id })}>
            Check whether it still stands
          </Button>
        </div>
      )}
    </>
  );
}

export function Staleness({ decision }: { decision: Decision }): ReactNode {
  const { head } = useProject();
  const { revision } = decision.run;
  return (
    <section className="card stack" aria-label="Staleness">
      <Notice tone="warning">
        <strong>This decision is stale.</strong> It rests on {versionName(revision).toLowerCase()}, and the project’s
        inputs have changed since.
      </Notice>
      <RecheckState id={decision.id} recheck={decision.recheck} />
      {decision.recheck?.stillStands != null && (
        <div>
          <ProposeButton run={decision.recheck.run} label="Propose anew on the present inputs" />
        </div>
      )}
      <Disclosure title={`What changed, up to version ${head.number}`} open>
        <ChangesBetween fromId={revision.id} toId={head.id} />
      </Disclosure>
    </section>
  );
}
