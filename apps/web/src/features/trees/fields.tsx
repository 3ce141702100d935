import { formatPath, getAt, isObject, type Json, parsePath, type Spec, specAt } from "@meantime/model";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import type { PathProps } from "../../slots/feature";
import { entriesAt, nameOf, toTyped, useStudy } from "../../study";
import { PathField, PathGroup } from "../../study/fields/field-parts";
import { Badge, type Choice, IconButton, Select } from "../../ui";
import { below, choicesOf, MARKOV_CHAINS, textsOf } from "./raw";

interface ChooseProps {
  path: string;
  label: string;
  choices: Choice[];
  /** The label of having no value. */
  none?: string;
}

function useSpec(path: string): Spec {
  return specAt(useStudy().document, path) ?? { kind: "text" };
}

/** A text whose choices depend on the rest of the study. */
export function Choose({ path, label, choices, none }: ChooseProps): ReactNode {
  const { document, set, readOnly } = useStudy();
  const value = toTyped(getAt(document, path));
  const offered = none === undefined ? choices : [{ value: "", label: none }, ...choices];
  const all = offered.some((choice) => choice.value === value)
    ? offered
    : [{ value, label: value || "Choose…" }, ...offered];
  return (
    <PathField path={path} spec={useSpec(path)} label={label}>
      <Select choices={all} value={value} disabled={readOnly} onValue={(next) => set(path, next || undefined)} />
    </PathField>
  );
}

/** A list of such texts. */
export function ChooseSome({ path, label, choices }: ChooseProps): ReactNode {
  const { document, mistakes, set, readOnly } = useStudy();
  const chosen = textsOf(getAt(document, path));
  const write = (next: string[]): void => set(path, next.length > 0 ? next : undefined);
  const free = choices.filter(({ value }) => !chosen.includes(value));
  const inside = mistakes.find((mistake) => mistake.path.startsWith(`${path}/`));
  return (
    <PathGroup path={path} spec={useSpec(path)} label={label}>
      <div className="row">
        {[...new Set(chosen)].map((id) => {
          const name = choices.find(({ value }) => value === id)?.label ?? id;
          return (
            <Badge key={id}>
              {name}
              {!readOnly && (
                <IconButton
                  small
                  icon={X}
                  label={`Remove ${name}`}
                  onClick={() => write(chosen.filter((other) => other !== id))}
                />
              )}
            </Badge>
          );
        })}
        {!readOnly && free.length > 0 && (
          <Select
            aria-label={`Add to ${label.toLowerCase()}`}
            choices={[{ value: "", label: "Add…" }, ...free]}
            value=""
            onValue={(id) => write([...chosen, id])}
          />
        )}
        {chosen.length === 0 && (readOnly || free.length === 0) && <span className="muted">None</span>}
      </div>
      {inside && <div className="field-error">{inside.message}</div>}
    </PathGroup>
  );
}

/** What a tree or a chain can be compared with, or a tree generated from. */
export function useSubjects(): { value: Json; label: string; generates: boolean }[] {
  const { document } = useStudy();
  return [
    ...(entriesAt(document, "/model/items").length > 0
      ? [{ value: "structure", label: "The block diagram", generates: true }]
      : []),
    ...entriesAt(document, "/model/safetyFunctions").map((entry) => ({
      value: { safetyFunction: entry.id },
      label: `Safety function: ${nameOf(entry)}`,
      generates: true,
    })),
    ...entriesAt(document, MARKOV_CHAINS).map((entry) => ({
      value: { markovChain: entry.id },
      label: `Markov chain: ${nameOf(entry)}`,
      generates: false,
    })),
  ];
}

export function Represents({ path }: PathProps): ReactNode {
  const { document, set, readOnly } = useStudy();
  const others = useSubjects().filter(
    ({ value }) => !isObject(value) || below(MARKOV_CHAINS, toTyped(value.markovChain), "represents") !== path,
  );
  const choices = [
    { value: "", label: "Nothing else" },
    ...others.map(({ value, label }) => ({ value: JSON.stringify(value), label })),
  ];
  return (
    <PathField path={path} spec={useSpec(path)} label="Represents">
      <Select
        choices={choices}
        value={JSON.stringify(getAt(document, path)) ?? ""}
        disabled={readOnly}
        onValue={(next) => set(path, next ? JSON.parse(next) : undefined)}
      />
    </PathField>
  );
}

/** With none chosen, all the tree's barriers act on the cause. */
export function CauseBarriers({ path }: PathProps): ReactNode {
  const barriers = entriesAt(useStudy().document, formatPath([...parsePath(path).slice(0, 3), "barriers"]));
  return <ChooseSome path={path} label="Only these barriers" choices={choicesOf(barriers)} />;
}
