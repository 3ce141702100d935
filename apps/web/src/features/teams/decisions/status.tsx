import {
  CheckCheck,
  CircleCheck,
  CircleX,
  Eye,
  History,
  type LucideIcon,
  MessageSquareWarning,
  PencilLine,
  Replace,
  Undo2,
} from "lucide-react";
import type { ReactNode } from "react";
import type { graphql } from "../../../api";
import { Badge, type Tone } from "../../../ui";

export type DecisionStatus = ReturnType<typeof graphql.scalar<"DecisionStatus">>;

export const STATUSES: Record<DecisionStatus, { label: string; tone: Tone; icon: LucideIcon }> = {
  DRAFT: { label: "Draft", tone: "neutral", icon: PencilLine },
  IN_REVIEW: { label: "In review", tone: "accent", icon: Eye },
  CHANGES_REQUESTED: { label: "Changes requested", tone: "warning", icon: MessageSquareWarning },
  APPROVED: { label: "Approved", tone: "good", icon: CircleCheck },
  IMPLEMENTED: { label: "Implemented", tone: "good", icon: CheckCheck },
  REJECTED: { label: "Rejected", tone: "danger", icon: CircleX },
  WITHDRAWN: { label: "Withdrawn", tone: "neutral", icon: Undo2 },
  SUPERSEDED: { label: "Superseded", tone: "neutral", icon: Replace },
};

export const UNDECIDED: DecisionStatus[] = ["DRAFT", "IN_REVIEW", "CHANGES_REQUESTED"];
export const ADOPTED: DecisionStatus[] = ["APPROVED", "IMPLEMENTED"];
/** Neither carried out nor given up, so a due date still counts. */
export const PENDING: DecisionStatus[] = [...UNDECIDED, "APPROVED"];

export function DecisionBadges({ status, stale }: { status: DecisionStatus; stale: boolean }): ReactNode {
  const { label, ...look } = STATUSES[status];
  return (
    <>
      <Badge {...look}>{label}</Badge>{" "}
      {stale && (
        <Badge tone="warning" icon={History}>
          Stale
        </Badge>
      )}
    </>
  );
}
