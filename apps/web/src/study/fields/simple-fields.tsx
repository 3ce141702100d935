import { capitalise, getAt, type Json, labelOf, type StudyDocument } from "@meantime/model";
import { displayOf } from "@meantime/solver";
import { type ReactNode, useId, useState } from "react";
import { type Choice, Field, Input, Select, TextArea } from "../../ui";
import { entriesAt, fromTyped, nameOf, toTyped } from "../entries";
import { useStudy } from "../use-study";
import { PathField, useTyping, type ValueProps } from "./field-parts";
import { describeReading } from "./reading";

const EXAMPLES = { duration: "e.g. 6 months", rate: "e.g. 1e-6 /h", number: undefined, any: undefined };
/** Past this, a list to choose from gives way to typing with suggestions. */
const LONGEST_LIST = 300;

function Suggestions({ id, choices }: { id: string; choices: Choice[] }): ReactNode {
  return (
    <datalist id={id}>
      {choices.slice(0, 50).map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </datalist>
  );
}

/** Capacities and tanks are plain numbers, whose unit is given with the demand. */
function flowUnitAt(document: StudyDocument, path: string): string | undefined {
  const flow = toTyped(getAt(document, "/model/demand/unit")) || undefined;
  if (/^\/model\/buffers\/[^/]+\/(size|initial)$/.test(path))
    return `In ${displayOf("output", { goal: "production", flow }).symbol}`;
  if (!path.endsWith("/capacity")) return undefined;
  return flow ? `In ${flow}` : getAt(document, "/model/demand/peak") == null ? "A share of the demand" : undefined;
}

export function QuantityField(props: ValueProps<"quantity">): ReactNode {
  const { path, spec, keepsPlace } = props;
  const { document, parameters, set, readOnly } = useStudy();
  const raw = getAt(document, path);
  const typing = useTyping(toTyped(raw), (text) => set(path, fromTyped(text) ?? (keepsPlace ? "" : undefined)));
  const list = useId();
  const naming = typing.value.startsWith("$") && !parameters.has(typing.value.slice(1));
  const parameter =
    String(raw).startsWith("$") && entriesAt(document, "/parameters").find(({ id, name }) => name && `$${id}` === raw);
  const choices = naming
    ? entriesAt(document, "/parameters").map((entry) => ({
        value: `$${entry.id}`,
        label: `${nameOf(entry)}: ${toTyped(entry.value)}`,
      }))
    : [];
  return (
    <PathField
      {...props}
      hint={[parameter && nameOf(parameter), describeReading(spec, raw, parameters) ?? flowUnitAt(document, path)]
        .filter(Boolean)
        .join(" ")}
    >
      <Input
        {...typing}
        readOnly={readOnly}
        spellCheck={false}
        list={naming ? list : undefined}
        placeholder={spec.preset === undefined ? EXAMPLES[spec.dimension] : toTyped(spec.preset)}
      />
      {naming && <Suggestions id={list} choices={choices.filter(({ value }) => value.startsWith(typing.value))} />}
    </PathField>
  );
}

export function TextField(props: ValueProps<"text">): ReactNode {
  const { path, spec, keepsPlace } = props;
  const { document, set, readOnly } = useStudy();
  const typing = useTyping(toTyped(getAt(document, path)), (text) =>
    set(path, text === "" && !keepsPlace ? undefined : text),
  );
  return (
    <PathField {...props} full={spec.long}>
      {spec.long ? <TextArea rows={2} {...typing} readOnly={readOnly} /> : <Input {...typing} readOnly={readOnly} />}
    </PathField>
  );
}

/** A choice among fixed values, with "" for a key that is left out. */
function Pick({
  choices,
  read = (text) => text,
  ...props
}: ValueProps & { choices: Choice[]; read?(text: string): Json }): ReactNode {
  const { path, spec, keepsPlace } = props;
  const { document, set, readOnly } = useStudy();
  const value = toTyped(getAt(document, path) ?? spec.preset);
  const blank =
    spec.preset === undefined && (value === "" || (spec.optional && !keepsPlace))
      ? [{ value: "", label: spec.optional ? "Not set" : "Choose…" }]
      : [];
  const unknown = value !== "" && !choices.some((choice) => choice.value === value) ? [{ value, label: value }] : [];
  return (
    <PathField {...props}>
      <Select
        choices={[...blank, ...unknown, ...choices]}
        value={value}
        disabled={readOnly}
        onValue={(text) => set(path, text === "" || read(text) === spec.preset ? undefined : read(text))}
      />
    </PathField>
  );
}

export function ChoiceField(props: ValueProps<"choice">): ReactNode {
  return (
    <Pick
      {...props}
      choices={props.spec.values.map((value) => ({
        value,
        label: props.spec.names?.[value] ?? (/^[a-z][a-zA-Z]+$/.test(value) ? capitalise(labelOf(value)) : value),
      }))}
    />
  );
}

export function FlagField(props: ValueProps<"flag">): ReactNode {
  return (
    <Pick
      {...props}
      choices={[
        { value: "false", label: "No" },
        { value: "true", label: "Yes" },
      ]}
      read={(text) => text === "true"}
    />
  );
}

export function ReferenceField({ refersTo, ...props }: ValueProps<"text"> & { refersTo: string }): ReactNode {
  const { document, set, readOnly } = useStudy();
  const list = useId();
  const value = toTyped(getAt(document, props.path));
  const choices = entriesAt(document, refersTo).map((entry) => ({ value: entry.id, label: nameOf(entry) }));
  if (choices.length <= LONGEST_LIST) return <Pick {...props} choices={choices} />;
  return (
    <PathField {...props} hint={choices.find((choice) => choice.value === value)?.label}>
      <Input
        value={value}
        list={list}
        readOnly={readOnly}
        onValue={(text) => set(props.path, text === "" && !props.keepsPlace ? undefined : text)}
      />
      <Suggestions
        id={list}
        choices={choices.filter((choice) =>
          `${choice.value} ${choice.label}`.toLowerCase().includes(value.toLowerCase()),
        )}
      />
    </PathField>
  );
}

/** For a value whose form the format leaves open. */
export function JsonField({ path, spec, label }: ValueProps): ReactNode {
  const { document, set, readOnly } = useStudy();
  const [broken, setBroken] = useState<string>();
  const typing = useTyping(broken ?? toTyped(getAt(document, path)), (text) => {
    try {
      set(path, /^\s*[[{]/.test(text) ? JSON.parse(text) : fromTyped(text));
      setBroken(undefined);
    } catch {
      setBroken(text);
    }
  });
  return (
    <Field
      label={label}
      help={spec.description}
      path={path}
      error={broken && "This is not complete JSON yet, so it is not in the study."}
    >
      <Input {...typing} readOnly={readOnly} />
    </Field>
  );
}
