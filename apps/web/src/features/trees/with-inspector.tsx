import type { ReactNode, RefObject } from "react";
import styles from "./trees.module.css";

interface WithInspectorProps {
  frame: RefObject<HTMLDivElement | null>;
  inspector: ReactNode;
  children: ReactNode;
}

/** Moves the keyboard from a drawing to the form beside it. */
export function focusInspector(frame: HTMLElement | null): void {
  frame?.closest(`.${styles.editor}`)?.lastElementChild?.querySelector<HTMLElement>("input, select")?.focus();
}

/** A drawing beside the form of what is selected in it. Escape leads from the form back. */
export function WithInspector({ frame, inspector, children }: WithInspectorProps): ReactNode {
  return (
    <div className={styles.editor}>
      {children}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only hears Escape from the fields inside it */}
      <div
        className="no-print"
        onKeyDown={({ key, target }) =>
          key === "Escape" && !(target as Element).closest("dialog, [popover]") && frame.current?.focus()
        }
      >
        {inspector}
      </div>
    </div>
  );
}
