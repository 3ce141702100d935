import { X } from "lucide-react";
import { type FormEvent, type ReactNode, useId, useLayoutEffect, useRef, useState } from "react";
import { Button, IconButton } from "./button";
import { Notice } from "./surfaces";

interface DialogProps {
  title: string;
  /** Without it, the dialog cannot be dismissed. */
  onClose?(): void;
  /** The main button, which Enter presses too. */
  submit?: { label: string; onSubmit(): void; busy?: boolean; disabled?: boolean; danger?: boolean };
  /** Further buttons, before the main one. */
  actions?: ReactNode;
  error?: ReactNode;
  wide?: boolean;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. It focuses its first field. */
export function Dialog({ title, onClose, submit, actions, error, wide, children }: DialogProps): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    (
      dialog?.querySelector<HTMLElement>("input, textarea, select") ??
      dialog?.querySelector<HTMLElement>("[type=submit]")
    )?.focus();
    return () => dialog?.close();
  }, []);
  const send = (event: FormEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    if (submit && !submit.busy && !submit.disabled) submit.onSubmit();
  };
  const body = (
    <div className="dialog-body stack">
      {children}
      {error && <Notice tone="danger">{error}</Notice>}
    </div>
  );
  const foot = (submit || actions) && (
    <div className="dialog-foot row">
      {onClose && submit && (
        <Button variant="ghost" onClick={onClose}>
          Cancel
        </Button>
      )}
      {actions}
      {submit && (
        <Button
          type="submit"
          variant={submit.danger ? "danger" : "primary"}
          busy={submit.busy}
          disabled={submit.disabled}
        >
          {submit.label}
        </Button>
      )}
    </div>
  );
  return (
    <dialog
      ref={element}
      className="dialog"
      aria-labelledby={id}
      data-wide={wide || undefined}
      // A browser lets a second Escape close any dialog.
      onClose={({ currentTarget: dialog }) => !onClose && dialog.isConnected && !dialog.open && dialog.showModal()}
      onCancel={(event) => {
        // A file picker's own cancel event bubbles to here.
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onClose?.();
      }}
    >
      <div className="dialog-head">
        <h2 id={id}>{title}</h2>
        {onClose && <IconButton label="Close" icon={X} onClick={onClose} />}
      </div>
      {submit ? (
        <form onSubmit={send}>
          {body}
          {foot}
        </form>
      ) : (
        <>
          {body}
          {foot}
        </>
      )}
    </dialog>
  );
}

/** Which of a view's dialogs is open, if any. */
export function useOpen<Which>(): [open: Which | undefined, show: (which: Which) => void, close: () => void] {
  const [open, setOpen] = useState<Which>();
  return [open, setOpen, () => setOpen(undefined)];
}
