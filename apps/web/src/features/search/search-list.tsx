import type { SearchRequest } from "@meantime/model";
import type { ReactNode } from "react";
import { graphql, Loaded, type ResultOf, useData } from "../../api";
import { useProject } from "../../project";
import { runColumns } from "../../results";
import { type Column, Pager, Table, useParam } from "../../ui";

const Searches = graphql(`
  query Searches($id: ID!, $after: String) {
    project(id: $id) {
      runs(first: 30, after: $after, search: true) {
        totalCount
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
  const [after] = useParam("after");
  const result = useData(Searches, { id, after }, { refreshOn: ["RUN"] });
  const shared = runColumns(runHref);
  const columns: Column<Row>[] = [
    shared.run,
    { header: "Kind", value: ({ search }) => SEARCH_NAMES[(search as SearchRequest).type] },
    shared.status,
    { header: "Answer", value: ({ summary }) => summary?.verdict },
    { header: "Version", numeric: true, value: ({ revision }) => revision.number },
    ...shared.started,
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
            <Pager list={project.runs} />
          </>
        )
      }
    </Loaded>
  );
}
