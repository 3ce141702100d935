import { formatPath } from "@meantime/model";
import { type ReactNode, useState } from "react";
import { graphql, Loaded, useData } from "../../../api";
import { useProject } from "../../../project";
import type { ResultProps } from "../../../slots/feature";
import { Empty, Field, Page, Pager, Section, Select, Tabs, useFilter, useParam } from "../../../ui";
import { useMay } from "../parts/hooks";
import { NewThread, Threads, ThreadsQuery } from "./discussion";
import { describeAnchor } from "./places";
import { ThreadCard, ThreadFields } from "./thread";

const Linked = graphql(`query LinkedThread($id: ID!) { thread(id: $id) { ...ThreadFields } }`, [ThreadFields]);

const TABS = [
  { id: "", title: "Open" },
  { id: "resolved", title: "Resolved" },
];

/** Every thread of the project, with the one that a link names first. */
export function ProjectComments(): ReactNode {
  const { id } = useProject();
  const [tab, setTab] = useFilter("tab");
  const [after] = useParam("after");
  const [linkedId] = useParam("thread");
  const result = useData(ThreadsQuery, { id, resolved: tab !== "", after }, { refreshOn: ["THREAD"] });
  const linked = useData(Linked, { id: linkedId ?? "" }, { refreshOn: ["THREAD"], pause: !linkedId }).data?.thread;
  return (
    <Page
      title="Comments"
      description="Every thread in the project. To comment on one field, option or result, use the speech bubble beside it."
    >
      {linked ? <ThreadCard thread={linked} /> : <NewThread about={{}} />}
      <Tabs label="Threads" tabs={TABS} value={tab && "resolved"} onValue={setTab}>
        <Loaded result={result}>
          {({ project }) =>
            project && (
              <div className="stack">
                {project.threads.totalCount === 0 && <Empty title={tab ? "No resolved threads" : "No open threads"} />}
                {project.threads.nodes
                  .filter((thread) => thread.id !== linkedId)
                  .map((thread) => (
                    <ThreadCard key={thread.id} thread={thread} />
                  ))}
                <Pager list={project.threads} />
              </div>
            )
          }
        </Loaded>
      </Tabs>
    </Page>
  );
}

/** A run's threads. A new one can be on the run, on an option, or on one analysis of an option. */
export function RunComments({ run, result, study }: ResultProps): ReactNode {
  const [path, setPath] = useState("");
  const mayComment = useMay("COMMENT");
  const places = result.options.flatMap((option) => {
    const analyses = Object.entries(option).filter(
      ([key, value]) =>
        key !== "violations" && value !== null && typeof value === "object" && Object.keys(value).length > 0,
    );
    return [[], ...analyses.map(([key]) => [key])].map((steps) => formatPath(["options", option.id, ...steps]));
  });
  const choices = ["/comparison", "/findings", ...places].map((value) => ({
    value,
    label: describeAnchor(study, value),
  }));
  return (
    <Section title="Discussion">
      <Threads about={{ runId: run.id }}>
        {mayComment && (
          <div className="row">
            <Field label="About">
              <Select choices={[{ value: "", label: "The whole run" }, ...choices]} value={path} onValue={setPath} />
            </Field>
          </div>
        )}
        <NewThread about={{ runId: run.id, path }} storageKey={run.id} />
      </Threads>
    </Section>
  );
}
