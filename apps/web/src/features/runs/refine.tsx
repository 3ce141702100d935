import { refinedSettings } from "@meantime/solver";
import { Focus } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, useAction, useData } from "../../api";
import { useProject } from "../../project";
import type { ResultProps } from "../../slots/feature";
import { Button, formatNumber, toast, useNavigate } from "../../ui";

const RunRevision = graphql(`query RunRevision($id: ID!) { run(id: $id) { id revision { id } } }`);
const RefineRun = graphql(
  `mutation RefineRun($input: StartRunInput!) { startRun(input: $input) { run { id } error { message } } }`,
);

/** Starts a closer run of the same version, which carries on from this one's stored blocks. */
export function Refine({ run, result }: ResultProps): ReactNode {
  const project = useProject();
  const navigate = useNavigate();
  const start = useAction(RefineRun);
  const settings = refinedSettings(result);
  const revisionId = useData(RunRevision, { id: run.id }, { fixed: true, pause: !settings }).data?.run?.revision.id;
  if (!settings || !revisionId || !project.can("RUN") || project.archived) return null;
  const refine = async (): Promise<void> => {
    const started = await start.run({ input: { projectId: project.id, revisionId, settings } });
    if (started?.run) navigate(project.runHref(started.run.id));
    else toast(started?.error?.message ?? "The run could not be started.");
  };
  const title =
    result.simulation?.ending === "stopped"
      ? "Carry on from where this run was stopped"
      : `Simulate more histories, until the figures are good to ${formatNumber(100 * (settings.precision ?? 0))}%`;
  return (
    <Button icon={Focus} title={title} busy={start.busy} onClick={refine}>
      Refine
    </Button>
  );
}
