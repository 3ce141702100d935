import type { Finding } from "@meantime/solver";
import type { ReactNode } from "react";
import { Badge, capitalise } from "../../../ui";
import styles from "./parts.module.css";

const TONES = { error: "danger", warning: "warning", note: "neutral" } as const;
const SHOWN = 20;

/** The gravest first. */
export function FindingList({ findings }: { findings: Finding[] }): ReactNode {
  const order = Object.keys(TONES);
  const sorted = findings.toSorted((a, b) => order.indexOf(a.severity) - order.indexOf(b.severity));
  return (
    <ul className="plain-list stack-tight">
      {sorted.slice(0, SHOWN).map(({ id, severity, message }) => (
        <li key={id} className={styles.beside}>
          <Badge tone={TONES[severity]}>{capitalise(severity)}</Badge>
          <span className="grow">{message}</span>
        </li>
      ))}
      {sorted.length > SHOWN && <li className="muted">The run lists {sorted.length - SHOWN} more.</li>}
    </ul>
  );
}
