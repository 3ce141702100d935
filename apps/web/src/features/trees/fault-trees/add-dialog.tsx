import { type JsonObject, parseQuantity } from "@meantime/model";
import { type ReactNode, useState } from "react";
import { entriesAt, fromTyped, nameOf, useStudy } from "../../../study";
import { type Choice, Dialog, Field, Input, Select } from "../../../ui";
import { choicesOf } from "../raw";
import { DYNAMIC_GATES } from "./gate-types";

interface EventDialogProps {
  onAdd(name: string, keys: JsonObject): void;
  onClose(): void;
}

export function EventDialog({ onAdd, onClose }: EventDialogProps): ReactNode {
  const { document, parameters } = useStudy();
  const [name, setName] = useState("");
  const [figure, setFigure] = useState("");
  const [item, setItem] = useState("");
  const items = entriesAt(document, "/model/items");
  const title = name.trim() || nameOf(items.find(({ id }) => id === item) ?? { id: "" });
  const add = (): void => {
    const text = figure.trim();
    const read = text.startsWith("$") ? parameters.get(text.slice(1)) : parseQuantity(text);
    const isRate = read && "dimension" in read && read.dimension === "rate";
    onAdd(title, item ? { item } : { [isRate ? "rate" : "probability"]: fromTyped(text) ?? "" });
  };
  return (
    <Dialog title="New event" onClose={onClose} submit={{ label: "Add", disabled: title === "", onSubmit: add }}>
      <Field label="Name">
        <Input value={name} onValue={setName} />
      </Field>
      <Field
        label="Probability or rate"
        hint="Such as 0.01, 2 FPMH or $beta. A rate needs its unit. There are more kinds in the event’s form."
      >
        <Input value={figure} disabled={item !== ""} onValue={setFigure} />
      </Field>
      {items.length > 0 && (
        <Field label="Or the failure of an item">
          <Select choices={[{ value: "", label: "None" }, ...choicesOf(items)]} value={item} onValue={setItem} />
        </Field>
      )}
    </Dialog>
  );
}

interface DynamicGateDialogProps {
  onAdd(name: string, type: string): void;
  onClose(): void;
}

export function DynamicGateDialog({ onAdd, onClose }: DynamicGateDialogProps): ReactNode {
  const [name, setName] = useState("");
  const [type, setType] = useState(DYNAMIC_GATES[0].value);
  return (
    <Dialog
      title="New dynamic gate"
      onClose={onClose}
      submit={{ label: "Add", disabled: name.trim() === "", onSubmit: () => onAdd(name.trim(), type) }}
    >
      <Field label="Name">
        <Input value={name} onValue={setName} />
      </Field>
      <Field label="Kind" hint={DYNAMIC_GATES.find(({ value }) => value === type)?.hint}>
        <Select choices={DYNAMIC_GATES} value={type} onValue={setType} />
      </Field>
    </Dialog>
  );
}

export function ExistingDialog({
  choices,
  onAdd,
  onClose,
}: {
  choices: Choice[];
  onAdd(value: string): void;
  onClose(): void;
}): ReactNode {
  const [value, setValue] = useState(choices.at(0)?.value ?? "");
  return (
    <Dialog
      title="Use again"
      onClose={onClose}
      submit={{ label: "Add", disabled: value === "", onSubmit: () => onAdd(value) }}
    >
      <Field
        label="Event, gate or tree"
        hint={
          choices.length > 0
            ? "It is the same event in both places, and is counted once."
            : "There is nothing else that can go here."
        }
      >
        <Select choices={choices} value={value} onValue={setValue} />
      </Field>
    </Dialog>
  );
}
