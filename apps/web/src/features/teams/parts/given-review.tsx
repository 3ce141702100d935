import type { ComponentProps, ReactNode } from "react";
import { Badge, Notice, Time } from "../../../ui";
import styles from "./parts.module.css";
import { Avatar } from "./people";

interface GivenReviewProps {
  review: {
    reviewer: { name: string };
    reason: string;
    createdAt: string;
    viaToken: boolean | null;
    addressConfirmed: boolean;
  };
  outcome: Pick<ComponentProps<typeof Badge>, "tone" | "icon"> & { label: string };
  /** Why it is not of what is now proposed. */
  lapsed: string | false;
  children?: ReactNode;
}

/** One review of a draft or a decision, as an entry of a list. */
export function GivenReview({ review, outcome, lapsed, children }: GivenReviewProps): ReactNode {
  const { reviewer, reason, createdAt, viaToken, addressConfirmed } = review;
  const remarks = [viaToken && "through an API token", !addressConfirmed && "address not confirmed", lapsed];
  return (
    <li className={styles.beside}>
      <Avatar name={reviewer.name} />
      <div className="stack-tight grow">
        <div className="row">
          <strong>{reviewer.name}</strong>
          <Badge tone={lapsed ? "neutral" : outcome.tone} icon={outcome.icon}>
            {outcome.label}
          </Badge>
          <span className="muted small">
            <Time value={createdAt} />
            {remarks.map((remark) => remark && ` · ${remark}`)}
          </span>
        </div>
        {reason && <p className="prose">{reason}</p>}
        {children}
      </div>
    </li>
  );
}

export function Concerns({ lead, concerns }: { lead: string; concerns: string[] }): ReactNode {
  if (concerns.length === 0) return null;
  return (
    <Notice tone="warning">
      <strong>{lead}</strong>
      <ul>
        {concerns.map((concern) => (
          <li key={concern}>{concern}</li>
        ))}
      </ul>
    </Notice>
  );
}
