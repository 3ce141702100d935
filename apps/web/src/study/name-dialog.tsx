import { type ReactNode, useState } from "react";
import { Dialog, Field, Input } from "../ui";

interface NameDialogProps {
  title: string;
  hint?: string;
  suggested?: string;
  /** On the main button. */
  action?: string;
  /** Further fields, and whether they still lack something. */
  children?: ReactNode;
  incomplete?: boolean;
  onName(name: string): void;
  onClose(): void;
}

/** Asks what a new entry is called. */
export function NameDialog({
  title,
  hint,
  suggested = "",
  action = "Add",
  children,
  incomplete,
  onName,
  onClose,
}: NameDialogProps): ReactNode {
  const [name, setName] = useState(suggested);
  const add = (): void => {
    onClose();
    onName(name.trim());
  };
  return (
    <Dialog
      title={title}
      onClose={onClose}
      submit={{ label: action, disabled: name.trim() === "" || incomplete, onSubmit: add }}
    >
      <Field label="Name" hint={hint}>
        <Input value={name} onValue={setName} onFocus={({ target }) => target.select()} />
      </Field>
      {children}
    </Dialog>
  );
}
