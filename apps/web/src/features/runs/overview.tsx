import { Circle, CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, Loaded, useData } from "../../api";
import { useProject } from "../../project";
import { ComparisonTable, useLatestResult } from "../../results";
import { Each } from "../../slots/each";
import { useSlot } from "../../slots/feature";
import { entriesAt, OPTIONS, useStudy } from "../../study";
import { hrefOf, Link, LinkButton, Notice, Page, plural, Section, Time } from "../../ui";
import { RunButton } from "../../workbench/run-button";
import { FirstRun } from "./first-run";
import styles from "./runs.module.css";
import { Verdict } from "./verdict";

const Activity = graphql(`
  query Activity($workspaceId: ID!, $id: ID!) {
    workspace(id: $workspaceId) {
      auditLog(projectId: $id, first: 7) { nodes { id action subjectId summary createdAt actor { name } } }
    }
  }
`);

function RecentActivity(): ReactNode {
  const { id, workspace, runHref } = useProject();
  const result = useData(
    Activity,
    { id, workspaceId: workspace.id },
    { refreshOn: ["RUN", "REVISION", "DRAFT", "THREAD", "DECISION"] },
  );
  const linkTo = (action: string, subjectId: string): string | false =>
    action.startsWith("run.")
      ? runHref(subjectId)
      : action.startsWith("decision.") && hrefOf("/decision", { id: subjectId });
  return (
    <Section title="Recent activity" boxed>
      <Loaded result={result}>
        {(data) => (
          <ul className="plain-list divided">
            {data.workspace?.auditLog.nodes.map(({ id: key, action, subjectId, summary, createdAt, actor }) => {
              const href = linkTo(action, subjectId);
              return (
                <li key={key} className="row">
                  <span className="grow">{href ? <Link href={href}>{summary}</Link> : summary}</span>
                  <span className="muted small">
                    {actor && `${actor.name}, `}
                    <Time value={createdAt} />
                  </span>
                </li>
              );
            })}
          </ul>
        )}
      </Loaded>
    </Section>
  );
}

function FirstSteps(): ReactNode {
  const { href } = useProject();
  const { whole } = useStudy();
  const items = entriesAt(whole, "/model/items").length;
  const options = entriesAt(whole, OPTIONS).length;
  const steps = [
    {
      view: "items",
      done: items > 0,
      title: "List what fails",
      text: items > 0 ? plural(items, "item") : "Each item has a life and a repair time.",
    },
    {
      view: "diagram",
      done: items > 0,
      title: "Say how the items combine",
      text: whole.model?.structure ? "Drawn as a block diagram" : "They are in series until you draw otherwise.",
    },
    {
      view: "options",
      done: options > 1,
      title: "Say what could be changed",
      text: options > 1 ? plural(options, "option") : "Each alternative is an option.",
    },
  ];
  return (
    <Section
      title="No answer yet"
      description="A run solves every option and says which is best."
      actions={<RunButton label="Run the study" />}
      boxed
    >
      <ol className="plain-list divided">
        {steps.map(({ view, done, title, text }) => (
          <li key={view} className="row">
            {done ? (
              <CircleCheck color="var(--good)" aria-label="Done" />
            ) : (
              <Circle color="var(--text-muted)" aria-label="To do" />
            )}
            <Link href={href(view)}>{title}</Link>
            <span className="muted">{text}</span>
          </li>
        ))}
      </ol>
    </Section>
  );
}

function CurrentAnswer({ run }: { run: { id: string; number: number; isCurrent: boolean } }): ReactNode {
  const { runHref } = useProject();
  const { changes } = useStudy();
  return (
    <Section
      title="Current answer"
      actions={<LinkButton href={runHref(run.id)}>Open run {run.number}</LinkButton>}
      boxed
    >
      {(!run.isCurrent || changes.length > 0) && (
        <Notice tone="warning">
          {run.isCurrent
            ? "This does not include your unsaved changes."
            : "The inputs have changed since this run. Run the study again to see whether the answer stands."}
        </Notice>
      )}
      <Loaded result={useLatestResult()}>
        {({ result, study }) => (
          <>
            <Verdict result={result} study={study} />
            <ComparisonTable result={result} study={study} />
          </>
        )}
      </Loaded>
    </Section>
  );
}

export function Overview(): ReactNode {
  const { name, description, latestRun } = useProject();
  return (
    <Page title={name} description={description}>
      {latestRun ? (
        <CurrentAnswer run={latestRun} />
      ) : (
        <FirstRun>
          <FirstSteps />
        </FirstRun>
      )}
      <div className={styles.panels}>
        <Each of={useSlot("overviewPanels")} props={{}} />
        <RecentActivity />
      </div>
    </Page>
  );
}
