import { RefreshCw } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, useAction } from "../../../api";
import { useProject } from "../../../project";
import { isUnderWay } from "../../../results";
import { Button, Link, Notice, Table } from "../../../ui";
import { useMay } from "../parts/hooks";
import type { Decision } from "./decision-query";
import { ProposeButton } from "./proposal-dialog";

const Recompute = graphql(`mutation Recompute($id: ID!) { recomputeDecision(id: $id) { error { message } } }`);

type SolverCheck = NonNullable<Decision["solverCheck"]>;

function Differences({ differences, differenceCount, solverThen, solverNow }: SolverCheck): ReactNode {
  return (
    <>
      <Table
        label="Figures that differ"
        exportable={false}
        rows={differences}
        rowKey={({ path }) => path}
        columns={[
          { header: "Figure", value: ({ label }) => label },
          { header: `Solver ${solverThen}`, value: ({ before }) => before, numeric: true },
          { header: `Solver ${solverNow}`, value: ({ after }) => after, numeric: true },
        ]}
      />
      {differenceCount > differences.length && (
        <p className="muted small">And {differenceCount - differences.length} more.</p>
      )}
    </>
  );
}

/** Says that a decision rests on an earlier solver's run, with the one click that solves its inputs again. */
export function EarlierSolver({ decision }: { decision: Decision }): ReactNode {
  const { runHref } = useProject();
  const mayRun = useMay("RUN");
  const recompute = useAction(Recompute);
  const check = decision.solverCheck;
  if (!check) return null;
  const { run, stillStands, differenceCount } = check;
  const link = run && <Link href={runHref(run.id)}>run&nbsp;{run.number}</Link>;
  const rests = `This decision rests on a run of solver ${check.solverThen}.`;
  if (run && stillStands !== null) {
    return (
      <section className="card stack" aria-label="Earlier solver">
        <Notice tone={!stillStands ? "danger" : differenceCount > 0 ? "warning" : "good"}>
          <strong>{stillStands ? "The choice still stands." : "The choice no longer stands."}</strong> {rests} Solver{" "}
          {check.solverNow} solved the same inputs in {link}. {check.explanation}
        </Notice>
        {differenceCount > 0 && <Differences {...check} />}
        {!stillStands && !decision.stale && (
          <div>
            <ProposeButton run={run} label="Propose anew on the new figures" />
          </div>
        )}
      </section>
    );
  }
  const isSolving = run !== null && isUnderWay(run.status);
  return (
    <section className="card stack" aria-label="Earlier solver">
      <Notice tone="warning">
        <strong>{rests}</strong> This server has solver {check.solverNow}, which may give other figures for the same
        inputs.
      </Notice>
      {isSolving && <p role="status">Solving the same inputs in {link}…</p>}
      {run && !isSolving && (
        <Notice tone="danger">
          There is no answer from {link}. {run.failure ?? "It was cancelled."}
        </Notice>
      )}
      {recompute.error && <Notice tone="danger">{recompute.error}</Notice>}
      {mayRun && !isSolving && (
        <div>
          <Button icon={RefreshCw} busy={recompute.busy} onClick={() => recompute.run({ id: decision.id })}>
            Check with the present solver
          </Button>
        </div>
      )}
    </section>
  );
}
