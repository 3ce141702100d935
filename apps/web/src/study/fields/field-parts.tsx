import { describeValue, diff, getAt, isWithin, type Json, type Mistake, type Spec } from "@meantime/model";
import { RotateCcw } from "lucide-react";
import { type ComponentType, type ReactNode, useState } from "react";
import { Each } from "../../slots/each";
import { useSlot } from "../../slots/feature";
import { Badge, Field, Help, IconButton } from "../../ui";
import { put } from "../entries";
import { useStudy } from "../use-study";
import styles from "./fields.module.css";
import { TemplateMark } from "./inherited";

export interface ValueProps<Kind extends Spec["kind"] = Spec["kind"]> {
  path: string;
  spec: Spec & { kind: Kind };
  label: string;
  /** Emptying it must not take its place away: it is in a list, or is a whole distribution. */
  keepsPlace?: boolean;
  /** Buttons at the head of a group. */
  actions?: ReactNode;
}

/** A field that holds others is handed the component that draws any field, so that the files need not import each other. */
export type NestedProps<Kind extends Spec["kind"]> = ValueProps<Kind> & { Child: ComponentType<ValueProps> };

/** What is being typed, which the study may spell differently, for as long as the field has the focus. */
export function useTyping(
  value: string,
  write: (text: string) => void,
): { value: string; onValue(text: string): void; onBlur(): void } {
  const optionId = useStudy().option?.id;
  const [typed, setTyped] = useState<{ text: string; optionId?: string }>();
  return {
    value: typed && typed.optionId === optionId ? typed.text : value,
    onValue(text) {
      setTyped({ text, optionId });
      write(text);
    },
    onBlur: () => setTyped(undefined),
  };
}

export function describeMistakes(mistakes: Mistake[]): string | undefined {
  const sentences = mistakes.map(({ message, fix, code }) =>
    code === "no-value" ? "This needs a value." : [message, fix].filter(Boolean).join(" "),
  );
  return [...new Set(sentences)].join(" ") || undefined;
}

/** The mistakes at exactly this path, in a sentence or two. */
export function useMistakeAt(path: string): string | undefined {
  return describeMistakes(useStudy().mistakes.filter((mistake) => mistake.path === path));
}

/** What features show beside a path, such as its comments. */
export function Adornments({ path }: { path: string }): ReactNode {
  return <Each of={useSlot("adornments")} props={{ path }} />;
}

const wrap = (value: Json | undefined): { value?: Json } => (value === undefined ? {} : { value });

/** Marks a value that the chosen option changes, and offers to take the change back. */
export function OptionMark({ path, spec }: { path: string; spec?: Spec }): ReactNode {
  const { document, option, edit, readOnly } = useStudy();
  if (!option || !(isWithin(path, "/model") || isWithin(path, "/parameters"))) return null;
  const parent = path.slice(0, path.lastIndexOf("/"));
  const before = getAt(option.before, path);
  const now = getAt(document, path);
  const inNewEntry = getAt(option.before, parent) === undefined && parent !== "/model/economics";
  if (before === now || inNewEntry || diff(wrap(before), wrap(now)).length === 0) return null;
  const was = `Without this option: ${describeValue(before, spec, option.before)}`;
  return (
    <>
      <span title={was}>
        <Badge tone="accent">changed</Badge>
      </span>
      {!readOnly && (
        <IconButton
          small
          label={`Revert. ${was}`}
          icon={RotateCcw}
          onClick={() => edit((present) => put(present, path, before))}
        />
      )}
    </>
  );
}

/** A distribution's keys are the same wherever it stands, but engineers have a name for some of them. */
const MEANINGS = [
  ["/life/mean", "MTBF"],
  ["/repair/mean", "MTTR"],
];

/** A `Field` with the help, the mistakes and the adornments of a study path. */
export function PathField({
  path,
  spec,
  label,
  hint,
  full,
  children,
}: ValueProps & { hint?: ReactNode; full?: boolean; children: ReactNode }): ReactNode {
  const meaning = MEANINGS.find(([ending]) => path.endsWith(ending))?.[1];
  const extra = (
    <>
      {meaning && <span className="muted small">{meaning}</span>}
      <TemplateMark path={path} />
      <OptionMark path={path} spec={spec} />
      <Adornments path={path} />
    </>
  );
  return (
    <Field
      label={label}
      help={spec.description}
      hint={hint}
      error={useMistakeAt(path)}
      extra={extra}
      full={full}
      path={path}
    >
      {children}
    </Field>
  );
}

/** The same around several fields. */
export function PathGroup({ path, spec, label, actions, children }: ValueProps & { children?: ReactNode }): ReactNode {
  const mistake = useMistakeAt(path);
  return (
    <fieldset className={styles.group} aria-label={label} data-path={path}>
      <div className="field-head">
        <span className={styles.title}>{label}</span>
        {spec.also && <span className="muted small">&nbsp;({spec.also[0]})</span>}
        {spec.description && (
          <Help term={label} quiet>
            {spec.description}
          </Help>
        )}
        <TemplateMark path={path} />
        <OptionMark path={path} spec={spec} />
        <Adornments path={path} />
        <span className="grow" />
        {actions}
      </div>
      {children}
      {mistake && <div className="field-error">{mistake}</div>}
    </fieldset>
  );
}
