import type { ReactNode } from "react";
import { type Data, graphql, Loaded, type ResultOf, useData } from "../../api";
import { useProject } from "../../project";
import type { ResultProps } from "../../slots/feature";
import { Badge, ExportMenu, Link, plural, Section, Select, Time, useParam } from "../../ui";
import { BySeverity, type Extras, FindingGroup, FindingItem, SEVERITIES } from "./finding-list";
import { RevokeButton, WaiveButton } from "./waivers";

const RunAuditQuery = graphql(`
  query RunAudit($id: ID!, $since: ID) {
    run(id: $id) {
      audit(since: $since) {
        findings {
          id title severity path message options change instanceCount
          instances { path message options }
          waiver { id reason createdAt waivedBy { name } }
          lapsedWaiver { reason waivedBy { name } }
        }
        fixed { id title severity path message options }
      }
    }
  }
`);
const Runs = graphql(`
  query AuditedRuns($id: ID!) { project(id: $id) { runs(first: 100, search: false) { nodes { id number status } } } }
`);

type Audit = NonNullable<NonNullable<ResultOf<typeof RunAuditQuery>["run"]>["audit"]>;
type Found = Audit["findings"][number];

const MOST_ON_OVERVIEW = 3;

function counts(open: Found[]): string {
  const parts = SEVERITIES.flatMap(({ id, noun }) => {
    const count = open.filter(({ severity }) => severity.toLowerCase() === id).length;
    return count > 0 ? [plural(count, noun)] : [];
  });
  return parts.length > 0 ? `Open: ${parts.join(", ")}.` : "No finding is open.";
}

function Findings({ runId, audit, since }: { runId: string; audit: Audit; since?: number }): ReactNode {
  const { findings, fixed } = audit;
  const open = findings.filter(({ waiver }) => !waiver);
  const fresh = findings.filter(({ change }) => change === "NEW").length;
  const extras = (finding: Found): Extras => {
    const { change, waiver, lapsedWaiver, message } = finding;
    return {
      badges: (
        <>
          {change === "NEW" && <Badge tone="accent">New</Badge>}
          {change === "CHANGED" && <Badge>Inputs changed</Badge>}
          {lapsedWaiver && <Badge tone="warning">Waiver lapsed</Badge>}
        </>
      ),
      below: waiver ? (
        <p className="muted">
          Waived by {waiver.waivedBy.name} <Time value={waiver.createdAt} />: {waiver.reason}
        </p>
      ) : (
        lapsedWaiver && (
          <p className="muted">
            {lapsedWaiver.waivedBy.name} waived it for other inputs: {lapsedWaiver.reason}
          </p>
        )
      ),
      action: waiver ? (
        <RevokeButton id={waiver.id} message={message} />
      ) : (
        <WaiveButton runId={runId} finding={finding} />
      ),
    };
  };
  const rows = (): (string | undefined)[][] =>
    findings.map(({ severity, title, message, path, options, waiver }) => [
      severity.toLowerCase(),
      title,
      message,
      path,
      options?.join(", "),
      waiver?.waivedBy.name,
      waiver?.reason,
    ]);
  return (
    <>
      <div className="row">
        <p className="grow" role="status">
          <strong>{counts(open)}</strong>
          {since !== undefined && ` Since run ${since}: ${fresh} new, ${fixed.length} fixed.`}
        </p>
        <ExportMenu
          name="Findings"
          data={() => ({
            headers: ["Severity", "Rule", "Finding", "Path", "Options", "Waived by", "Reason"],
            rows: rows(),
          })}
        />
      </div>
      <BySeverity findings={open} extras={extras} />
      <FindingGroup title="Waived" findings={findings.filter(({ waiver }) => waiver)} extras={extras} />
      <FindingGroup
        title={`Fixed since run ${since}`}
        findings={fixed}
        extras={() => ({ badges: <Badge tone="good">Fixed</Badge> })}
      />
    </>
  );
}

function useAudit(id: string | undefined, since?: string, pause = false): Data<ResultOf<typeof RunAuditQuery>> {
  return useData(RunAuditQuery, { id: id ?? "", since }, { refreshOn: ["RUN"], pause: pause || id === undefined });
}

/** A run's findings, against the run before it unless the reader chooses another. */
export function RunAudit({ run }: { run: { id: string; number: number } }): ReactNode {
  const [asked, setSince] = useParam("since");
  const listed = useData(Runs, { id: useProject().id }, { refreshOn: ["RUN"] });
  const others =
    listed.data?.project?.runs.nodes.filter(({ id, status }) => status === "SUCCEEDED" && id !== run.id) ?? [];
  const since = others.find(({ id, number }) => (asked === undefined ? number < run.number : id === asked));
  const result = useAudit(run.id, since?.id, !listed.data && !listed.error);
  const choices = [
    { value: "none", label: "Compare with no other run" },
    ...others.map(({ id, number }) => ({ value: id, label: `Compare with run ${number}` })),
  ];
  return (
    <>
      {others.length > 0 && (
        <div className="row">
          <Select aria-label="Run to compare with" choices={choices} value={since?.id ?? "none"} onValue={setSince} />
        </div>
      )}
      <Loaded result={result}>
        {(data) => data.run?.audit && <Findings runId={run.id} audit={data.run.audit} since={since?.number} />}
      </Loaded>
    </>
  );
}

export function AuditTab({ run }: ResultProps): ReactNode {
  return <RunAudit run={run} />;
}

export function OpenFindings(): ReactNode {
  const { latestRun, href } = useProject();
  const result = useAudit(latestRun?.id);
  if (!latestRun) return null;
  return (
    <Section title="Open findings" boxed actions={<Link href={href("findings")}>Audit</Link>}>
      <Loaded result={result}>
        {({ run }) => {
          const open = run?.audit?.findings.filter(({ waiver }) => !waiver) ?? [];
          return (
            <>
              <p className="muted">
                Run {latestRun.number}. {counts(open)}
              </p>
              <ul className="plain-list divided">
                {open.slice(0, MOST_ON_OVERVIEW).map((finding) => (
                  <FindingItem key={finding.id} finding={finding} />
                ))}
              </ul>
            </>
          );
        }}
      </Loaded>
    </Section>
  );
}
