import { formatPath, optionDocument } from "@meantime/model";
import { formatExponent, type SafetyFunctionResult, silName } from "@meantime/solver";
import { type ReactNode, useMemo } from "react";
import { usePreview } from "../../../preview";
import type { ResultProps } from "../../../slots/feature";
import { CollectionEditor, entriesAt, useStudy } from "../../../study";
import { Empty, Page, Section, Table, useParam } from "../../../ui";
import { LatestDownload, RunDownload } from "../figures";
import { useRatePeriod } from "../rate-period";
import styles from "../safety.module.css";
import { Architecture } from "./architecture";
import { FunctionEditor } from "./editor";
import { NEW_FUNCTION } from "./layout";
import { SawTooth } from "./saw-tooth";
import { SilBadge } from "./sil-badge";
import { Caveats, DeviceTable, Headline, SubsystemTable } from "./verification";

const FUNCTIONS = "/model/safetyFunctions";

export function SafetyFunctions(): ReactNode {
  const { document } = useStudy();
  const { option, problem } = usePreview();
  const allHigh = entriesAt(document, FUNCTIONS).every(({ demand }) => demand === "high");
  const [period, periodChoice] = useRatePeriod(allHigh ? "/h" : "/y");
  const current = problem ? undefined : option;
  const solved = (id: string): SafetyFunctionResult | undefined =>
    current?.safetyFunctions?.find((one) => one.id === id);
  const actions = entriesAt(document, FUNCTIONS).length > 0 && (
    <>
      <LatestDownload option={option?.id} file="sil-report.pdf">
        SIL report (PDF)
      </LatestDownload>
      {periodChoice}
    </>
  );
  return (
    <Page
      title="Safety functions"
      description="SIL verification by IEC 61508. Choose any figure to see its equation."
      actions={actions}
      wide
    >
      <CollectionEditor
        path={FUNCTIONS}
        noun="safety function"
        empty="A safety function is a series of voted subsystems, such as sensors, logic and valves. Each device takes its rates from a data sheet or from an item's FMECA."
        initial={NEW_FUNCTION}
        summary={({ id }) => {
          const whole = solved(id);
          return whole && <SilBadge {...whole} />;
        }}
      >
        {(path, entry) => (
          <FunctionEditor
            path={path}
            entry={entry}
            hazards={current?.hazards?.filter(({ layers }) => layers?.some(({ id }) => id === entry.id)) ?? []}
            period={period}
          />
        )}
      </CollectionEditor>
    </Page>
  );
}

export function SilTab({ run, study, option }: ResultProps): ReactNode {
  const [id, choose] = useParam("function");
  const { safetyFunctions: functions = [] } = option;
  const [period, periodChoice] = useRatePeriod(functions.every(({ demand }) => demand === "high") ? "/h" : "/y");
  const document = useMemo(() => optionDocument(study, option.id), [study, option.id]);
  const whole =
    functions.find((one) => one.id === id) ??
    functions.find(({ meetsTarget }) => meetsTarget === false) ??
    functions.at(0);
  if (!whole) return <Empty title="This option has no safety functions" />;
  const report = (
    <>
      <RunDownload run={run} option={option.id} file="sil-report.pdf">
        SIL report (PDF)
      </RunDownload>
      {periodChoice}
    </>
  );
  return (
    <>
      <Section title={whole.name} actions={report}>
        <Headline whole={whole} period={period} />
        <Architecture document={document} path={FUNCTIONS + formatPath([whole.id])} whole={whole} />
        <SawTooth whole={whole} />
        <SubsystemTable whole={whole} period={period} />
        <DeviceTable whole={whole} />
        <Caveats whole={whole} />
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
                    window.document.querySelector("[role=tabpanel]")?.scrollIntoView();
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
