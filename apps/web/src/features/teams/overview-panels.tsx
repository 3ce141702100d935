import type { ReactNode } from "react";
import { graphql, Loaded, type ResultOf, useData } from "../../api";
import { useProject } from "../../project";
import { useViewer } from "../../shell";
import { Badge, Link, Section } from "../../ui";
import { RecheckState } from "./decisions/staleness";
import { decisionHref, draftHref } from "./parts/links";
import styles from "./parts/parts.module.css";

const AttentionQuery = graphql(`
  query Attention($id: ID!) {
    project(id: $id) {
      open: decisions(filter: { status: [IN_REVIEW, CHANGES_REQUESTED] }) {
        nodes { id title status cannotApprove proposer { id name } }
      }
      stale: decisions(first: 10, filter: { stale: true }) {
        totalCount
        nodes { id title recheck { stillStands explanation run { id number status failure } } }
      }
      drafts(status: [IN_REVIEW]) { nodes { id title author { id name } } }
      pins { outdated version { number } parameterSet { id name latest { number } } }
    }
  }
`);

type Attention = NonNullable<ResultOf<typeof AttentionQuery>["project"]>;

interface Task {
  href: string;
  title: string;
  note: string;
}

function Tasks({ tasks }: { tasks: Task[] }): ReactNode {
  return (
    <ul className="plain-list divided">
      {tasks.map(({ href, title, note }) => (
        <li key={href + title}>
          <Link className={styles.title} href={href}>
            {title}
          </Link>
          <div className="muted small">{note}</div>
        </li>
      ))}
    </ul>
  );
}

function Waiting({ open, drafts }: Attention): ReactNode {
  const project = useProject();
  const viewer = useViewer();
  const tasks = [
    ...open.nodes.flatMap(({ id, title, status, cannotApprove, proposer }) => {
      const href = decisionHref(id);
      if (!cannotApprove) return { href, title, note: `${proposer.name} asks for your approval.` };
      const mine = status === "CHANGES_REQUESTED" && proposer.id === viewer.id;
      return mine ? { href, title, note: "A reviewer asks you for changes." } : [];
    }),
    ...drafts.nodes
      .filter(({ author }) => author.id !== viewer.id && project.can("COMMENT"))
      .map(({ id, title, author }) => ({
        href: draftHref(project.id, id),
        title,
        note: `A draft by ${author.name} is in review.`,
      })),
  ];
  return tasks.length > 0 ? <Tasks tasks={tasks} /> : <p className="muted">Nothing is waiting for you.</p>;
}

/** What asks for the reader's attention in this project. */
export function AttentionPanels(): ReactNode {
  const { id: projectId, href } = useProject();
  const result = useData(
    AttentionQuery,
    { id: projectId },
    { refreshOn: ["DECISION", "DRAFT", "RUN", "REVISION", "PROJECT"] },
  );
  const { stale, pins = [] } = result.data?.project ?? {};
  const newer = pins
    .filter(({ outdated }) => outdated)
    .map(({ version, parameterSet: { name, latest } }) => ({
      href: href("pins"),
      title: name,
      note: `The project pins version ${version.number}, and the library has version ${latest.number}.`,
    }));
  return (
    <>
      <Section title="Reviews waiting for me" boxed>
        <Loaded result={result}>{({ project }) => project && <Waiting {...project} />}</Loaded>
      </Section>
      {stale && stale.totalCount > 0 && (
        <Section
          title="Stale decisions"
          help="An approved decision is stale once the project’s inputs differ from those of its run."
          actions={<Badge tone="warning">{stale.totalCount}</Badge>}
          boxed
        >
          <ul className="plain-list divided">
            {stale.nodes.map(({ id, title, recheck }) => (
              <li key={id} className="stack-tight">
                <Link className={styles.title} href={decisionHref(id)}>
                  {title}
                </Link>
                <RecheckState id={id} recheck={recheck} />
              </li>
            ))}
          </ul>
          {stale.totalCount > stale.nodes.length && <Link href={href("decisions", { stale: "1" })}>See them all</Link>}
        </Section>
      )}
      {newer.length > 0 && (
        <Section title="Newer in the library" boxed>
          <Tasks tasks={newer} />
        </Section>
      )}
    </>
  );
}
