import type { ReactNode } from "react";
import { graphql, Loaded, useData } from "../../api";
import { useProject } from "../../project";
import { isUnderWay, RunProgress } from "../../results";
import { Section } from "../../ui";

const NewestRun = graphql(
  `query NewestRun($id: ID!) { project(id: $id) { runs(first: 1, search: false) { nodes { id status } } } }`,
);

/** For a project with no answer yet: the run that is working on one, or else the children. */
export function FirstRun({ children }: { children: ReactNode }): ReactNode {
  const { id, can } = useProject();
  const result = useData(NewestRun, { id }, { refreshOn: ["RUN"] });
  return (
    <Loaded result={result}>
      {({ project }) => {
        const run = project?.runs.nodes.at(0);
        if (!run || !isUnderWay(run.status)) return children;
        return (
          <Section title="The answer is being worked out">
            <RunProgress runId={run.id} canCancel={can("RUN")} onEnd={result.refetch} />
          </Section>
        );
      }}
    </Loaded>
  );
}
