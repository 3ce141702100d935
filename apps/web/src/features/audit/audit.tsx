import { amountAt, type ClaimResult, ResultNode, unitContextOf } from "@meantime/solver";
import type { ReactNode } from "react";
import { Live, usePreview } from "../../preview";
import { useProject } from "../../project";
import { CollectionEditor, StudyForm, useStudy } from "../../study";
import { Badge, Empty, Notice, Page, setParams, Tabs, useParam } from "../../ui";
import { BySeverity } from "./finding-list";
import { RunAudit } from "./run-audit";
import { WaiverRegister } from "./waivers";

function WorkingCopy(): ReactNode {
  const preview = usePreview();
  const findings = preview.result?.findings;
  return (
    <Live preview={preview}>
      <p className="muted">
        The audit of the study as it stands on this page, without waivers. To waive a finding, run the study.
      </p>
      {findings?.length === 0 ? <Empty title="No findings" /> : <BySeverity findings={findings ?? []} />}
    </Live>
  );
}

function Claims(): ReactNode {
  const preview = usePreview();
  const checked = (id: string): ClaimResult | undefined => preview.result?.claims.find((claim) => claim.id === id);
  const { whole } = useStudy();
  const said = ({ result: path }: ClaimResult, value: number | string | null): string =>
    preview.result && typeof value === "number"
      ? amountAt(
          ResultNode.ofStudy(preview.result, whole).at(path),
          { value, error: 0 },
          unitContextOf(preview.result, whole),
          7,
        )
      : String(value);
  return (
    <CollectionEditor
      path="/claims"
      noun="claim"
      empty="A claim is a figure that somebody stated, in a paper or a supplier's report. Every run recomputes it."
      summary={({ id }) =>
        checked(id) && (
          <Badge tone={checked(id)?.holds ? "good" : "danger"}>{checked(id)?.holds ? "Holds" : "Fails"}</Badge>
        )
      }
    >
      {(path, { id }) => {
        const claim = checked(id);
        const failure = preview.result?.findings.find((finding) => finding.path === path);
        return (
          <>
            <Live preview={preview}>
              {claim && (
                <Notice tone={claim.holds ? "good" : "danger"}>
                  {failure?.message ??
                    `It holds: ${said(claim, claim.claimed)} is stated, and the result is ${said(claim, claim.computed)}.`}
                </Notice>
              )}
            </Live>
            <StudyForm path={path} />
          </>
        );
      }}
    </CollectionEditor>
  );
}

export function Audit(): ReactNode {
  const { latestRun } = useProject();
  const { changes } = useStudy();
  const [[asked], [path]] = [useParam("tab"), useParam("path")];
  const tabs = [
    ...(latestRun ? [{ id: "run", title: `Run ${latestRun.number}` }] : []),
    { id: "working", title: "Working copy" },
    { id: "claims", title: "Claims" },
    { id: "waivers", title: "Waivers" },
  ];
  const tab = path?.startsWith("/claims") ? "claims" : (tabs.find(({ id }) => id === asked) ?? tabs[0]).id;
  return (
    <Page
      title="Audit"
      description="Stated figures are recomputed, and rules look for what would make a result mislead."
    >
      <Tabs
        label="Parts of the audit"
        tabs={tabs}
        value={tab}
        onValue={(id) => setParams({ view: "findings", tab: id, path: undefined })}
      >
        {tab === "run" && latestRun && (
          <>
            {(!latestRun.isCurrent || changes.length > 0) && (
              <Notice>The study has changed since this run. “Working copy” audits it as it stands.</Notice>
            )}
            <RunAudit run={latestRun} />
          </>
        )}
        {tab === "working" && <WorkingCopy />}
        {tab === "claims" && <Claims />}
        {tab === "waivers" && <WaiverRegister />}
      </Tabs>
    </Page>
  );
}
