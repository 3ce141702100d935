import { formatPath } from "@meantime/model";
import { type ReactNode, useMemo } from "react";
import { Live, usePreview } from "../../../preview";
import { PathLink } from "../../../project";
import { type Entry, nameOf, toTyped, useStudy } from "../../../study";
import { Empty, Page, Table, Tabs, useParam } from "../../../ui";
import { LatestDownload, useRateUnit } from "../figures";
import { ratesStudy, usePartPreview } from "../part-preview";
import { Criticality } from "./criticality";
import { listIn, type Row, rowsOf, solvedIn } from "./rows";
import { Worksheet } from "./worksheet";

const TABS = [
  { id: "worksheet", title: "Worksheet" },
  { id: "criticality", title: "Criticality" },
  { id: "actions", title: "Actions" },
];

function Actions({ rows }: { rows: Row[] }): ReactNode {
  const { set, readOnly } = useStudy();
  const actions = rows.flatMap((row) =>
    listIn(row.mode, "actions").map((action) => ({ row, action, path: row.key + formatPath(["actions", action.id]) })),
  );
  const isDone = ({ done }: Entry): boolean => /^(true|yes)$/i.test(String(done));
  return (
    <Table
      label="Actions"
      rows={actions}
      rowKey={({ path }) => path}
      empty={<Empty title="No actions yet">Choose a row of the worksheet, then “Actions and tests”.</Empty>}
      columns={[
        {
          header: "Done",
          value: ({ action }) => (isDone(action) ? "yes" : "no"),
          cell: ({ action, path }) => (
            <input
              type="checkbox"
              aria-label={`${nameOf(action)} is done`}
              checked={isDone(action)}
              disabled={readOnly}
              onChange={({ target }) => set(`${path}/done`, target.checked || undefined)}
            />
          ),
        },
        {
          header: "Action",
          value: ({ action }) => nameOf(action),
          cell: ({ action, path }) => <PathLink path={path}>{nameOf(action)}</PathLink>,
        },
        { header: "Owner", value: ({ action }) => toTyped(action.owner) },
        { header: "Due", value: ({ action }) => toTyped(action.due) },
        { header: "Item", value: ({ row }) => nameOf(row.item) },
        { header: "Mode", value: ({ row }) => nameOf(row.mode ?? row.item) },
      ]}
    />
  );
}

export function Fmeca(): ReactNode {
  const { document } = useStudy();
  const { option } = usePreview();
  const preview = usePartPreview(useMemo(() => ratesStudy(document), [document]));
  const [unit, unitChoice] = useRateUnit();
  const [asked, setTab] = useParam("tab");
  const tab = (TABS.find(({ id }) => id === asked) ?? TABS[0]).id;
  const rates = preview.option?.rates;
  const rows = useMemo(() => rowsOf(document), [document]);
  const solved = useMemo(() => solvedIn(rates), [rates]);
  const actions = (
    <>
      <LatestDownload option={option?.id} file="fmeca.xlsx">
        FMECA (XLSX)
      </LatestDownload>
      {unitChoice}
    </>
  );
  return (
    <Page title="FMECA" actions={actions} wide>
      <Tabs label="Parts of the FMECA" tabs={TABS} value={tab} onValue={setTab}>
        {tab === "worksheet" && <Worksheet rows={rows} solved={solved} preview={preview} unit={unit} />}
        {tab === "criticality" && (
          <Live preview={preview}>
            <Criticality rows={rows} solved={solved} rates={rates} />
          </Live>
        )}
        {tab === "actions" && <Actions rows={rows} />}
      </Tabs>
    </Page>
  );
}
