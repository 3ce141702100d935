import {
  type AssetRecord,
  obstacles,
  TABLE_LIMITS,
  TableReading,
  type TableReport,
  tableKind,
  type WorkOrderRecord,
} from "@meantime/formats";
import { describeMistake, StudyError } from "@meantime/model";
import { invalid, Refusal, storable, wholeNumber } from "../../common/refusal";
import { DAY_MS, fromNow, MINUTE_MS } from "../../common/secrets";
import type { Change, Services } from "../../core/services";
import type { Database, Row } from "../../database/client";
import { asActor } from "../../graphql/context";
import { type Counts, type FieldStore, type Outcome, tally, withFieldStore } from "./store";

export const IMPORT_JOB = "import";
const BATCH = 1000;
const MAX_PARTS = 1000;
const MAX_ATTEMPTS = 3;
const HEARTBEAT_MS = 1000;
const LOST_MS = MINUTE_MS;

type TableImport = Row<"TableImport">;

async function uploading({ tx }: Change, id: string): Promise<TableImport> {
  const found = await tx.tableImport.findUniqueOrThrow({ where: { id } });
  if (found.status !== "UPLOADING") throw new Refusal("WRONG_STATE", "The import has already been started.");
  return found;
}

export async function uploadPart(change: Change, id: string, index: number, base64: string): Promise<TableImport> {
  const found = await uploading(change, id);
  wholeNumber("index", index, 0, MAX_PARTS - 1);
  if (base64.length % 4 !== 0 || /[^A-Za-z0-9+/=]|=[^=]|===/.test(base64))
    throw invalid("base64", "This is not base64.");
  const [{ size }] = await change.tx.$queryRaw<{ size: number }[]>`
    SELECT coalesce(sum(octet_length(bytes)), 0)::float8 AS size FROM "ImportPart" WHERE "importId" = ${id} AND index <> ${index}`;
  if (size + Buffer.byteLength(base64, "base64") > TABLE_LIMITS.bytes)
    throw invalid("base64", `The file is larger than the limit of ${TABLE_LIMITS.bytes / 1e6} MB.`);
  await change.tx.$executeRaw`
    INSERT INTO "ImportPart" ("importId", index, bytes) VALUES (${id}, ${index}, decode(${base64}, 'base64'))
    ON CONFLICT ("importId", index) DO UPDATE SET bytes = excluded.bytes`;
  return found;
}

export async function startImport(change: Change, id: string, parts: number): Promise<TableImport> {
  const { fileName } = await uploading(change, id);
  const present = await change.tx.importPart.findMany({ where: { importId: id }, select: { index: true } });
  if (parts < 1 || present.length !== parts || present.some(({ index }) => index >= parts))
    throw invalid("parts", `The file should have ${parts} parts, numbered from 0, but ${present.length} have come.`);
  change.audit({ action: "import.started", subjectId: id, summary: `Started to import ${fileName}` });
  change.afterCommit(() => change.services.queue.add(IMPORT_JOB, id));
  return change.tx.tableImport.update({ where: { id }, data: { status: "QUEUED", seenAt: new Date() } });
}

async function fileOf(db: Database, importId: string): Promise<Uint8Array> {
  const sizes = await db.$queryRaw<{ index: number; size: number }[]>`
    SELECT index, octet_length(bytes) AS size FROM "ImportPart" WHERE "importId" = ${importId} ORDER BY index`;
  const file = Buffer.alloc(sizes.reduce((total, { size }) => total + size, 0));
  let at = 0;
  for (const { index, size } of sizes) {
    const [{ text }] = await db.$queryRaw<{ text: string }[]>`
      SELECT encode(bytes, 'base64') AS text FROM "ImportPart" WHERE "importId" = ${importId} AND index = ${index}`;
    file.write(text, at, "base64");
    at += size;
  }
  return file;
}

class Rejected extends Error {
  constructor(
    message: string,
    readonly report: TableReport,
  ) {
    super(message);
  }
}

/** Reads the next batch while the database writes the last. Once the import is lost, it reads on only to report. */
async function pour<T>(
  reading: TableReading<T>,
  put: (batch: T[]) => Promise<Outcome[]>,
  skipBadRows: boolean,
  onProgress: (share: number) => void,
): Promise<Counts> {
  const counts = { created: 0, updated: 0, unchanged: 0 };
  let writing: Promise<unknown> = Promise.resolve();
  let batch: T[] = [];
  const flush = async (): Promise<void> => {
    await writing;
    const { bad, questions } = reading.report();
    if (questions.length === 0 && (bad === 0 || skipBadRows))
      writing = put(batch).then((outcomes) => tally(counts, outcomes));
    // A failure is awaited at the next flush.
    writing.catch(() => {});
    batch = [];
  };
  for (const { record, progress } of reading.records()) {
    if (batch.push(record) % 200 === 0) await new Promise(setImmediate);
    if (batch.length < BATCH) continue;
    onProgress(progress);
    await flush();
  }
  await flush();
  await writing;
  return counts;
}

