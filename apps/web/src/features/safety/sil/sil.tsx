import { formatExponent, type SafetyFunctionResult, silName } from "@meantime/solver";
import type { ReactNode } from "react";
import { Live, usePreview } from "../../../preview";
import type { ResultProps } from "../../../slots/feature";
import { CollectionEditor, StudyForm } from "../../../study";
import { Empty, Page, Section, Table, useParam } from "../../../ui";
import { LatestDownload, RunDownload } from "../figures";
import styles from "../safety.module.css";
import { SawTooth } from "./saw-tooth";
import { SilBadge } from "./sil-badge";
import { Headline, SubsystemTable } from "./verification";

export function SafetyFunctions(): ReactNode {
  const preview = usePreview();
  const functions = preview.option?.safetyFunctions;
  const solved = (id: string): SafetyFunctionResult | undefined => functions?.find((one) => one.id === id);
  const report = functions && (
    <LatestDownload option={preview.option?.id} file="sil-report.pdf">
      SIL report (PDF)
    </LatestDownload>
  );
  return (
    <Page
      title="Safety functions"
      description="SIL verification by IEC 61508. Choose any figure to see its equation."
      actions={report}
      wide
    >
      <CollectionEditor
        path="/model/safetyFunctions"
        noun="safety function"
        empty="A safety function is a series of voted subsystems, such as sensors, logic and valves. Each takes its rates from an item's FMECA, or states them."
        initial={{ subsystems: [{ id: "sensors", name: "Sensors", voting: "1oo1" }] }}
        summary={({ id }) => {
          const whole = solved(id);
          return whole && <SilBadge {...whole} />;
        }}
      >
        {(path, { id }) => {
          const whole = solved(id);
          return (
            <>
              <Live preview={preview}>{whole && <Headline whole={whole} />}</Live>
              <div className={styles.beside}>
                <div className={preview.stale ? styles.stale : undefined}>{whole && <SawTooth whole={whole} />}</div>
                <StudyForm path={path} />
              </div>
              <div className={preview.stale ? styles.stale : undefined}>
                {whole && <SubsystemTable whole={whole} />}
              </div>
            </>
          );
        }}
      </CollectionEditor>
    </Page>
  );
}

export function SilTab({ run, option }: ResultProps): ReactNode {
  const [id, choose] = useParam("function");
  const { safetyFunctions: functions = [] } = option;
  const whole =
    functions.find((one) => one.id === id) ??
    functions.find(({ meetsTarget }) => meetsTarget === false) ??
    functions.at(0);
  if (!whole) return <Empty title="This option has no safety functions" />;
  const report = (
    <RunDownload run={run} option={option.id} file="sil-report.pdf">
      SIL report (PDF)
    </RunDownload>
  );
  return (
    <>
      <Section title={whole.name} actions={report}>
        <Headline whole={whole} />
        <SawTooth whole={whole} />
        <SubsystemTable whole={whole} />
      </Section>
      {functions.length > 1 && (
        <Table
          titled
          label="All safety functions"
          rows={functions}
          rowKey={(one) => one.id}
          selected={(one) => one === whole}
          columns={[
            {
              header: "Function",
              value: ({ name }) => name,
              cell: (one) => (
                <button
                  type="button"
                  className={styles.figure}
                  onClick={() => {
                    choose(one.id);
                    document.querySelector("[role=tabpanel]")?.scrollIntoView();
                  }}
                >
                  {one.name}
                </button>
              ),
            },
            { header: "Reaches", value: ({ sil }) => sil, cell: (one) => <SilBadge {...one} /> },
            { header: "Target", value: ({ target }) => (target === null ? null : silName(target)) },
            { header: "Demand", value: ({ demand }) => demand },
            { header: "PFDavg", numeric: true, value: ({ pfd }) => pfd, cell: ({ pfd }) => formatExponent(pfd) },
            { header: "PFH (/h)", numeric: true, value: ({ pfh }) => pfh, cell: ({ pfh }) => formatExponent(pfh) },
            { header: "Limited by", value: ({ limitedBy }) => limitedBy.join(", ").replace("-", " ") },
          ]}
        />
      )}
    </>
  );
}
