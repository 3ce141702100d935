import type { ComponentProps } from "react";
import { type Column, Link, Time } from "../ui";
import { RunStatusBadge } from "./run-status";

interface ListedRun extends ComponentProps<typeof RunStatusBadge> {
  id: string;
  number: number;
  createdAt: string;
  startedBy: { name: string };
}

/** The columns that every list of runs has. */
export function runColumns(runHref: (id: string) => string): {
  run: Column<ListedRun>;
  status: Column<ListedRun>;
  started: Column<ListedRun>[];
} {
  return {
    run: {
      header: "Run",
      value: ({ number }) => number,
      cell: ({ id, number }) => (
        <Link className="numeric" href={runHref(id)}>
          Run {number}
        </Link>
      ),
    },
    status: {
      header: "Status",
      value: ({ status }) => status.toLowerCase(),
      cell: ({ status }) => <RunStatusBadge status={status} />,
    },
    started: [
      { header: "Started by", value: ({ startedBy }) => startedBy.name },
      {
        header: "When",
        numeric: true,
        value: ({ createdAt }) => createdAt,
        cell: ({ createdAt }) => <Time value={createdAt} />,
      },
    ],
  };
}
