import { type ComponentProps, createContext, type ReactNode, use, useId } from "react";
import { Help } from "./popover";

type Wiring = Pick<ComponentProps<"input">, "id" | "aria-describedby" | "aria-invalid">;
const FieldContext = createContext<Wiring>({});

interface FieldProps {
  label: string;
  /** What the term means, behind a question mark. */
  help?: string;
  /** Always shown below the control, unless there is an error. */
  hint?: ReactNode;
  error?: ReactNode;
  /** Shown after the label. */
  extra?: ReactNode;
  /** Spans a whole `form-grid`. */
  full?: boolean;
  /** The study path that it edits, so that links can find it. */
  path?: string;
  children: ReactNode;
}

/** Labels and describes the one `Input`, `Select` or `TextArea` inside it. */
export function Field({ label, help, hint, error, extra, full, path, children }: FieldProps): ReactNode {
  const id = useId();
  const note = error || hint;
  const described = [note && `${id}-note`, help && `${id}-help`].filter(Boolean).join(" ");
  return (
    <div className={full ? "field full" : "field"} data-path={path}>
      <div className="field-head">
        <label htmlFor={id}>{label}</label>
        {help && (
          <Help term={label} quiet>
            {help}
          </Help>
        )}
        {extra}
      </div>
      <FieldContext
        value={{ id, "aria-describedby": described || undefined, "aria-invalid": error ? true : undefined }}
      >
        {children}
      </FieldContext>
      {note && (
        <div id={`${id}-note`} className={error ? "field-error" : "field-hint"}>
          {note}
        </div>
      )}
      {help && (
        <span id={`${id}-help`} hidden>
          {help}
        </span>
      )}
    </div>
  );
}

type Control<Tag extends "input" | "select" | "textarea", Value = string> = Omit<ComponentProps<Tag>, "onChange"> & {
  onValue?(value: Value): void;
};

export function Input({ onValue, ...rest }: Control<"input">): ReactNode {
  return (
    <input
      className="input"
      autoComplete="off"
      onChange={(event) => onValue?.(event.target.value)}
      {...use(FieldContext)}
      {...rest}
    />
  );
}

export function TextArea({ onValue, ...rest }: Control<"textarea">): ReactNode {
  return (
    <textarea
      className="input"
      rows={3}
      onChange={(event) => onValue?.(event.target.value)}
      {...use(FieldContext)}
      {...rest}
    />
  );
}

export interface Choice<Value extends string = string> {
  value: Value;
  label: string;
}

export function Select<Value extends string>({
  choices,
  onValue,
  ...rest
}: Control<"select", Value> & { choices: readonly Choice<Value>[] }): ReactNode {
  return (
    <select
      className="input"
      onChange={(event) => onValue?.(event.target.value as Value)}
      {...use(FieldContext)}
      {...rest}
    >
      {choices.map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function Checkbox({ label, onValue, ...rest }: Control<"input", boolean> & { label: ReactNode }): ReactNode {
  return (
    <label className="checkbox">
      <input type="checkbox" onChange={(event) => onValue?.(event.target.checked)} {...rest} />
      <span>{label}</span>
    </label>
  );
}
