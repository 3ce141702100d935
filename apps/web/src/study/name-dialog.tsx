import { type ReactNode, useState } from "react";
import { Dialog, Field, Input } from "../ui";

interface NameDialogProps {
  title: string;
  hint?: string;
  onName(name: string): void;
  onClose(): void;
}

/** Asks what a new entry is called. */
export function NameDialog({ title, hint, onName, onClose }: NameDialogProps): ReactNode {
  const [name, setName] = useState("");
  const add = (): void => {
    onClose();
    onName(name.trim());
  };
  return (
    <Dialog title={title} onClose={onClose} submit={{ label: "Add", disabled: name.trim() === "", onSubmit: add }}>
      <Field label="Name" hint={hint}>
        <Input value={name} onValue={setName} />
      </Field>
    </Dialog>
  );
}
