import type { ReactNode } from "react";
import { graphql, Loaded, type ResultOf, useData } from "../../../api";
import { useWorkspace } from "../../../shell";
import {
  Checkbox,
  type Column,
  Empty,
  Link,
  Page,
  Pager,
  pageLabel,
  SearchBox,
  Select,
  setParams,
  Table,
  Tabs,
  useFilter,
  useParam,
} from "../../../ui";
import { DueDate, today } from "../parts/due-date";
import { decisionHref } from "../parts/links";
import styles from "../parts/parts.module.css";
import { MemberSelect } from "../parts/people";
import { ProjectFilter } from "../parts/project-filter";
import { ActionRegister } from "./action-register";
import { DecisionBadges, type DecisionStatus, PENDING, STATUSES } from "./status";

const RegisterQuery = graphql(`
  query Register($id: ID!, $filter: DecisionFilter, $after: String) {
    workspace(id: $id) {
      decisions(first: 200, after: $after, filter: $filter) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes {
          id number title optionName status stale dueDate decidedAt approvals requiredApprovals
          project { name } owner { name } proposer { name } actions { doneAt }
        }
      }
    }
  }
`);

type Row = NonNullable<ResultOf<typeof RegisterQuery>["workspace"]>["decisions"]["nodes"][number];

const COLUMNS: Column<Row>[] = [
  {
    header: "Decision",
    value: ({ title }) => title,
    cell: ({ id, number, title, optionName }) => (
      <div style={{ minWidth: 170 }}>
        <Link className={styles.title} href={decisionHref(id)}>
          {title}
        </Link>
        <div className="muted small">
          No. {number} · {optionName}
        </div>
      </div>
    ),
  },
  { header: "Number", hidden: "export", value: ({ number }) => number },
  { header: "Option", hidden: "export", value: ({ optionName }) => optionName },
  {
    header: "Status",
    value: ({ status, stale }) => STATUSES[status].label + (stale ? ", stale" : ""),
    cell: ({ status, stale }) => <DecisionBadges status={status} stale={stale} />,
  },
  { header: "Project", value: ({ project }) => project.name },
  { header: "Approvals", numeric: true, value: (row) => `${row.approvals} of ${row.requiredApprovals}` },
  { header: "Owner", value: ({ owner }) => owner.name },
  { header: "Proposer", hidden: "export", value: ({ proposer }) => proposer.name },
  { header: "Decided", hidden: "export", value: ({ decidedAt }) => decidedAt },
  {
    header: "Due",
    value: ({ dueDate }) => dueDate,
    cell: ({ dueDate, status }) => (dueDate ? <DueDate day={dueDate} pending={PENDING.includes(status)} /> : "–"),
  },
  {
    header: "Actions done",
    numeric: true,
    value: ({ actions }) =>
      actions.length > 0 ? `${actions.filter(({ doneAt }) => doneAt).length} of ${actions.length}` : undefined,
  },
];

const STATUS_CHOICES = [
  { value: "", label: "Any status" },
  ...Object.entries(STATUSES).map(([value, { label }]) => ({ value, label })),
];

/** The decisions of one project, or else of the whole workspace. */
export function Decisions({ projectId }: { projectId?: string }): ReactNode {
  const [search] = useFilter("search");
  const [project] = useFilter("project");
  const [after] = useParam("after");
  const [status, setStatus] = useFilter("status");
  const [owner, setOwner] = useFilter("owner");
  const [stale, setStale] = useFilter("stale");
  const [overdue, setOverdue] = useFilter("overdue");
  const filter = {
    projectId: projectId ?? (project || null),
    search: search || null,
    status: Object.hasOwn(STATUSES, status) ? [status as DecisionStatus] : null,
    ownerId: owner || null,
    stale: stale ? true : null,
    dueBefore: overdue ? today() : null,
  };
  const result = useData(
    RegisterQuery,
    { id: useWorkspace().id, filter, after },
    { refreshOn: ["DECISION", "PROJECT"] },
  );
  const empty = [search, project, status, owner, stale, overdue].some(Boolean) ? (
    <Empty title="No decision matches these filters" />
  ) : (
    <Empty title="No decisions yet">
      A decision proposes one option on the evidence of a run. Run a study, then choose “Propose a decision”.
    </Empty>
  );
  return (
    <div className="stack">
      <div className="row no-print">
        <SearchBox label="Search the decisions" />
        {!projectId && <ProjectFilter />}
        <Select aria-label="Status" choices={STATUS_CHOICES} value={status} onValue={setStatus} />
        <MemberSelect aria-label="Owner" none="Any owner" value={owner} onValue={setOwner} />
        <Checkbox label="Stale" checked={stale !== ""} onValue={(on) => setStale(on ? "1" : "")} />
        <Checkbox label="Overdue" checked={overdue !== ""} onValue={(on) => setOverdue(on ? "1" : "")} />
      </div>
      <Loaded result={result}>
        {({ workspace }) =>
          workspace && (
            <>
              <Table
                label={pageLabel("Decisions", workspace.decisions)}
                columns={COLUMNS.filter(({ header }) => !projectId || header !== "Project")}
                rows={workspace.decisions.nodes}
                rowKey={({ id }) => id}
                empty={empty}
              />
              <Pager list={workspace.decisions} />
            </>
          )
        }
      </Loaded>
    </div>
  );
}

const TABS = [
  { id: "decisions", title: "Decisions" },
  { id: "actions", title: "Follow-up actions" },
];

export function Register(): ReactNode {
  const tab = useParam("tab")[0] === "actions" ? "actions" : "decisions";
  return (
    <Page title="Decision register" description="What has been proposed and decided in every project.">
      <Tabs label="Register" tabs={TABS} value={tab} onValue={(id) => setParams({ tab: id, after: undefined })}>
        {tab === "actions" ? <ActionRegister /> : <Decisions />}
      </Tabs>
    </Page>
  );
}
