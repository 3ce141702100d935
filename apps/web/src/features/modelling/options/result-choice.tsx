import { formatPath, getAt, idOf, isObject, type Json, labelOf } from "@meantime/model";
import { type ReactNode, useMemo } from "react";
import { usePreview } from "../../../preview";
import type { PathProps } from "../../../slots/feature";
import { StudyField, toTyped, useMistakeAt, useStudy } from "../../../study";
import { type Choice, capitalise, Field, formatNumber, Select } from "../../../ui";

const WORK: [key: string, label: string][] = [
  ["effectiveness", "Effectiveness (availability), from 0 to 1"],
  ["production", "Production, from 0 to 1"],
  ["reliability", "Reliability over the horizon, from 0 to 1"],
  ["positiveHours", "Expected work"],
  ["negativeHours", "Lost work"],
  ["cost", "Cost"],
  ["profit", "Profit"],
];
const DEPTH = 3;
const MOST = 400;

/** The figures near the top of an analysis's result, whatever analyses there are. */
function figuresIn(value: Json | undefined, steps: string[], words: string[]): Choice[] {
  if (typeof value === "number") return [{ value: formatPath(steps), label: capitalise(words.join(": ")) }];
  if (steps.length >= DEPTH) return [];
  if (!Array.isArray(value))
    return Object.entries(isObject(value) ? value : {}).flatMap(([key, child]) =>
      figuresIn(
        child,
        [...steps, key],
        [...words, labelOf(key).replace(/\b(sil|pfd|pfh)\b/, (term) => term.toUpperCase())],
      ),
    );
  return value.flatMap((entry) =>
    isObject(entry) && idOf(entry) !== undefined
      ? figuresIn(entry, [...steps, String(entry.id)], [...words, toTyped(entry.name ?? entry.id)])
      : [],
  );
}

/** Chooses the figure that a requirement limits from those that the study has, so that nobody types a path. */
export function ResultChoice({ path }: PathProps): ReactNode {
  const { whole, set, readOnly } = useStudy();
  const { format, parameters, model } = whole;
  const { result } = usePreview(useMemo(() => ({ format, parameters, model }), [format, parameters, model]));
  const mistake = useMistakeAt(path);
  const option = result?.options[0];
  if (!option) return <StudyField path={path} />;
  const { work, requirements: _requirements, ...analyses } = option;
  const choices = [
    ...(work ? WORK.map(([key, label]) => ({ value: `/work/${key}`, label })) : []),
    ...figuresIn(analyses as unknown as Json, [], []).slice(0, MOST),
  ];
  const value = toTyped(getAt(whole, path));
  const found = value.startsWith("/") ? getAt(option, value) : undefined;
  const now = isObject(found) ? found.value : found;
  const other = choices.some((choice) => choice.value === value) ? [] : [{ value, label: value || "Choose…" }];
  return (
    <Field
      label="Figure"
      path={path}
      error={mistake}
      hint={typeof now === "number" && `In the shared model it is ${formatNumber(now, 5)}.`}
    >
      <Select choices={[...other, ...choices]} value={value} disabled={readOnly} onValue={(next) => set(path, next)} />
    </Field>
  );
}
