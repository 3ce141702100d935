import type { ReactNode } from "react";
import { graphql, Loaded, succeeded, useAction, useData } from "../../../api";
import { useProject } from "../../../project";
import { Section } from "../../../ui";
import { useMay } from "../parts/hooks";
import { Composer } from "./composer";
import type { Anchor } from "./places";
import { ThreadCard, ThreadFields } from "./thread";

export const ThreadsQuery = graphql(
  `query Threads($id: ID!, $path: String, $runId: ID, $draftId: ID, $decisionId: ID, $resolved: Boolean, $after: String) {
    project(id: $id) {
      threads(first: 100, after: $after, path: $path, runId: $runId, draftId: $draftId, decisionId: $decisionId, resolved: $resolved) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes { ...ThreadFields }
      }
    }
  }`,
  [ThreadFields],
);
const Start = graphql(
  `mutation StartThread($input: StartThreadInput!) { startThread(input: $input) { error { message } } }`,
);

export function NewThread({ about, storageKey }: { about: Anchor; storageKey?: string }): ReactNode {
  const { id: projectId } = useProject();
  const { run, busy, error } = useAction(Start);
  const { path = "", runId, draftId, decisionId } = about;
  if (!useMay("COMMENT")) return null;
  return (
    <Composer
      storageKey={`comment:${storageKey ?? (decisionId ?? runId ?? draftId ?? projectId) + path}`}
      label="Write a comment"
      button="Add comment"
      busy={busy}
      error={error}
      onSend={async (body) => succeeded(await run({ input: { projectId, ...about, path, body } }))}
    />
  );
}

/** The threads on something or on its parts, oldest first. What follows them waits for them, so that it does not move under a click. */
export function Threads({ about, children }: { about: Anchor; children?: ReactNode }): ReactNode {
  const project = useProject();
  const mayComment = useMay("COMMENT");
  // A field's threads are those of the line that is shown, and not those of other drafts.
  const line = about.path && !about.runId ? { draftId: about.draftId ?? null, runId: null } : {};
  const result = useData(ThreadsQuery, { id: project.id, ...about, ...line }, { refreshOn: ["THREAD"] });
  return (
    <>
      {" "}
      <Loaded result={result}>
        {(data) => {
          const { nodes = [], totalCount = 0 } = data.project?.threads ?? {};
          return (
            <>
              {totalCount === 0 && !mayComment && <p className="muted">No comments.</p>}
              {totalCount > nodes.length && (
                <p className="muted">
                  These are the newest {nodes.length} threads. The project’s Comments has them all.
                </p>
              )}
              {nodes.toReversed().map((thread) => (
                <ThreadCard key={thread.id} thread={thread} known={about} />
              ))}
            </>
          );
        }}
      </Loaded>
      {(result.data || result.error) && children}
    </>
  );
}

export function Discussion({ about }: { about: Anchor }): ReactNode {
  return (
    <Section title="Discussion" boxed>
      <Threads about={about}>
        <NewThread about={about} />
      </Threads>
    </Section>
  );
}
