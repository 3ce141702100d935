import type { ReactNode } from "react";
import { Loaded, useData } from "../../../api";
import { Changes } from "../../../saving/change-list";
import { NotFound, useWorkspace } from "../../../shell";
import type { Entry } from "../../../study";
import { Badge, hrefOf, Link, Page, Pager, Section, Time, useParam } from "../../../ui";
import { SetQuery } from "./library-query";
import { SetEditor } from "./set-editor";

export function SetPage({ id }: { id: string }): ReactNode {
  const workspace = useWorkspace();
  const [after] = useParam("after");
  return (
    <Loaded result={useData(SetQuery, { id, after })}>
      {({ parameterSet: set }) =>
        set?.workspace.id !== workspace.id ? (
          <NotFound what="parameter set" />
        ) : (
          <Page title={set.name} description={`Version ${set.latest.number} of a parameter set. ${set.description}`}>
            <SetEditor setId={id} latest={{ id: set.latest.id, parameters: set.latest.parameters as Entry[] }} />
            <div className="columns">
              <Section title="Versions" boxed>
                <ul className="plain-list divided">
                  {set.versions.nodes.map(({ number, message, author, createdAt, changes }) => (
                    <li key={number} className="stack-tight">
                      <div>
                        <strong>Version {number}</strong> {message}
                        <div className="muted small">
                          {author.name}, <Time value={createdAt} />
                        </div>
                      </div>
                      {changes.length > 0 && <Changes changes={changes} first={4} />}
                    </li>
                  ))}
                </ul>
                <Pager list={set.versions} />
              </Section>
              <Section title="Pinned by" boxed>
                {set.pins.length === 0 && (
                  <p className="muted">No project yet. Pin it under a project’s “Pinned parameters”.</p>
                )}
                <ul className="plain-list divided">
                  {set.pins.map(({ project, version, outdated }) => (
                    <li key={project.id} className="row">
                      <Link className="grow" href={hrefOf("/project", { id: project.id, view: "pins" })}>
                        {project.name}
                      </Link>
                      <span className="muted">Version {version.number}</span>
                      {outdated && <Badge tone="warning">Behind</Badge>}
                    </li>
                  ))}
                </ul>
              </Section>
            </div>
          </Page>
        )
      }
    </Loaded>
  );
}
