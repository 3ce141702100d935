import { pipeline } from "node:stream/promises";
import { readChain } from "../../core/audit-chain";
import type { Download, Subject } from "../../core/services";
import type { Row } from "../../database/client";
import "./types";

type Entry = Row<"AuditEntry">;

const COLUMNS = [
  "sequence",
  "createdAt",
  "actorLabel",
  "action",
  "summary",
  "projectId",
  "subjectId",
  "details",
  "hash",
] as const;

/** A spreadsheet would run text that starts like a formula. */
function cell(value: Entry[keyof Entry]): string {
  const text = value instanceof Date ? value.toISOString() : String(value ?? "");
  return `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
}

function exportAs(extension: string, head: string, line: (entry: Entry) => string): Download {
  return {
    path: `workspaces/:id/audit-log.${extension}`,
    model: "Workspace",
    needs: "READ",
    send: ({ db }, id, response) =>
      pipeline(
        async function* (): AsyncGenerator<string> {
          yield head;
          for await (const entry of readChain(db, id)) yield line(entry);
        },
        response.attachment(`audit-log.${extension}`),
      ),
  };
}

export const auditLog: Subject = {
  name: "audit-log",
  downloads: [
    exportAs("jsonl", "", (entry) => `${JSON.stringify({ ...entry, id: undefined })}\n`),
    exportAs(
      "csv",
      `\uFEFF${COLUMNS.join(",")}\r\n`,
      (entry) => `${COLUMNS.map((column) => cell(entry[column])).join(",")}\r\n`,
    ),
  ],
};
