import type { ReactNode } from "react";
import { graphql, Loaded, type ResultOf, useData } from "../../../api";
import { useWorkspace } from "../../../shell";
import { Checkbox, type Column, Empty, Link, Pager, pageLabel, Table, useFilter, useParam } from "../../../ui";
import { DueDate } from "../parts/due-date";
import { decisionHref } from "../parts/links";
import { MemberSelect } from "../parts/people";
import { DoneBox } from "./follow-ups";
import { DecisionBadges } from "./status";

const FollowUpsQuery = graphql(`
  query FollowUps($id: ID!, $assigneeId: ID, $done: Boolean, $after: String) {
    workspace(id: $id) {
      followUps(first: 200, after: $after, assigneeId: $assigneeId, done: $done) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes { id title dueDate doneAt assignee { name } decision { id title status stale project { name archived } } }
      }
    }
  }
`);

type Row = NonNullable<ResultOf<typeof FollowUpsQuery>["workspace"]>["followUps"]["nodes"][number];

/** The follow-up actions of every decision in the workspace. */
export function ActionRegister(): ReactNode {
  const { id, can } = useWorkspace();
  const [[assignee, setAssignee], [all, setAll], [after]] = [
    useFilter("assignee"),
    useFilter("all"),
    useParam("after"),
  ];
  const result = useData(FollowUpsQuery, { id, assigneeId: assignee || null, done: all ? null : false, after });
  const columns: Column<Row>[] = [
    {
      header: "Action",
      value: ({ title }) => title,
      cell: (row) => <DoneBox action={row} disabled={!can("EDIT") || row.decision.project.archived} />,
    },
    { header: "Done", hidden: "export", value: ({ doneAt }) => doneAt },
    { header: "Assignee", value: (row) => row.assignee?.name },
    {
      header: "Due",
      value: ({ dueDate }) => dueDate,
      cell: ({ dueDate, doneAt }) => (dueDate ? <DueDate day={dueDate} pending={!doneAt} /> : "–"),
    },
    {
      header: "Decision",
      value: ({ decision }) => decision.title,
      cell: ({ decision }) => (
        <>
          <Link href={decisionHref(decision.id)}>{decision.title}</Link>{" "}
          <DecisionBadges status={decision.status} stale={decision.stale} />
        </>
      ),
    },
    { header: "Project", value: ({ decision }) => decision.project.name },
  ];
  return (
    <div className="stack">
      <div className="row no-print">
        <MemberSelect aria-label="Assignee" none="Any assignee" value={assignee} onValue={setAssignee} />
        <Checkbox label="Include those done" checked={all !== ""} onValue={(on) => setAll(on ? "1" : "")} />
      </div>
      <Loaded result={result}>
        {({ workspace }) =>
          workspace && (
            <>
              <Table
                label={pageLabel("Follow-up actions", workspace.followUps)}
                columns={columns}
                rows={workspace.followUps.nodes}
                rowKey={(row) => row.id}
                empty={<Empty title="Nothing to do">Actions are added on a decision’s page.</Empty>}
              />
              <Pager list={workspace.followUps} />
            </>
          )
        }
      </Loaded>
    </div>
  );
}
