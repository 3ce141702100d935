import type { ReactNode } from "react";
import { Loading, Notice } from "../ui";
import styles from "./preview.module.css";
import type { Preview } from "./use-preview";

/** Figures from the working copy: dimmed while they are behind it, and with the reason if they cannot follow. */
export function Live({ preview, children }: { preview: Preview; children: ReactNode }): ReactNode {
  const { problem, result, stale } = preview;
  if (!result && !problem) return <Loading />;
  return (
    <>
      {problem && (
        <Notice tone="warning">
          {result ? "These figures are from before your last change." : "There are no figures yet."} {problem}
        </Notice>
      )}
      <div className={`stack-loose ${stale ? styles.behind : ""}`} aria-busy={stale && !problem}>
        {children}
      </div>
    </>
  );
}
