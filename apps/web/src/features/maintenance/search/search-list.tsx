import type { SearchRequest } from "@meantime/model";
import type { ReactNode } from "react";
import { graphql, Loaded, type ResultOf, useData } from "../../../api";
import { useProject } from "../../../project";
import { RunStatusBadge } from "../../../results";
import { Button, type Column, Link, Table, Time, useParam } from "../../../ui";

const Searches = graphql(`
  query Searches($id: ID!, $after: String) {
    project(id: $id) {
      runs(first: 30, after: $after, search: true) {
        pageInfo { hasNextPage endCursor }
        nodes { id number status search createdAt startedBy { name } revision { number } summary { verdict } }
      }
    }
  }
`);

type Row = NonNullable<ResultOf<typeof Searches>["project"]>["runs"]["nodes"][number];

const SEARCH_NAMES: Record<SearchRequest["type"], string> = {
  sweep: "Sweep",
  tornado: "Tornado",
  uncertainty: "Uncertainty",
  optimise: "Optimiser",
};

export function SearchList(): ReactNode {
  const { id, runHref } = useProject();
  const [after, setAfter] = useParam("after");
  const result = useData(Searches, { id, after }, { refreshOn: ["RUN"] });
  const columns: Column<Row>[] = [
    {
      header: "Run",
      value: ({ number }) => number,
      cell: (run) => (
        <Link className="numeric" href={runHref(run.id)}>
          Run {run.number}
        </Link>
      ),
    },
    { header: "Kind", value: ({ search }) => SEARCH_NAMES[(search as SearchRequest).type] },
    {
      header: "Status",
      value: ({ status }) => status.toLowerCase(),
      cell: ({ status }) => <RunStatusBadge status={status} />,
    },
    { header: "Answer", value: ({ summary }) => summary?.verdict },
    { header: "Version", numeric: true, value: ({ revision }) => revision.number },
    { header: "Started by", value: ({ startedBy }) => startedBy.name },
    {
      header: "When",
      numeric: true,
      value: ({ createdAt }) => createdAt,
      cell: ({ createdAt }) => <Time value={createdAt} />,
    },
  ];
  return (
    <Loaded result={result}>
      {({ project }) =>
        project && (
          <>
            <Table
              titled
              label="Earlier searches"
              columns={columns}
              rows={project.runs.nodes}
              rowKey={(run) => run.id}
              empty={<p className="muted">Searches are listed here once you have run one.</p>}
            />
            <div className="row">
              {after && <Button onClick={() => setAfter(undefined)}>Newest searches</Button>}
              {project.runs.pageInfo.hasNextPage && (
                <Button onClick={() => setAfter(project.runs.pageInfo.endCursor ?? undefined)}>Older searches</Button>
              )}
            </div>
          </>
        )
      }
    </Loaded>
  );
}
