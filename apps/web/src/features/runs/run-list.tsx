import { GitCompareArrows } from "lucide-react";
import { type ReactNode, useState } from "react";
import { graphql, Loaded, type ResultOf, useData } from "../../api";
import { useProject } from "../../project";
import { runColumns } from "../../results";
import { Badge, Button, type Column, Empty, hrefOf, Page, Pager, Table, useNavigate, useParam } from "../../ui";
import { RunButton } from "../../workbench/run-button";

const Runs = graphql(`
  query Runs($id: ID!, $after: String) {
    project(id: $id) {
      runs(first: 50, after: $after, search: false) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes { id number status isCurrent createdAt startedBy { name } revision { number message } summary { bestName optionCount } }
      }
    }
  }
`);

type Row = NonNullable<ResultOf<typeof Runs>["project"]>["runs"]["nodes"][number];

export function RunList(): ReactNode {
  const { id, runHref } = useProject();
  const navigate = useNavigate();
  const [after] = useParam("after");
  const result = useData(Runs, { id, after }, { refreshOn: ["RUN", "REVISION"] });
  const [picked, setPicked] = useState<Row[]>([]);
  const isPicked = (run: Row): boolean => picked.some((other) => other.id === run.id);
  const pick = (run: Row): void =>
    setPicked(isPicked(run) ? picked.filter((other) => other.id !== run.id) : [...picked.slice(-1), run]);
  const compare = (): void => {
    const [a, b] = picked.toSorted((x, y) => x.number - y.number);
    navigate(hrefOf("/compare", { a: a.id, b: b.id }));
  };
  const shared = runColumns(runHref);
  const columns: Column<Row>[] = [
    {
      header: "Compare",
      hidden: "header",
      cell: (run) => (
        <input
          type="checkbox"
          aria-label={`Compare run ${run.number}`}
          disabled={run.status !== "SUCCEEDED"}
          checked={isPicked(run)}
          onChange={() => pick(run)}
        />
      ),
    },
    shared.run,
    shared.status,
    { header: "Best option", value: ({ summary }) => (summary?.optionCount === 1 ? null : summary?.bestName) },
    {
      header: "Version",
      value: ({ revision }) => revision.number,
      cell: ({ revision, isCurrent }) => (
        <div style={{ minWidth: 200 }}>
          {revision.number}: <span className="muted">{revision.message}</span>{" "}
          {isCurrent && <Badge>Current inputs</Badge>}
        </div>
      ),
    },
    ...shared.started,
  ];
  return (
    <Page
      title="Runs"
      description="Each run pins a version, its settings and its seed. Tick two to see what differed."
      actions={
        <Button icon={GitCompareArrows} disabled={picked.length < 2} onClick={compare}>
          Compare two runs
        </Button>
      }
    >
      <Loaded result={result}>
        {({ project }) =>
          project && (
            <>
              <Table
                label="Runs"
                columns={columns}
                rows={project.runs.nodes}
                rowKey={(run) => run.id}
                selected={isPicked}
                empty={
                  <Empty title="No runs yet" actions={<RunButton label="Run the study" />}>
                    A run solves every option and says which is best.
                  </Empty>
                }
              />
              <Pager list={project.runs} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
