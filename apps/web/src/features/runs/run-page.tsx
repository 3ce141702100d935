import { Printer } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { Loaded, useData } from "../../api";
import { useProject } from "../../project";
import { isUnderWay, RunProgress, RunStatusBadge, type SolvedRun, useRunResult } from "../../results";
import { NotFound } from "../../shell";
import { Each } from "../../slots/each";
import { type ResultProps, useSlot } from "../../slots/feature";
import { Empty, IconButton, Notice, Page, Select, Tabs, Time, useParam } from "../../ui";
import { ProjectFrame } from "../../workbench/project-frame";
import { RunButton } from "../../workbench/run-button";
import { Comparison } from "./comparison";
import { RunFiles } from "./report";
import { RunInputs } from "./run-inputs";
import { type Run, RunQuery } from "./run-query";

function useResultProps(solved: SolvedRun | undefined): ResultProps | undefined {
  const [chosen] = useParam("option");
  if (!solved) return undefined;
  const { options, comparison } = solved.result;
  return {
    ...solved,
    option: options.find(({ id }) => id === chosen) ?? options.find(({ id }) => id === comparison.best) ?? options[0],
  };
}

function OptionChoice({ result, option }: ResultProps): ReactNode {
  const [, choose] = useParam("option");
  if (result.options.length < 2) return null;
  return (
    <div className="row">
      <Select
        aria-label="Option shown"
        choices={result.options.map(({ id, name }) => ({ value: id, label: name }))}
        value={option.id}
        onValue={choose}
      />
    </div>
  );
}

function ResultTabs({ details, ...props }: ResultProps & { details: Run }): ReactNode {
  const [asked, setTab] = useParam("tab");
  const added = useSlot("resultTabs").filter(({ applies }) => applies(props.result));
  const tabs = [{ id: "comparison", title: "Comparison" }, ...added, { id: "inputs", title: "Inputs" }];
  const tab = tabs.find(({ id }) => id === asked) ?? tabs[0];
  const part = added.find(({ id }) => id === tab.id);
  const choice = <OptionChoice {...props} />;
  return (
    <Tabs label="Parts of the result" tabs={tabs} value={tab.id} onValue={setTab}>
      {tab.id === "comparison" && <Comparison {...props} choice={choice} />}
      {tab.id === "inputs" && <RunInputs details={details} {...props} />}
      {part?.perOption && choice}
      {part && <part.component key={part.id} {...props} />}
    </Tabs>
  );
}

function RunView({ run, onEnd }: { run: Run; onEnd(): void }): ReactNode {
  const { can } = useProject();
  const [Search] = useSlot("searchRun");
  const runActions = useSlot("runActions");
  const finished = run.status === "SUCCEEDED";
  const solved = useRunResult(finished && !run.search ? run.id : undefined);
  const props = useResultProps(solved.data);
  const description = (
    <>
      <RunStatusBadge status={run.status} /> Version {run.revision.number}
      {run.revision.draft && ` of draft ${run.revision.draft.number}`}, started by {run.startedBy.name}{" "}
      <Time value={run.createdAt} />.{finished && !run.isCurrent && " Its inputs are not the project’s present ones."}
    </>
  );
  const actions = finished && (
    <>
      {props && <Each of={runActions} props={props} />}
      <RunFiles runId={run.id} />
      <IconButton label="Print" icon={Printer} onClick={() => print()} />
    </>
  );
  return (
    <Page title={`Run ${run.number}`} description={description} actions={actions}>
      {isUnderWay(run.status) && <RunProgress runId={run.id} canCancel={can("RUN")} onEnd={onEnd} />}
      {run.status === "FAILED" && (
        <Notice tone="danger">
          <strong>The run failed.</strong>
          <p className="prose">{run.failure}</p>
        </Notice>
      )}
      {run.status === "CANCELLED" && (
        <Empty title="This run was cancelled" actions={!run.search && <RunButton label="Run again" />} />
      )}
      {finished &&
        (run.search ? (
          Search && <Search runId={run.id} />
        ) : (
          <Loaded result={solved}>{() => props && <ResultTabs details={run} {...props} />}</Loaded>
        ))}
    </Page>
  );
}

export function RunPage(): ReactNode {
  const [id = ""] = useParam("id");
  const result = useData(RunQuery, { id }, { refreshOn: ["RUN", "REVISION"] });
  const run = result.data?.run;
  // The frame stays while the next run of the same project loads.
  const projectId = useRef<string>(undefined);
  projectId.current = run?.project.id ?? projectId.current;
  if (result.data && !run)
    return (
      <main>
        <NotFound what="run" />
      </main>
    );
  const body = (
    <Loaded result={result}>{() => run && <RunView key={run.id} run={run} onEnd={result.refetch} />}</Loaded>
  );
  return projectId.current ? (
    <ProjectFrame projectId={projectId.current} view="results" title={run ? `Run ${run.number}` : undefined}>
      {body}
    </ProjectFrame>
  ) : (
    body
  );
}
