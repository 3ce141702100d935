import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Loaded, useData } from "../../../api";
import { useWorkspace } from "../../../shell";
import { Button, Empty, Link, Page, Pager, SearchBox, Table, Time, useParam } from "../../../ui";
import { parameterSetHref } from "../parts/links";
import styles from "../parts/parts.module.css";
import { SetsQuery } from "./library-query";
import { NewSetDialog } from "./new-set-dialog";
import { SetPage } from "./set-page";

function SetList(): ReactNode {
  const { id, can } = useWorkspace();
  const [search] = useParam("search");
  const [after] = useParam("after");
  const [creating, setCreating] = useState(false);
  const create = can("EDIT") && (
    <Button icon={Plus} onClick={() => setCreating(true)}>
      New set
    </Button>
  );
  return (
    <Page
      title="Parameter library"
      description="Figures that several projects share. A project pins one version of a set, and is told when there is a newer."
      actions={create}
    >
      <div className="row">
        <SearchBox label="Search the library" />
      </div>
      <Loaded result={useData(SetsQuery, { id, search, after })}>
        {({ workspace }) =>
          workspace && (
            <>
              <Table
                label="Parameter sets"
                rows={workspace.parameterSets.nodes}
                rowKey={(set) => set.id}
                exportable={false}
                empty={<Empty title={search ? "No set matches" : "The library is empty"} />}
                columns={[
                  {
                    header: "Set",
                    value: ({ name }) => name,
                    cell: (set) => (
                      <>
                        <Link className={styles.title} href={parameterSetHref(id, set.id)}>
                          {set.name}
                        </Link>
                        <div className="muted small">{set.description}</div>
                      </>
                    ),
                  },
                  { header: "Version", numeric: true, value: ({ latest }) => latest.number },
                  { header: "Projects", numeric: true, value: ({ pins }) => pins.length },
                  {
                    header: "Published",
                    value: ({ latest }) => latest.createdAt,
                    cell: ({ latest }) => (
                      <>
                        {latest.author.name}, <Time value={latest.createdAt} />
                      </>
                    ),
                  },
                ]}
              />
              <Pager list={workspace.parameterSets} />
            </>
          )
        }
      </Loaded>
      {creating && (
        <NewSetDialog parameters={[]} onClose={() => setCreating(false)}>
          <p className="muted">You can then type its parameters, or paste them from a spreadsheet.</p>
        </NewSetDialog>
      )}
    </Page>
  );
}

export function Library(): ReactNode {
  const [id] = useParam("set");
  return id ? <SetPage key={id} id={id} /> : <SetList />;
}
