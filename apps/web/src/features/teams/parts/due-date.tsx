import { CalendarClock } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "../../../ui";

/** The reader's own calendar day, as the API writes one. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** `pending` is false once there is nothing left to be late with. */
export function DueDate({ day, pending }: { day: string; pending: boolean }): ReactNode {
  return (
    <span style={{ whiteSpace: "nowrap" }}>
      <time dateTime={day}>{day}</time>{" "}
      {pending && day < today() && (
        <Badge tone="danger" icon={CalendarClock}>
          Overdue
        </Badge>
      )}
    </span>
  );
}
