/** An exported project that comes in parts, since a whole history may be larger than any request or string. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TextDecoder } from "node:util";
import { JSONParser } from "@streamparser/json";
import { invalid, requiredText, wholeNumber } from "../../common/refusal";
import type { Database } from "../../database/client";

const MOST_PARTS = 20_000;
const PART_LIMIT = 750_000;

/** Where a history's bulk is. */
const DOCUMENTS = ["$.revisions.*.documents", "$.drafts.*.revisions.*.documents"];

/** One sender's one file. */
interface Upload {
  workspaceId: string;
  userId: string;
  key: string;
}

export async function storePart(db: Database, upload: Upload, index: number, base64: string): Promise<void> {
  const { workspaceId, userId, key } = upload;
  requiredText("key", key);
  wholeNumber("index", index, 0, MOST_PARTS - 1);
  const bytes = Buffer.from(base64, "base64");
  if (bytes.toString("base64") !== base64) throw invalid("base64", "The part is not in base 64.");
  if (bytes.length > PART_LIMIT) throw invalid("base64", `A part has at most ${PART_LIMIT} bytes.`);
  await db.$executeRaw`
    INSERT INTO "ProjectFilePart" ("workspaceId", "userId", key, index, bytes)
    VALUES (${workspaceId}, ${userId}, ${key}, ${index}, decode(${base64}, 'base64'))
    ON CONFLICT ("workspaceId", "userId", key, index) DO UPDATE SET bytes = excluded.bytes`;
}

async function readPart(db: Database, { workspaceId, userId, key }: Upload, index: number): Promise<Buffer> {
  const [part] = await db.$queryRaw<{ base64: string }[]>`
    SELECT encode(bytes, 'base64') AS base64 FROM "ProjectFilePart"
    WHERE "workspaceId" = ${workspaceId} AND "userId" = ${userId} AND key = ${key} AND index = ${index}`;
  if (!part) throw invalid("upload", `Part ${index} has not arrived. Send it, and try again.`);
  return Buffer.from(part.base64, "base64");
}

/** Windows's tools may have saved it as UTF-16, whose first character tells. Bytes of any other encoding are refused. */
function decoderFor([first, second]: Buffer): TextDecoder {
  const littleEndian = first === 0xff || second === 0;
  const bigEndian = first === 0xfe || first === 0;
  return new TextDecoder(littleEndian ? "utf-16le" : bigEndian ? "utf-16be" : "utf-8", { fatal: true });
}

function asJson(step: () => void): void {
  try {
    step();
  } catch (error) {
    if (error instanceof Error && "syscall" in error) throw error;
    throw invalid(
      "history",
      "This is not an exported project: the file is cut short, or is not JSON in UTF-8 or UTF-16.",
    );
  }
}

/**
 * Gives `use` the file's value, in which each revision's `documents` is a function that reads them. They wait in
 * temporary files, so that memory holds one revision at a time.
 */
export async function withUploadedFile<Result>(
  db: Database,
  upload: Upload,
  parts: number,
  use: (file: unknown) => Promise<Result>,
): Promise<Result> {
  wholeNumber("parts", parts, 1, MOST_PARTS);
  const folder = mkdtempSync(join(tmpdir(), "meantime-import-"));
  try {
    let file: unknown;
    let setAside = 0;
    // With a separator, it takes the line break at the file's end.
    const parser = new JSONParser({ paths: ["$", ...DOCUMENTS], separator: "" });
    parser.onValue = ({ value, parent }): void => {
      if (!parent) {
        if (file !== undefined) throw new SyntaxError("The file holds a second value.");
        file = value;
        return;
      }
      const path = join(folder, String(setAside++));
      writeFileSync(path, JSON.stringify(value));
      Reflect.set(parent, "documents", (): unknown => JSON.parse(readFileSync(path, "utf8")));
    };
    const decoder = decoderFor(await readPart(db, upload, 0));
    for (let index = 0; index < parts; index++) {
      const bytes = await readPart(db, upload, index);
      asJson(() => parser.write(decoder.decode(bytes, { stream: index < parts - 1 })));
    }
    asJson(() => parser.end());
    return await use(file);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
