import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, Loaded, type ResultOf, useData } from "../../api";
import { useWorkspace } from "../../shell/session";
import {
  Badge,
  Checkbox,
  type Column,
  Empty,
  hrefOf,
  Link,
  LinkButton,
  Page,
  Pager,
  SearchBox,
  setParams,
  Table,
  Time,
  useParam,
} from "../../ui";

const Projects = graphql(`
  query Projects($id: ID!, $search: String, $archived: Boolean, $after: String) {
    workspace(id: $id) {
      projects(first: 50, after: $after, search: $search, archived: $archived) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes { id name description updatedAt head { number } latestRun { isCurrent summary { bestName optionCount } } }
      }
    }
  }
`);

type Row = NonNullable<ResultOf<typeof Projects>["workspace"]>["projects"]["nodes"][number];

const COLUMNS: Column<Row>[] = [
  {
    header: "Project",
    value: ({ name }) => name,
    cell: ({ id, name, description }) => (
      <div style={{ display: "grid", minWidth: 180, padding: "2px 0" }}>
        <Link href={hrefOf("/project", { id })}>
          <strong>{name}</strong>
        </Link>
        <span className="muted small truncate">{description}</span>
      </div>
    ),
  },
  {
    header: "Best option",
    value: ({ latestRun }) => latestRun?.summary?.bestName,
    cell: ({ latestRun }) => (
      <div style={{ minWidth: 130 }}>
        {latestRun ? (
          <>
            {latestRun.summary?.optionCount === 1 ? "No others" : (latestRun.summary?.bestName ?? "–")}{" "}
            {!latestRun.isCurrent && <Badge tone="warning">Inputs changed</Badge>}
          </>
        ) : (
          <span className="muted">Not run yet</span>
        )}
      </div>
    ),
  },
  { header: "Version", numeric: true, value: ({ head }) => head.number },
  {
    header: "Changed",
    numeric: true,
    value: ({ updatedAt }) => updatedAt,
    cell: ({ updatedAt }) => <Time value={updatedAt} />,
  },
];

export function ProjectList(): ReactNode {
  const { id, can } = useWorkspace();
  const [asked] = useParam("search");
  const [archived] = useParam("archived");
  const [after] = useParam("after");
  const result = useData(Projects, { id, search: asked, archived: archived !== undefined, after });
  const start = (from?: string): string => hrefOf("/", { workspace: id, view: "new", from });
  const ways = can("EDIT") && (
    <>
      <LinkButton variant="primary" href={start("guide")}>
        Answer a few questions
      </LinkButton>
      <LinkButton href={start("example")}>Start from an example</LinkButton>
      <LinkButton href={start("file")}>Open a file</LinkButton>
    </>
  );
  const empty =
    asked || archived ? (
      <Empty title="No project matches" />
    ) : (
      <Empty title="No projects yet" actions={ways}>
        A project holds one model and the options that you want to choose between.
      </Empty>
    );
  return (
    <Page
      title="Projects"
      actions={
        can("EDIT") && (
          <LinkButton variant="primary" icon={Plus} href={start()}>
            New project
          </LinkButton>
        )
      }
    >
      <div className="row">
        <SearchBox label="Find a project" />
        <Checkbox
          label="Archived"
          checked={archived !== undefined}
          onValue={(on) => setParams({ archived: on ? "1" : undefined, after: undefined })}
        />
      </div>
      <Loaded result={result}>
        {({ workspace }) =>
          workspace && (
            <>
              <Table
                label="Projects"
                columns={COLUMNS}
                rows={workspace.projects.nodes}
                rowKey={(project) => project.id}
                empty={empty}
              />
              <Pager list={workspace.projects} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
