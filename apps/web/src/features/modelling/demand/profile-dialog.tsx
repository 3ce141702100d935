import { type NumberColumn, readNumberColumns } from "@meantime/formats";
import { getAt, StudyError } from "@meantime/model";
import { type ReactNode, useState } from "react";
import { put, StudyField, useStudy } from "../../../study";
import { useTrial } from "../../../study/trial";
import { Dialog, Field, formatNumber, Input, Notice, plural, Select, TextArea } from "../../../ui";

const STEP = "/model/demand/step";

function read(bytes: Uint8Array): NumberColumn[] {
  try {
    return readNumberColumns(bytes);
  } catch (error) {
    if (error instanceof StudyError) return [{ heading: "", values: [], problem: error.message }];
    throw error;
  }
}

function problemOf({ problem, values }: NumberColumn): string | undefined {
  const negative = values.findIndex((value) => value < 0);
  if (problem || negative >= 0) return problem ?? `Value ${negative + 1} is below zero.`;
  return values.some((value) => value > 0) ? undefined : "Every value is zero.";
}

/** Takes a demand profile from the clipboard or a file: as shares of the peak, or as amounts whose highest is the peak. */
export function ProfileDialog({ onClose }: { onClose(): void }): ReactNode {
  const { edit } = useStudy();
  const [text, setText] = useState("");
  const [columns, setColumns] = useState<NumberColumn[]>([]);
  const [chosen, setChosen] = useState<number>();
  const [meaning, setMeaning] = useState<string>();
  const trial = useTrial((document) => put(document, STEP, getAt(document, STEP) ?? "1 h"), STEP);
  const take = (found: NumberColumn[]): void => {
    setColumns(found);
    setChosen(undefined);
    setMeaning(undefined);
  };
  const position = chosen ?? columns.length - 1;
  const column = columns.at(position);
  const problem = column && problemOf(column);
  const values = column && !problem ? column.values : [];
  const highest = values.reduce((most, value) => Math.max(most, value), 0);
  const meanings = [
    ...(highest <= 1 ? [{ value: "1", label: "Shares of the peak" }] : []),
    { value: "amounts", label: "Amounts, whose highest is the peak" },
    ...(highest > 1 && highest <= 100 ? [{ value: "100", label: "Percent of the peak" }] : []),
  ];
  const whole = meanings.find(({ value }) => value === meaning)?.value ?? meanings[0].value;
  const apply = (): void => {
    const profile = values.map((value) => +(value / (Number(whole) || highest)).toPrecision(10));
    edit((document) => {
      const next = put(put(document, "/model/demand/profile", profile), STEP, getAt(trial.document, STEP));
      return whole === "amounts" ? put(next, "/model/demand/peak", highest) : next;
    });
    onClose();
  };
  const paste = (typed: string): void => {
    setText(typed);
    take(typed.trim() === "" ? [] : read(new TextEncoder().encode(typed)));
  };
  const open = async (file: File | undefined): Promise<void> => {
    if (!file) return;
    setText("");
    take(read(new Uint8Array(await file.arrayBuffer())));
  };
  return (
    <Dialog
      title="Demand profile"
      onClose={onClose}
      error={problem}
      submit={{
        label: "Use this profile",
        disabled: values.length === 0 || trial.mistakes.length > 0,
        onSubmit: apply,
      }}
    >
      <Field
        label="Paste from a spreadsheet"
        hint="One value for each step, in a column or a row. Headings and a column of times may come along."
      >
        <TextArea rows={5} value={text} onValue={paste} />
      </Field>
      <Field label="Or import a file">
        <Input
          type="file"
          accept=".csv,.tsv,.txt,.xlsx"
          onInput={({ currentTarget }) => open(currentTarget.files?.[0])}
        />
      </Field>
      <div className="form-grid">
        {trial.around(<StudyField path={STEP} label="Each value lasts" />)}
        {columns.length > 1 && (
          <Field label="Column">
            <Select
              choices={columns.map(({ heading }, index) => ({ value: String(index), label: heading }))}
              value={String(position)}
              onValue={(index) => setChosen(Number(index))}
            />
          </Field>
        )}
      </div>
      {values.length > 0 && (
        <>
          <Field label="The values are">
            <Select choices={meanings} value={whole} onValue={setMeaning} />
          </Field>
          <Notice>
            {plural(values.length, "value")}, starting with{" "}
            {values
              .slice(0, 3)
              .map((value) => formatNumber(value, 6))
              .join("; ")}
            . The highest is {formatNumber(highest, 6)}.
          </Notice>
        </>
      )}
    </Dialog>
  );
}
