import { Circle, CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, Loaded, useData } from "../../api";
import { useProject } from "../../project";
import { RunButton } from "../../project/run-button";
import { ComparisonTable, RunStatusBadge, useLatestResult } from "../../results";
import { entriesAt, OPTIONS, useStudy } from "../../study";
import { Link, LinkButton, Notice, Page, plural, Section, Time } from "../../ui";
import { Each } from "../each";
import { useSlot } from "../feature";
import { Verdict } from "./verdict";

const Activity = graphql(`
  query Activity($id: ID!) {
    project(id: $id) {
      revisions(first: 6) { nodes { id number message createdAt author { name } } }
      runs(first: 6) { nodes { id number status createdAt startedBy { name } } }
    }
  }
`);

function RecentActivity(): ReactNode {
  const { id, runHref } = useProject();
  const result = useData(Activity, { id }, { refreshOn: ["RUN", "REVISION"] });
  return (
    <Section title="Recent activity" boxed>
      <Loaded result={result}>
        {({ project }) => (
          <ul className="plain-list divided">
            {[...(project?.revisions.nodes ?? []), ...(project?.runs.nodes ?? [])]
              .sort((a, b) => b.createdAt.localeCompare(a.createdAt))
              .slice(0, 6)
              .map((event) => (
                <li key={event.id} className="row">
                  <span className="grow">
                    {"author" in event ? (
                      <>
                        {event.author.name} saved version {event.number}: <span className="muted">{event.message}</span>
                      </>
                    ) : (
                      <>
                        {event.startedBy.name} started <Link href={runHref(event.id)}>run {event.number}</Link>{" "}
                        <RunStatusBadge status={event.status} />
                      </>
                    )}
                  </span>
                  <span className="muted small">
                    <Time value={event.createdAt} />
                  </span>
                </li>
              ))}
          </ul>
        )}
      </Loaded>
    </Section>
  );
}

function FirstSteps(): ReactNode {
  const { href } = useProject();
  const { whole } = useStudy();
  const [items, options] = [entriesAt(whole, "/model/items").length, entriesAt(whole, OPTIONS).length];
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
            <Verdict result={result} />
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
      {latestRun ? <CurrentAnswer run={latestRun} /> : <FirstSteps />}
      <div className="columns">
        <Each of={useSlot("overviewPanels")} props={{}} />
        <RecentActivity />
      </div>
    </Page>
  );
}
