import {
  detectKind,
  IMPORT_KINDS,
  type ImportKind,
  type LifeRecord,
  obstacles,
  openSheets,
  type Question,
  type TableReport,
  type TableSettings,
  type TableSheet,
  tableKind,
  withSetting,
} from "@meantime/formats";
import { formatPath, getAt } from "@meantime/model";
import { type ReactNode, useMemo, useState } from "react";
import { Checkbox, Field, Input, Notice, plural, Section, Select } from "../../../ui";
import styles from "../field-data.module.css";
import { LivesFit } from "../fitting/lives-fit";
import { AddToStudy } from "./add-to-study";
import { Columns, FileSettings } from "./mapping";
import { failuresOf, goesToServer, previewOf } from "./preview";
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
): { sheets?: TableSheet[]; kind?: ImportKind; failures: string[] } {
  try {
    const sheets = openSheets(bytes, settings);
    return { sheets, kind: detectKind(sheets), failures: [] };
  } catch (error) {
    return { failures: failuresOf(error) };
  }
}

const keyOf = ({ setting }: Question): string => formatPath(setting);

export function ImportForm({ file }: { file: ChosenFile }): ReactNode {
  const [settings, setSettings] = useState<TableSettings>({});
  const [chosenKind, setKind] = useState<ImportKind>();
  const [skipBadRows, setSkipBadRows] = useState(false);
  // An answered question stays on the page, so that its answer can be changed.
  const [answered, setAnswered] = useState<Question[]>([]);
  const [fromServer, setFromServer] = useState<{ settings: TableSettings; report: TableReport }>();
  const { sheet, encoding, separator } = settings;
  const opened = useMemo(() => open(file.bytes, { sheet, encoding, separator }), [file, sheet, encoding, separator]);
  const kind = chosenKind ?? opened.kind;
  const preview = useMemo(
    () => opened.sheets && kind && previewOf(opened.sheets, kind, settings),
    [opened, kind, settings],
  );

  const report = fromServer?.settings === settings ? fromServer.report : preview?.report;
  const earlier = fromServer?.report.questions ?? [];
  const questions = [
    ...new Map([...answered, ...earlier, ...(report?.questions ?? [])].map((one) => [keyOf(one), one])).values(),
  ];
  const set = (path: string[], value: string | number | undefined): void =>
    setSettings((before) => withSetting(before, path, value === "" && path[0] !== "columns" ? undefined : value));
  const choose = (next: ImportKind, given: TableSettings): void => {
    setKind(next);
    setSettings(given);
    setAnswered([]);
    setFromServer(undefined);
  };
  const ready = report !== undefined && obstacles(report, skipBadRows).length === 0;
  const failures = [...opened.failures, ...(preview?.failures ?? [])];
  const action = { file, settings, skipBadRows, ready };

  return (
    <Section boxed title={file.name}>
      <div className={styles.filters}>
        <Field label="It holds" error={opened.sheets && !kind && "The headings do not tell."}>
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
        <SavedMappings kind={kind} settings={settings} layout={preview?.reading?.layout} onChoose={choose} />
      </div>
      <FileSettings settings={settings} reading={preview?.reading} set={set} />
      {failures.map((failure) => (
        <Notice key={failure} tone="danger">
          {failure}
        </Notice>
      ))}
      {questions.map((question) => {
        const answer = getAt(settings, keyOf(question));
        return (
          <Notice key={keyOf(question)} tone={answer === undefined ? "warning" : "neutral"}>
            <Field label={`Row ${question.row}: ${question.message}`}>
              <Select
                value={String(answer ?? "")}
                choices={[{ value: "", label: "Choose…" }, ...question.choices]}
                onValue={(value) => {
                  setAnswered(questions);
                  set(question.setting, value);
                }}
              />
            </Field>
          </Notice>
        );
      })}
      {kind && preview?.reading && <Columns kind={kind} reading={preview.reading} settings={settings} set={set} />}
      {kind && preview && <AsRead kind={kind} records={preview.records} />}
      {report && <Problems report={report} />}
      {report && report.bad > 0 && (
        <Checkbox label="Skip the bad rows" checked={skipBadRows} onValue={setSkipBadRows} />
      )}
      {report && (
        <p className="muted">
          {preview?.partial && report === preview.report ? "At the start of the file, " : ""}
          {plural(report.read, "row")} can be read
          {report.questions.length > 0 && ", and others wait for an answer above"}.
        </p>
      )}
      {kind && goesToServer(kind) && (
        <Upload {...action} kind={kind} onRefused={(refused) => setFromServer({ settings, report: refused })} />
      )}
      {kind && kind !== "work-orders" && kind !== "assets" && kind !== "lives" && opened.sheets && (
        <AddToStudy {...action} kind={kind} sheets={opened.sheets} />
      )}
      {kind === "lives" && ready && preview && <LivesFit file={file.name} lives={preview.records as LifeRecord[]} />}
    </Section>
  );
}
