import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef } from "react";
import styles from "./sheet.module.css";

interface CellEditorProps {
  label: string;
  initial: string;
  choices?: readonly string[];
  /** `text` is undefined if the edit was given up; `move` is the arrow key that says where to go next. */
  onDone(text: string | undefined, move?: string): void;
}

export function CellEditor({ label, initial, choices, onDone }: CellEditorProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const done = useRef(false);
  const list = useId();
  const finish = (keep: boolean, move?: string): void => {
    if (done.current) return;
    done.current = true;
    onDone(keep ? input.current?.value : undefined, move);
  };
  useEffect(() => {
    input.current?.focus();
    input.current?.setSelectionRange(initial.length, initial.length);
  }, [initial]);
  useEffect(() => {
    const leave = (): void => finish(true);
    addEventListener("pagehide", leave);
    return () => removeEventListener("pagehide", leave);
  });
  const press = (event: KeyboardEvent): void => {
    event.stopPropagation();
    const moves: Record<string, string> = {
      Enter: event.shiftKey ? "ArrowUp" : "ArrowDown",
      Tab: event.shiftKey ? "ArrowLeft" : "ArrowRight",
      Escape: "stay",
      ...(choices ? {} : { ArrowUp: "ArrowUp", ArrowDown: "ArrowDown" }),
    };
    if (!moves[event.key] || event.nativeEvent.isComposing) return;
    event.preventDefault();
    finish(event.key !== "Escape", moves[event.key]);
  };
  return (
    <>
      <input
        ref={input}
        className={styles.editor}
        aria-label={label}
        defaultValue={initial}
        list={choices && list}
        spellCheck={false}
        onKeyDown={press}
        onBlur={() => finish(true)}
      />
      {choices && (
        <datalist id={list}>
          {choices.slice(0, 200).map((choice) => (
            <option key={choice} value={choice} />
          ))}
        </datalist>
      )}
    </>
  );
}
