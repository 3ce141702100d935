import { type ReactNode, useEffect } from "react";
import { type Column, Field, Input, Notice, useParam } from "../../ui";
import styles from "./field-data.module.css";

/** Field data are shown in UTC, so that everyone reads what the file said. */
const shownTime = (time: string | number): string => new Date(time).toISOString().slice(0, 16).replace("T", " ");

export function timeColumn<Row>(header: string, of: (row: Row) => string | number | null | undefined): Column<Row> {
  const value = (row: Row): string | null => {
    const time = of(row);
    return time == null ? null : new Date(time).toISOString();
  };
  return {
    header,
    value,
    cell: (row) => <span className={styles.date}>{value(row) && shownTime(value(row) ?? "")}</span>,
  };
}

export function Clipped({ children }: { children: string | null | undefined }): ReactNode {
  return (
    <span className={styles.clip} title={children ?? undefined}>
      {children}
    </span>
  );
}

export function Warnings({ messages }: { messages: string[] }): ReactNode {
  return messages.map((message) => (
    <Notice key={message} tone="warning">
      {message}
    </Notice>
  ));
}

/** Asks again every second for as long as something is under way. */
export function usePolling(active: boolean, refetch: () => void): void {
  useEffect(() => {
    const timer = active ? setInterval(refetch, 1000) : undefined;
    return () => clearInterval(timer);
  }, [active, refetch]);
}

/** A period kept in the address, with its two fields. */
export function usePeriod(): { from?: string; until?: string; fields: ReactNode } {
  const [from, setFrom] = useParam("from");
  const [until, setUntil] = useParam("until");
  const instant = (day: string | undefined, time: string): string | undefined =>
    day && /^(19|2\d)\d\d-\d\d-\d\d$/.test(day) ? `${day}T${time}Z` : undefined;
  const fields = (
    <>
      <Field
        label="Records from"
        help="By default, the first work order. Set it if records were kept for longer, or only a later period counts."
      >
        <Input type="date" defaultValue={from} onValue={(day) => setFrom(day || undefined)} />
      </Field>
      <Field
        label="Records until"
        help="By default, the last work order. Assets that still run are counted up to this day."
      >
        <Input type="date" defaultValue={until} onValue={(day) => setUntil(day || undefined)} />
      </Field>
    </>
  );
  return { from: instant(from, "00:00:00"), until: instant(until, "23:59:59"), fields };
}
