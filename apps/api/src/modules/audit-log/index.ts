import { pipeline } from "node:stream/promises";
import type { Principal } from "../../access/principal";
import { hiddenFrom } from "../../access/restricted";
import { AccessError } from "../../access/rules";
import { entryLine, readChain } from "../../core/audit-chain";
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
    send: async ({ db }, id, response) => {
      // A chain with entries left out could not be verified.
      if ((await hiddenFrom(db, (response.locals.principal as Principal).user.id, id)).length > 0) {
        throw new AccessError(
          "FORBIDDEN",
          "The log covers restricted projects that you cannot see. Ask an owner to export it.",
        );
      }
      await pipeline(
        async function* (): AsyncGenerator<string> {
          yield head;
          for await (const entry of readChain(db, id)) yield line(entry);
        },
        response.attachment(`audit-log.${extension}`),
      );
    },
  };
}

export const auditLog: Subject = {
  name: "audit-log",
  downloads: [
    exportAs("jsonl", "", entryLine),
    exportAs(
      "csv",
      `\uFEFF${COLUMNS.join(",")}\r\n`,
      (entry) => `${COLUMNS.map((column) => cell(entry[column])).join(",")}\r\n`,
    ),
  ],
};
