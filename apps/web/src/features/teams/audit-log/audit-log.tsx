import { Download, ShieldCheck, X } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, Loaded, type ResultOf, useData } from "../../../api";
import { useWorkspace } from "../../../shell";
import {
  Button,
  type Column,
  Dialog,
  Empty,
  Facts,
  Input,
  Page,
  Pager,
  pageLabel,
  SearchBox,
  Select,
  Table,
  useFilter,
  useOpen,
  useParam,
} from "../../../ui";
import { MemberSelect } from "../parts/people";
import { ProjectFilter } from "../parts/project-filter";
import { VerifyDialog } from "./verify-dialog";

const AuditQuery = graphql(`
  query AuditLog($id: ID!, $action: String, $actorId: ID, $projectId: ID, $subjectId: ID, $search: String, $from: DateTime, $until: DateTime, $after: String) {
    workspace(id: $id) {
      auditLog(first: 100, after: $after, action: $action, actorId: $actorId, projectId: $projectId, subjectId: $subjectId, search: $search, from: $from, until: $until) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes { sequence createdAt action summary details hash previousHash actorLabel actor { name } project { name } }
      }
    }
  }
`);
const ExportLinks = graphql(
  `query AuditExports($id: ID!) { workspace(id: $id) { lines: auditExportUrl csv: auditExportUrl(csv: true) } }`,
);

type Entry = NonNullable<ResultOf<typeof AuditQuery>["workspace"]>["auditLog"]["nodes"][number];

const KINDS = Object.entries({
  "": "Any change",
  revision: "Versions",
  tag: "Tags",
  draft: "Drafts",
  run: "Runs",
  decision: "Decisions",
  comment: "Comments",
  library: "Library",
  project: "Projects",
  member: "Members",
  invitation: "Invitations",
  token: "API tokens",
  workspace: "Workspace",
}).map(([value, label]) => ({ value, label }));

/** The start of the reader's own day, so many days on; null if it is no date. */
function startOf(day: string, daysOn = 0): string | null {
  const date = new Date(`${day}T00:00`);
  date.setDate(date.getDate() + daysOn);
  return /^\d{4}-\d\d-\d\d$/.test(day) && !Number.isNaN(date.getTime()) ? date.toISOString() : null;
}

function EntryDialog({ entry, onClose }: { entry: Entry; onClose(): void }): ReactNode {
  const details = JSON.stringify(entry.details, null, 2);
  return (
    <Dialog title={`Entry ${entry.sequence}`} onClose={onClose} wide>
      <p>{entry.summary}</p>
      <Facts
        facts={[
          ["When (UTC)", entry.createdAt],
          ["Who", entry.actorLabel],
          ["Action", entry.action],
          ["Project", entry.project?.name],
          ["Hash", <code key="hash">{entry.hash}</code>],
          ["Hash before", <code key="before">{entry.previousHash}</code>],
        ]}
      />
      {details !== "{}" && <pre style={{ overflowWrap: "anywhere" }}>{details}</pre>}
    </Dialog>
  );
}

export function AuditLog(): ReactNode {
  const { id } = useWorkspace();
  const [search] = useParam("search");
  const [projectId] = useParam("project");
  const [after] = useParam("after");
  const [action, setAction] = useFilter("action");
  const [actor, setActor] = useFilter("actor");
  const [from, setFrom] = useFilter("from");
  const [until, setUntil] = useFilter("until");
  const [subject, setSubject] = useFilter("subject");
  const [open, show, onClose] = useOpen<Entry | "verify">();
  const result = useData(AuditQuery, {
    id,
    search,
    projectId,
    after,
    action: action || null,
    actorId: actor || null,
    subjectId: subject || null,
    from: startOf(from),
    until: startOf(until, 1),
  });
  const links = useData(ExportLinks, { id }, { fixed: true }).data?.workspace;
  const columns: Column<Entry>[] = [
    {
      header: "No.",
      value: ({ sequence }) => sequence,
      cell: (entry) => (
        <Button small aria-label={`Entry ${entry.sequence}`} onClick={() => show(entry)}>
          {entry.sequence}
        </Button>
      ),
    },
    {
      header: "Change",
      value: ({ summary }) => summary,
      cell: ({ summary }) => <p style={{ minWidth: 220 }}>{summary}</p>,
    },
    { header: "Who", value: (entry) => entry.actor?.name ?? entry.actorLabel },
    { header: "Project", value: ({ project }) => project?.name },
    {
      header: "When",
      numeric: true,
      value: ({ createdAt }) => createdAt,
      cell: ({ createdAt }) =>
        new Date(createdAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }),
    },
    { header: "Action", hidden: "export", value: (entry) => entry.action },
    { header: "Hash", hidden: "export", value: ({ hash }) => hash },
  ];
  const actions = (
    <>
      {links &&
        Object.entries({ "Whole log (CSV)": links.csv, "Whole log (JSON lines)": links.lines }).map(([text, href]) => (
          <a key={text} className="button" href={href} download>
            <Download aria-hidden />
            {text}
          </a>
        ))}
      <Button variant="primary" icon={ShieldCheck} onClick={() => show("verify")}>
        Verify
      </Button>
    </>
  );
  return (
    <Page
      title="Audit log"
      description="Every change in the workspace. Each entry’s hash covers the one before, so none can be altered or taken out unnoticed."
      actions={actions}
    >
      <div className="row no-print">
        <SearchBox label="Search the log" />
        <Select aria-label="Kind of change" choices={KINDS} value={action} onValue={setAction} />
        <MemberSelect aria-label="Who" none="Anyone" value={actor} onValue={setActor} />
        <ProjectFilter />
        <span className="row">
          <Input type="date" aria-label="From" value={from} onValue={setFrom} />
          to
          <Input type="date" aria-label="Until" value={until} onValue={setUntil} />
        </span>
        {subject && (
          <Button icon={X} aria-pressed onClick={() => setSubject("")}>
            One subject only
          </Button>
        )}
      </div>
      <Loaded result={result}>
        {({ workspace }) =>
          workspace && (
            <>
              <Table
                label={pageLabel("Audit entries", workspace.auditLog)}
                columns={columns}
                rows={workspace.auditLog.nodes}
                rowKey={({ hash }) => hash}
                empty={<Empty title="No entry matches these filters" />}
              />
              <Pager list={workspace.auditLog} />
            </>
          )
        }
      </Loaded>
      {open === "verify" ? <VerifyDialog onClose={onClose} /> : open && <EntryDialog entry={open} onClose={onClose} />}
    </Page>
  );
}
