import { addToStudy, itemNames, obstacles, openSheets, readAddition } from "@meantime/formats";
import { type ReactNode, useMemo, useState } from "react";
import { useStudy } from "../../../study";
import { Checkbox, Dialog, Notice, plural, toast } from "../../../ui";
import { Columns } from "./mapping";
import { previewOf } from "./preview";
import { Questions, useTableSettings } from "./questions";
import { AsRead, Problems } from "./report";

export { hasHeadings } from "@meantime/formats";

const SOURCE = "Pasted table";

interface Props {
  text: string;
  kind: "parts" | "worksheet";
  onClose(): void;
}

/** Pasted rows with their own headings, read and shown as a file would be. */
export function PasteDialog({ text, kind, onClose }: Props): ReactNode {
  const { document, edit } = useStudy();
  const { settings, set } = useTableSettings();
  const [skipBadRows, setSkipBadRows] = useState(false);
  const sheets = useMemo(() => openSheets(new TextEncoder().encode(text), { separator: "\t" }), [text]);
  const names = useMemo(() => itemNames(document), [document]);
  const { reading, records, report, failures } = useMemo(
    () => previewOf(sheets, kind, settings, names),
    [sheets, kind, settings, names],
  );
  const add = (): void => {
    const read = (assembly?: string): ReturnType<typeof readAddition>["addition"] =>
      readAddition(sheets, kind, SOURCE, { settings, skipBadRows, names, assembly }).addition;
    const loose = read();
    const pasted = new Set(loose.items?.map(({ id }) => id));
    // A printed total is of the pasted items alone, so beside others they need an assembly.
    const needsAssembly =
      loose.claims?.some(({ result }) => result.startsWith("/rates/system/")) &&
      [...names.values()].some((id) => !pasted.has(id));
    edit((study) => addToStudy(study, needsAssembly ? read(SOURCE) : loose));
    toast(`Pasted ${plural(pasted.size, "item")}. Undo takes them back.`);
    onClose();
  };
  const disabled = report === undefined || obstacles(report, skipBadRows).length > 0;
  return (
    <Dialog
      title="Paste a table"
      wide
      onClose={onClose}
      submit={{ label: "Add to the study", onSubmit: add, disabled }}
    >
      {failures.map((failure) => (
        <Notice key={failure} tone="danger">
          {failure}
        </Notice>
      ))}
      <Questions open={report?.questions ?? []} settings={settings} set={set} />
      {reading && <Columns kind={kind} reading={reading} settings={settings} set={set} />}
      <AsRead kind={kind} records={records} />
      {report && <Problems report={report} />}
      {report && report.bad > 0 && (
        <Checkbox label="Skip the bad rows" checked={skipBadRows} onValue={setSkipBadRows} />
      )}
    </Dialog>
  );
}
