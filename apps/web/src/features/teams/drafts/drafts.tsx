import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Loaded, useData } from "../../../api";
import { useProject } from "../../../project";
import { Button, Empty, Link, Page, Pager, Tabs, Time, useFilter, useParam } from "../../../ui";
import { useMay } from "../parts/hooks";
import styles from "../parts/parts.module.css";
import { DraftPage } from "./draft-page";
import { DraftBadge, NewDraftDialog } from "./draft-parts";
import { DraftsQuery, OPEN_STATUSES } from "./draft-query";

const TABS = [
  { id: "", title: "Open" },
  { id: "done", title: "Merged and closed" },
];

function DraftList(): ReactNode {
  const { id, href } = useProject();
  const [tab, setTab] = useFilter("tab");
  const [after] = useParam("after");
  const [creating, setCreating] = useState(false);
  const result = useData(
    DraftsQuery,
    { id, status: tab ? ["MERGED", "CLOSED"] : OPEN_STATUSES, after },
    { refreshOn: ["DRAFT", "REVISION"] },
  );
  const create = useMay("EDIT") && (
    <Button icon={Plus} onClick={() => setCreating(true)}>
      New draft
    </Button>
  );
  return (
    <Page
      title="Drafts"
      description="Try a change away from the main line, see what it does to the results, and merge it once it is agreed."
      actions={create}
    >
      <Tabs label="Drafts" tabs={TABS} value={tab && "done"} onValue={setTab}>
        <Loaded result={result}>
          {({ project }) =>
            project?.drafts.totalCount ? (
              <div className="stack">
                <ul className="plain-list divided">
                  {project.drafts.nodes.map((draft) => (
                    <li key={draft.id}>
                      <Link className={styles.title} href={href("drafts", { open: draft.id })}>
                        {draft.title}
                      </Link>{" "}
                      <DraftBadge status={draft.status} />
                      <div className="muted small">
                        Draft {draft.number}, by {draft.author.name}, changed <Time value={draft.updatedAt} />
                      </div>
                    </li>
                  ))}
                </ul>
                <Pager list={project.drafts} />
              </div>
            ) : (
              <Empty title={tab ? "No draft has been merged or closed" : "No open drafts"} />
            )
          }
        </Loaded>
      </Tabs>
      {creating && <NewDraftDialog onClose={() => setCreating(false)} />}
    </Page>
  );
}

export function Drafts(): ReactNode {
  const [open] = useParam("open");
  return open ? <DraftPage key={open} id={open} /> : <DraftList />;
}
