import { FileSpreadsheet, FileText } from "lucide-react";
import type { ReactNode } from "react";
import { useProject } from "../../project";
import { useStudy } from "../../study";
import { Empty, Link, Notice, Page, Section } from "../../ui";
import { RunButton } from "../../workbench/run-button";

function ReportLink({ runId }: { runId: string }): ReactNode {
  return (
    <a className="button" href={`/download/runs/${runId}/report.pdf`} download>
      <FileText aria-hidden />
      Report (PDF)
    </a>
  );
}

function WorkbookLink({ runId }: { runId: string }): ReactNode {
  return (
    <a className="button" href={`/download/runs/${runId}/workbook.xlsx`} download>
      <FileSpreadsheet aria-hidden />
      Workbook (Excel)
    </a>
  );
}

/** The two files of a run that has succeeded. */
export function RunFiles({ runId }: { runId: string }): ReactNode {
  return (
    <>
      <ReportLink runId={runId} />
      <WorkbookLink runId={runId} />
    </>
  );
}

/** What there is to hand over, from the latest run. */
export function Report(): ReactNode {
  const { latestRun, runHref, href } = useProject();
  const { changes } = useStudy();
  if (!latestRun)
    return (
      <Page title="Report">
        <Empty title="Nothing to report yet" actions={<RunButton label="Run the study" />}>
          Every finished run gives a report to send to the client, and a workbook of all its tables.
        </Empty>
      </Page>
    );
  const description = (
    <>
      From <Link href={runHref(latestRun.id)}>run {latestRun.number}</Link>. Each{" "}
      <Link href={href("runs")}>earlier run</Link> has its own files on its page.
    </>
  );
  return (
    <Page title="Report" description={description}>
      {(!latestRun.isCurrent || changes.length > 0) && (
        <Notice tone="warning">
          <div className="row">
            <span className="grow">The inputs have changed since this run, and its files do not show that.</span>
            <RunButton label="Run again" />
          </div>
        </Notice>
      )}
      <div className="columns">
        <Section title="To read and sign" actions={<ReportLink runId={latestRun.id} />} boxed>
          <p>
            One page with the recommendation against doing nothing. Then the block diagram, the options, availability
            and production, bad actors, costs and payback, safety results, findings, assumptions, and the inputs with
            their sources. What the study does not use is left out.
          </p>
          <p className="muted">
            Any <Link href={href("sensitivity")}>sweep, tornado or uncertainty analysis</Link> that you run on the same
            inputs goes into it too.
          </p>
        </Section>
        <Section title="To work on" actions={<WorkbookLink runId={latestRun.id} />} boxed>
          <p>
            A sheet for each table of the report, in full and for every option, and for each table of inputs. Numbers
            are numbers, with their units and their 95% intervals beside them.
          </p>
        </Section>
      </div>
    </Page>
  );
}
