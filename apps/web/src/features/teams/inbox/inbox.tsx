import { Check, CheckCheck } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, Loaded, type ResultOf, useAction, useData } from "../../../api";
import { useViewer } from "../../../shell";
import {
  Badge,
  Button,
  Empty,
  hrefOf,
  IconButton,
  Link,
  Notice,
  Page,
  Pager,
  Tabs,
  Time,
  useFilter,
  useParam,
} from "../../../ui";
import { decisionHref, draftHref } from "../parts/links";
import styles from "../parts/parts.module.css";
import { Avatar } from "../parts/people";
import { MarkRead } from "./use-seen";

const InboxQuery = graphql(`
  query Inbox($unread: Boolean, $after: String) {
    viewer {
      unreadCount
      inbox(unread: $unread, after: $after) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes {
          id kind text createdAt readAt
          actor { name } workspace { id name } project { id name } decision { id } draft { id } thread { id }
        }
      }
    }
  }
`);

type Notification = NonNullable<ResultOf<typeof InboxQuery>["viewer"]>["inbox"]["nodes"][number];

function targetOf({ kind, workspace, project, decision, draft, thread }: Notification): string {
  if (!project) return hrefOf("/", { workspace: workspace.id });
  const page = decision ? decisionHref(decision.id) : draft && draftHref(project.id, draft.id);
  if (page) return thread ? `${page}&thread=${encodeURIComponent(thread.id)}` : page;
  const view = thread ? "comments" : kind === "library" ? "pins" : undefined;
  return hrefOf("/project", { id: project.id, view, thread: thread?.id });
}

const TABS = [
  { id: "", title: "Unread" },
  { id: "all", title: "All" },
];

export function InboxView(): ReactNode {
  const [tab, setTab] = useFilter("tab");
  const [after] = useParam("after");
  const several = useViewer().workspaces.length > 1;
  const result = useData(InboxQuery, { unread: tab === "", after }, { refreshOn: ["THREAD"] });
  const { run, error } = useAction(MarkRead);
  // Only those on the page: one that has just arrived must not be marked unseen.
  const unread = (result.data?.viewer?.inbox.nodes ?? []).filter(({ readAt }) => !readAt).map(({ id }) => id);
  const markAll = (
    <Button icon={CheckCheck} disabled={unread.length === 0} onClick={() => run({ ids: unread })}>
      Mark these as read
    </Button>
  );
  return (
    <Page
      title="Inbox"
      description="Mentions, replies and requests for review, from all your workspaces."
      actions={markAll}
    >
      {error && <Notice tone="danger">{error}</Notice>}
      <Tabs label="Inbox" tabs={TABS} value={tab && "all"} onValue={setTab}>
        <Loaded result={result}>
          {({ viewer }) =>
            viewer?.inbox.totalCount ? (
              <div className="stack">
                <ul className="plain-list divided" aria-label="Notices">
                  {viewer.inbox.nodes.map((notice) => {
                    const { id, actor, text, workspace, project, readAt } = notice;
                    const origin = [actor?.name, several && workspace.name, project?.name].filter(Boolean);
                    return (
                      <li key={id} className={styles.beside}>
                        <Avatar name={actor?.name ?? "Meantime"} />
                        <div className="grow">
                          <Link className={styles.title} href={targetOf(notice)} onClick={() => run({ ids: [id] })}>
                            {text}
                          </Link>{" "}
                          {tab && !readAt && <Badge tone="accent">Unread</Badge>}
                          <div className="muted small">
                            {origin.join(" · ")} · <Time value={notice.createdAt} />
                          </div>
                        </div>
                        {!readAt && <IconButton label="Mark as read" icon={Check} onClick={() => run({ ids: [id] })} />}
                      </li>
                    );
                  })}
                </ul>
                <Pager list={viewer.inbox} />
              </div>
            ) : (
              <Empty title={tab ? "Nothing has come yet" : "Nothing unread"} />
            )
          }
        </Loaded>
      </Tabs>
    </Page>
  );
}
