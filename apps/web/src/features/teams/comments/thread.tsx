import { Check, CircleCheck } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { type FragmentOf, graphql, succeeded, useAction } from "../../../api";
import { PathLink, useProject } from "../../../project";
import { useStudy } from "../../../study";
import { placeOf } from "../../../study/option-edits";
import { Badge, Button, Link, Notice, plural, Time, useParam } from "../../../ui";
import { useMay } from "../parts/hooks";
import { decisionHref, draftHref } from "../parts/links";
import parts from "../parts/parts.module.css";
import { Avatar } from "../parts/people";
import styles from "./comments.module.css";
import { Composer } from "./composer";
import { splitMentions } from "./mentions";
import { type Anchor, describeAnchor, isResultPath } from "./places";

export const ThreadFields = graphql(`
  fragment ThreadFields on Thread {
    id path resolvedAt
    resolvedBy { name }
    run { id number }
    draft { id number }
    decision { id number }
    comments { id body createdAt author { name } mentions { id name email } }
  }
`);
const Reply = graphql(
  `mutation Reply($id: ID!, $body: String!) { addComment(threadId: $id, body: $body) { error { message } } }`,
);
const Resolve = graphql(
  `mutation Resolve($id: ID!, $resolved: Boolean!) { resolveThread(id: $id, resolved: $resolved) { error { message } } }`,
);

type Thread = FragmentOf<typeof ThreadFields>;

/** Links to what a thread is on, but for what the reader is looking at already. */
function Place({ thread: { path, run, draft, decision }, known }: { thread: Thread; known: Anchor }): ReactNode {
  const project = useProject();
  const { whole } = useStudy();
  const field = placeOf(path);
  return (
    <>
      {decision && !known.decisionId && <Link href={decisionHref(decision.id)}>Decision {decision.number}</Link>}
      {draft && !known.draftId && <Link href={draftHref(project.id, draft.id)}>Draft {draft.number}</Link>}
      {run && run.id !== known.runId && <Link href={project.runHref(run.id, { draft: null })}>Run {run.number}</Link>}
      {path !== "" &&
        path !== known.path &&
        (run || isResultPath(path) ? (
          <strong>{describeAnchor(whole, path)}</strong>
        ) : draft ? (
          <Link href={project.pathHref(field.path, { option: field.option, draft: draft.id })}>
            {describeAnchor(whole, path)}
          </Link>
        ) : (
          <PathLink {...field}>{describeAnchor(whole, path)}</PathLink>
        ))}
    </>
  );
}

function Message({ author, body, mentions, createdAt }: Thread["comments"][number]): ReactNode {
  return (
    <li className={parts.beside}>
      <Avatar name={author.name} />
      <div className="grow">
        <strong>{author.name}</strong>{" "}
        <span className="muted small">
          <Time value={createdAt} />
        </span>
        <p className="prose">
          {splitMentions(body, mentions).map(({ text, person }, position) =>
            person ? (
              <mark key={position} className={styles.mention} title={person.email}>
                @{person.name}
              </mark>
            ) : (
              text
            ),
          )}
        </p>
      </div>
    </li>
  );
}

export function ThreadCard({ thread, known = {} }: { thread: Thread; known?: Anchor }): ReactNode {
  const { id, comments, resolvedAt, resolvedBy } = thread;
  const mayComment = useMay("COMMENT");
  const reply = useAction(Reply);
  const resolve = useAction(Resolve);
  const linked = useParam("thread")[0] === id;
  const [unfolded, setUnfolded] = useState(linked);
  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    if (linked) card.current?.scrollIntoView({ block: "center" });
  }, [linked]);
  const folded = resolvedAt !== null && !unfolded;
  return (
    <article ref={card} className={styles.thread} data-linked={linked || undefined}>
      <div className="row">
        <Place thread={thread} known={known} />
        {resolvedAt && (
          <Badge tone="good" icon={CircleCheck}>
            Resolved{resolvedBy && ` by ${resolvedBy.name}`}
          </Badge>
        )}
        {folded && (
          <Button small variant="ghost" onClick={() => setUnfolded(true)}>
            Show {plural(comments.length, "comment")}
          </Button>
        )}
      </div>
      {!folded && (
        <ul className="plain-list stack">
          {comments.map((comment) => (
            <Message key={comment.id} {...comment} />
          ))}
        </ul>
      )}
      {!folded && mayComment && (
        <div className={parts.beside}>
          <div className="grow">
            <Composer
              compact
              storageKey={`reply:${id}`}
              label="Reply"
              button="Send reply"
              busy={reply.busy}
              error={reply.error}
              onSend={async (body) => succeeded(await reply.run({ id, body }))}
            />
          </div>
          <Button
            icon={resolvedAt ? undefined : Check}
            busy={resolve.busy}
            onClick={() => resolve.run({ id, resolved: !resolvedAt })}
          >
            {resolvedAt ? "Reopen" : "Resolve"}
          </Button>
        </div>
      )}
      {resolve.error && <Notice tone="danger">{resolve.error}</Notice>}
    </article>
  );
}
