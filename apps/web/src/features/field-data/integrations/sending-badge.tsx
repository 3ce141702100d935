import type { ReactNode } from "react";
import { Badge } from "../../../ui";

const LOOKS = { PENDING: ["accent", "On its way"], SENT: ["good", "Sent"], FAILED: ["danger", "Failed"] } as const;

export function SendingBadge({ status }: { status: keyof typeof LOOKS }): ReactNode {
  return <Badge tone={LOOKS[status][0]}>{LOOKS[status][1]}</Badge>;
}
