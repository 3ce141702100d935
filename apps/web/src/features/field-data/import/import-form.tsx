import {
  describeDoubt,
  IMPORT_KINDS,
  type ImportKind,
  type LifeRecord,
  likelyKinds,
  obstacles,
  openSheets,
  type TableReport,
  type TableSettings,
  type TableSheet,
  tableKind,
} from "@meantime/formats";
import { type ReactNode, useMemo, useState } from "react";
import { Checkbox, Field, Input, Notice, Section, Select } from "../../../ui";
import styles from "../field-data.module.css";
import { GrowthFit, LivesFit } from "../fitting/lives-fit";
import { AddToStudy } from "./add-to-study";
import { Columns, FileSettings } from "./mapping";
import { failuresOf, goesToServer, goesToStudy, previewOf } from "./preview";
import { Questions, useTableSettings } from "./questions";
import { AsRead, Problems } from "./report";
import { SavedMappings } from "./saved-mappings";
import { Upload } from "./upload";

export interface ChosenFile {
  name: string;
  bytes: Uint8Array;
}

function open(
  bytes: Uint8Array,
  settings: TableSettings,
): { sheets?: TableSheet[]; kinds: ImportKind[]; failures: string[] } {
  try {
    const sheets = openSheets(bytes, settings);
    return { sheets, kinds: likelyKinds(sheets), failures: [] };
  } catch (error) {
    return { kinds: [], failures: failuresOf(error) };
  }
}

export function ImportForm({ file }: { file: ChosenFile }): ReactNode {
  const { settings, set, replace } = useTableSettings();
  const [chosenKind, setKind] = useState<ImportKind>();
  const [skipBadRows, setSkipBadRows] = useState(false);
  const [fromServer, setFromServer] = useState<{ settings: TableSettings; report: TableReport }>();
  const { sheet, encoding, separator } = settings;
  const opened = useMemo(() => open(file.bytes, { sheet, encoding, separator }), [file, sheet, encoding, separator]);
  const kind = chosenKind ?? (opened.kinds.length === 1 ? opened.kinds[0] : undefined);
  const preview = useMemo(
    () => opened.sheets && kind && previewOf(opened.sheets, kind, settings),
    [opened, kind, settings],
  );

  const report = fromServer?.settings === settings ? fromServer.report : preview?.report;
  const questions = [...(fromServer?.report.questions ?? []), ...(report?.questions ?? [])];
  const choose = (next: ImportKind, given: TableSettings): void => {
    setKind(next);
    replace(given);
    setFromServer(undefined);
  };
  const ready = report !== undefined && obstacles(report, skipBadRows).length === 0;
  const failures = [...opened.failures, ...(preview?.failures ?? [])];
  const action = { file, settings, skipBadRows, ready };

  return (
    <Section boxed title={file.name}>
      <div className={styles.filters}>
        <Field label="It holds" error={opened.sheets && !kind && describeDoubt(opened.kinds)}>
          <Select
            value={kind ?? ""}
            choices={[
              ...(kind ? [] : [{ value: "", label: "Choose…" }]),
              ...IMPORT_KINDS.map((value) => ({ value, label: tableKind(value).label })),
            ]}
            onValue={(value) => choose(value as ImportKind, { sheet, encoding, separator })}
          />
        </Field>
        {kind && goesToServer(kind) && (
          <Field label="Asset class" help="For the rows that name none. The assets of one class are fitted together.">
            <Input
              value={settings.defaults?.assetClass ?? ""}
              placeholder="As in the file"
              onValue={(value) => set(["defaults", "assetClass"], value)}
            />
          </Field>
        )}
        <SavedMappings kind={kind} settings={settings} mapping={preview?.reading?.mapping} onChoose={choose} />
      </div>
      <FileSettings settings={settings} reading={preview?.reading} set={set} />
      {failures.map((failure) => (
        <Notice key={failure} tone="danger">
          {failure}
        </Notice>
      ))}
      <Questions key={kind} open={questions} settings={settings} set={set} />
      {kind && preview?.reading && <Columns kind={kind} reading={preview.reading} settings={settings} set={set} />}
      {kind && preview && <AsRead kind={kind} records={preview.records} />}
      {report && <Problems report={report} partial={preview?.partial && report === preview.report} />}
      {report && report.bad > 0 && (
        <Checkbox label="Skip the bad rows" checked={skipBadRows} onValue={setSkipBadRows} />
      )}
      {kind && goesToServer(kind) && (
        <Upload {...action} kind={kind} onRefused={(refused) => setFromServer({ settings, report: refused })} />
      )}
      {kind && goesToStudy(kind) && opened.sheets && <AddToStudy {...action} kind={kind} sheets={opened.sheets} />}
      {kind === "lives" && ready && preview && <LivesFit file={file.name} lives={preview.records as LifeRecord[]} />}
      {kind === "growth" && ready && preview && <GrowthFit rows={preview.records as LifeRecord[]} />}
    </Section>
  );
}
