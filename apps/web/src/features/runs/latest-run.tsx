import { type ReactNode, useEffect } from "react";
import { useProject } from "../../project";
import { Empty, Loading, Page, useNavigate } from "../../ui";
import { RunButton } from "../../workbench/run-button";
import { FirstRun } from "./first-run";

/** Leads on to the latest run, as soon as there is one. */
export function LatestRun(): ReactNode {
  const { latestRun, runHref } = useProject();
  const navigate = useNavigate();
  const target = latestRun && runHref(latestRun.id);
  useEffect(() => {
    if (target) navigate(target, { replace: true });
  }, [target, navigate]);
  if (target) return <Loading />;
  return (
    <Page title="Results">
      <FirstRun>
        <Empty title="No results yet" actions={<RunButton label="Run the study" />}>
          A run solves every option, says which is best and shows where the losses come from.
        </Empty>
      </FirstRun>
    </Page>
  );
}
