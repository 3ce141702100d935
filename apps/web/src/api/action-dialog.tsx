import type { ReactNode } from "react";
import type { AnyVariables, TypedDocumentNode } from "urql";
import { Dialog } from "../ui";
import { useAction } from "./use-action";

/** Whether a mutation went through and changed what it was asked to. */
export function succeeded(payload: unknown): boolean {
  return payload != null && !(payload as { error?: unknown }).error;
}

interface ActionDialogProps<T, V extends AnyVariables> {
  title: string;
  /** The main button's text; by default, the title. */
  label?: string;
  danger?: boolean;
  disabled?: boolean;
  mutation: TypedDocumentNode<T, V>;
  variables: NoInfer<V>;
  onDone?(payload: NoInfer<T[keyof T]>): void;
  onClose(): void;
  children: ReactNode;
}

/** A dialog around one mutation. It closes once that succeeds, and otherwise says why not. */
export function ActionDialog<T extends object, V extends AnyVariables>({
  title,
  label = title,
  danger,
  disabled,
  mutation,
  variables,
  onDone,
  onClose,
  children,
}: ActionDialogProps<T, V>): ReactNode {
  const { run, busy, error } = useAction(mutation);
  const onSubmit = async (): Promise<void> => {
    const payload = await run(variables);
    if (payload === undefined || !succeeded(payload)) return;
    onClose();
    onDone?.(payload);
  };
  return (
    <Dialog title={title} onClose={onClose} error={error} submit={{ label, danger, disabled, busy, onSubmit }}>
      {children}
    </Dialog>
  );
}