async function importInto(
  store: FieldStore,
  job: TableImport,
  file: Uint8Array,
  onProgress: (share: number) => void,
): Promise<void> {
  const { id, kind, fileName, skipBadRows } = job;
  const { change } = store;
  // Another worker may have taken it for lost, and finished it first.
  if ((await change.tx.tableImport.findUniqueOrThrow({ where: { id } })).status !== "RUNNING") return;
  const reading = new TableReading<AssetRecord | WorkOrderRecord>(
    file,
    tableKind(kind === "ASSETS" ? "assets" : "work-orders"),
    JSON.parse(job.settings),
  );
  const put = (batch: AssetRecord[]): Promise<Outcome[]> =>
    kind === "ASSETS" ? store.putAssets(batch, "merge") : store.putOrders(batch as WorkOrderRecord[]);
  const counts = await pour(reading, put, skipBadRows, onProgress);
  const report = reading.report();
  const [first] = obstacles(report, skipBadRows);
  if (first) throw new Rejected(`Nothing was imported. ${describeMistake(first)}`, report);
  await change.tx.tableImport.update({
    where: { id },
    data: { ...counts, status: "SUCCEEDED", progress: 1, report: JSON.stringify(report) },
  });
  const summary = `Imported ${fileName}: ${counts.created} new, ${counts.updated} updated, ${counts.unchanged} unchanged, ${report.bad} skipped`;
  change.audit({ action: "import.finished", subjectId: id, summary, details: { ...counts, skipped: report.bad } });
}

export async function runImport(services: Services, id: string, signal: AbortSignal): Promise<void> {
  const { db } = services;
  const [job] = await db.tableImport.updateManyAndReturn({
    where: { id, status: "QUEUED" },
    data: { status: "RUNNING", seenAt: new Date(), attempts: { increment: 1 } },
  });
  if (!job) return;
  const update = (data: Partial<TableImport>): Promise<unknown> =>
    db.tableImport.updateMany({ where: { id, status: "RUNNING" }, data });
  let progress = 0;
  const heartbeat = setInterval(() => update({ progress, seenAt: new Date() }).catch(() => {}), HEARTBEAT_MS);
  try {
    const file = await fileOf(db, id);
    const author = await db.user.findUniqueOrThrow({ where: { id: job.authorId } });
    await withFieldStore(services, asActor(author), job.workspaceId, id, (store) =>
      importInto(store, job, file, (share) => {
        signal.throwIfAborted();
        progress = share;
      }),
    );
    // Without statistics, the first queries on a large import are planned for an empty table.
    if (file.length > 1e6) await db.$executeRaw`ANALYZE "Asset", "WorkOrder"`;
  } catch (error) {
    const expected = error instanceof Rejected || error instanceof StudyError;
    if (!expected && !signal.aborted) services.log.error({ err: error, id }, "an import failed");
    if (expected)
      await update({
        status: "FAILED",
        failure: storable(error.message),
        report: error instanceof Rejected ? JSON.stringify(error.report) : null,
      });
    else await update({ status: "QUEUED", progress: 0, attempts: job.attempts - Number(signal.aborted) });
  } finally {
    clearInterval(heartbeat);
  }
}

export async function sweepImports({ db, queue }: Services): Promise<void> {
  await db.tableImport.updateMany({
    where: { status: "RUNNING", seenAt: { lt: fromNow(-LOST_MS) } },
    data: { status: "QUEUED", progress: 0 },
  });
  const failure = "Nothing was imported, because the server failed at it three times. Its log has the cause.";
  await db.tableImport.updateMany({
    where: { status: "QUEUED", attempts: { gte: MAX_ATTEMPTS } },
    data: { status: "FAILED", failure },
  });
  await db.tableImport.deleteMany({ where: { status: "UPLOADING", createdAt: { lt: fromNow(-DAY_MS) } } });
  await db.importPart.deleteMany({ where: { import: { status: { in: ["SUCCEEDED", "FAILED"] } } } });
  for (const { id } of await db.tableImport.findMany({ where: { status: "QUEUED" }, select: { id: true } }))
    await queue.add(IMPORT_JOB, id);
}

/** Cancels the orders that an import was the last to change. They stay in the feed, and out of every analysis. */
export async function withdrawImport(store: FieldStore, id: string): Promise<TableImport> {
  const { tx, workspaceId } = store.change;
  const { status, kind, fileName } = await tx.tableImport.findUniqueOrThrow({ where: { id } });
  if (status !== "SUCCEEDED" || kind !== "WORK_ORDERS")
    throw new Refusal("WRONG_STATE", "Only a finished import of work orders can be withdrawn.");
  const where = { workspaceId, sourceId: id, status: { not: "CANCELLED" } } as const;
  const { count } = await tx.workOrder.updateMany({ where, data: { status: "CANCELLED", version: store.version } });
  store.changed = count > 0;
  store.change.audit({
    action: "import.withdrawn",
    subjectId: id,
    summary: `Withdrew ${fileName}, cancelling ${count} work orders`,
  });
  return tx.tableImport.update({ where: { id }, data: { withdrawnAt: new Date() } });
}
