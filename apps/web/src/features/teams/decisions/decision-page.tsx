import { FileCheck, FileText } from "lucide-react";
import type { ReactNode } from "react";
import { Loaded, useData } from "../../../api";
import { useProject } from "../../../project";
import { NotFound } from "../../../shell";
import { Each } from "../../../slots/each";
import { useSlot } from "../../../slots/feature";
import { Facts, hrefOf, Link, Notice, Page, Section, Time, useParam } from "../../../ui";
import { ProjectFrame } from "../../../workbench/project-frame";
import { Discussion } from "../comments/discussion";
import { versionName } from "../history/history-query";
import { useSeen } from "../inbox/use-seen";
import { DueDate } from "../parts/due-date";
import { useMay } from "../parts/hooks";
import { decisionHref, versionHref } from "../parts/links";
import styles from "../parts/parts.module.css";
import { type Decision, DecisionQuery } from "./decision-query";
import { EarlierSolver } from "./earlier-solver";
import { Evidence } from "./evidence";
import { FollowUps } from "./follow-ups";
import { LifeCycle } from "./life-cycle";
import { Reviews } from "./reviews";
import { Staleness } from "./staleness";
import { DecisionBadges, PENDING } from "./status";

function Hash({ value }: { value: string }): ReactNode {
  return <code title={value}>{value.slice(0, 16)}</code>;
}

function Aside({ decision }: { decision: Decision }): ReactNode {
  const { id, workspace } = useProject();
  const { owner, dueDate, decidedAt, run } = decision;
  return (
    <div className="stack-loose">
      <Section title="Details">
        <Facts
          facts={[
            ["Owner", owner.name],
            ["Due", dueDate ? <DueDate day={dueDate} pending={PENDING.includes(decision.status)} /> : "No date"],
            ["Decided", decidedAt && <Time value={decidedAt} />],
            [
              "Inputs",
              <Link key="inputs" href={versionHref(id, run.revision.id)}>
                {versionName(run.revision)}
              </Link>,
            ],
            ["Proposal hash", <Hash key="proposal" value={decision.proposalHash} />],
            ["Run hash", <Hash key="run" value={decision.runHash} />],
          ]}
        />
        <Link
          className="no-print"
          href={hrefOf("/", { workspace: workspace.id, view: "audit-log", subject: decision.id })}
        >
          Its entries in the audit log
        </Link>
      </Section>
      <Section title="Proof">
        <div className="row">
          <a className="button" href={decision.reportUrl} download>
            <FileText aria-hidden />
            PDF report
          </a>
          <a className="button" href={decision.bundleUrl} download>
            <FileCheck aria-hidden />
            Bundle
          </a>
        </div>
        <p className="muted small">
          <code>meantime verify BUNDLE</code> recomputes the decision with no server, and fails if anything in the
          bundle was altered. To check that it came from this server, add{" "}
          <code>--key {decision.project.workspace.signingKey}</code>
        </p>
      </Section>
    </div>
  );
}

function DecisionView({ decision }: { decision: Decision }): ReactNode {
  const { id, number, title, status, optionId, proposer, supersededBy, run } = decision;
  const panels = useSlot("decisionPanels");
  const mayEdit = useMay("EDIT");
  useSeen(id);
  const description = (
    <>
      <DecisionBadges status={status} stale={decision.stale} /> Decision {number}, proposed by {proposer.name}{" "}
      <Time value={decision.createdAt} />.
    </>
  );
  return (
    <Page title={title} description={description} actions={mayEdit && <LifeCycle decision={decision} />}>
      <div className={styles.withAside}>
        <div className="stack">
          {supersededBy && (
            <Notice>
              Superseded by <Link href={decisionHref(supersededBy.id)}>{supersededBy.title}</Link>.
            </Notice>
          )}
          <EarlierSolver decision={decision} />
          {decision.stale && <Staleness decision={decision} />}
          <Section title="Proposal" boxed>
            <p>
              Adopt <strong>{decision.optionName}</strong>, on the evidence of run {run.number}.
            </p>
            <p className="prose">{decision.rationale}</p>
          </Section>
          <Evidence decision={decision} />
          <Reviews decision={decision} />
          <FollowUps decision={decision} />
          <Each of={panels} props={{ decision: { id, number, title, status, optionId, runId: run.id } }} />
          <Discussion about={{ decisionId: id }} />
        </div>
        <Aside decision={decision} />
      </div>
    </Page>
  );
}

export function DecisionPage(): ReactNode {
  const [id = ""] = useParam("id");
  const result = useData(DecisionQuery, { id }, { refreshOn: ["DECISION", "RUN", "REVISION", "PROJECT"] });
  return (
    <Loaded result={result}>
      {({ decision }) =>
        decision ? (
          <ProjectFrame projectId={decision.project.id} view="decisions" title={`Decision ${decision.number}`}>
            <DecisionView key={decision.id} decision={decision} />
          </ProjectFrame>
        ) : (
          <main>
            <NotFound what="decision" />
          </main>
        )
      }
    </Loaded>
  );
}
