import { getAt, isWithin, type StudyDocument } from "@meantime/model";
import { type ReactNode, useMemo, useState } from "react";
import type { PathProps } from "../../slots/feature";
import { toTyped, useMistakeAt, useStudy } from "../../study";
import { Field, Input, Select } from "../../ui";
import { needsFactor, subjectsOf, valuesOf } from "./study-values";

interface PathPickerProps {
  document: StudyDocument;
  value: string;
  onValue(path: string): void;
  /** Only what an option can set to one number. */
  forChoice?: boolean;
  disabled?: boolean;
  error?: ReactNode;
}

const TYPED = "typed";

/** Fields of a form grid that choose one value of the study, so that nobody has to type its path. */
export function PathPicker({
  document,
  value,
  onValue,
  forChoice = false,
  disabled,
  error,
}: PathPickerProps): ReactNode {
  const subjects = useMemo(() => subjectsOf(document, !forChoice), [document, forChoice]);
  const [picked, pick] = useState(subjects[0].value);
  const subject = subjects.findLast((entry) => isWithin(value, entry.value))?.value ?? picked;
  const offered = (of: string): ReturnType<typeof valuesOf> =>
    valuesOf(document, of).filter((entry) => !(forChoice && needsFactor(document, entry.value)));
  const values = offered(subject);
  // A parameter's own path stands for its value.
  const chosen = values.find((entry) => entry.value === value || entry.value === `${value}/value`);
  const [typing, setTyping] = useState(false);
  const isTyped = typing || (value !== "" && !chosen);
  const choices = [
    ...(value === "" ? [{ value, label: "Choose…" }] : []),
    ...values,
    { value: TYPED, label: "Type a path…" },
  ];
  const chooseValue = (next: string): void => {
    setTyping(next === TYPED);
    if (next !== TYPED) onValue(next);
  };
  const choose = (next: string): void => {
    pick(next);
    onValue(offered(next)[0]?.value ?? "");
  };
  return (
    <>
      <Field label="Part of the study">
        <Select choices={subjects} value={subject} disabled={disabled} onValue={choose} />
      </Field>
      <Field label="Value" error={!isTyped && error}>
        <Select
          choices={choices}
          value={isTyped ? TYPED : (chosen?.value ?? "")}
          disabled={disabled}
          onValue={chooseValue}
        />
      </Field>
      {isTyped && (
        <Field label="Path" error={error} help="Any path of the study will do, also one that only an option has.">
          <Input spellCheck={false} title={value} value={value} disabled={disabled} onValue={onValue} />
        </Field>
      )}
    </>
  );
}

export function ChoicePath({ path }: PathProps): ReactNode {
  const { whole, set, readOnly } = useStudy();
  const error = useMistakeAt(path);
  return (
    <div className="form-grid" data-path={path}>
      <PathPicker
        forChoice
        document={whole}
        value={toTyped(getAt(whole, path))}
        disabled={readOnly}
        error={error}
        onValue={(next) => set(path, next || undefined)}
      />
    </div>
  );
}
