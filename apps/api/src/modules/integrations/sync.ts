import { type AssetRecord, assetFault, RecordFault, type WorkOrderRecord, workOrderFault } from "@meantime/formats";
import type { JsonObject } from "@meantime/model";
import { storable } from "../../common/refusal";
import { fromNow, MINUTE_MS } from "../../common/secrets";
import { inWorkspace, SYSTEM } from "../../core/change";
import type { Services } from "../../core/services";
import type { Row, Where } from "../../database/client";
import { type Counts, tally, withFieldStore } from "../field-data/store";
import { causeOf, remoteOf } from "./connectors";
import { type Collection, type Remote, RemoteError } from "./remote";

export const SYNC_JOB = "sync";
const CLAIM_MS = 10 * MINUTE_MS;
/** A change may be stamped some time before it is committed. */
const OVERLAP_MS = 15 * MINUTE_MS;
const MOST_PROBLEMS = 100;

interface SyncReport {
  assets: Counts;
  orders: Counts;
  skipped: number;
  problems: { id: string; message: string }[];
  unknownWorkTypes: string[];
}

class ClaimLost extends Error {}

const due = (): Where<"Connector"> => ({
  nextSyncAt: { lte: new Date() },
  OR: [{ busyUntil: null }, { busyUntil: { lt: new Date() } }],
});

class Sync {
  readonly report: SyncReport = {
    assets: { created: 0, updated: 0, unchanged: 0 },
    orders: { created: 0, updated: 0, unchanged: 0 },
    skipped: 0,
    problems: [],
    unknownWorkTypes: [],
  };

  constructor(
    private readonly services: Services,
    public connector: Row<"Connector">,
  ) {}

  /** Writes to the connector and renews the claim, as long as this sync still holds it. */
  async note(data: Partial<Row<"Connector">> = {}): Promise<void> {
    const { id, busyUntil } = this.connector;
    const [kept] = await this.services.db.connector.updateManyAndReturn({
      where: { id, busyUntil },
      data: { busyUntil: fromNow(CLAIM_MS), ...data },
    });
    if (!kept) throw new ClaimLost();
    this.connector = kept;
  }

  private usable<T>(
    remote: Remote,
    page: JsonObject[],
    map: (record: JsonObject) => T | undefined,
    faultOf: (mapped: T) => string | undefined,
  ): T[] {
    return page.flatMap((record) => {
      try {
        const mapped = map(record);
        const fault = mapped && faultOf(mapped);
        if (fault) throw new RecordFault(fault);
        return mapped ? [mapped] : [];
      } catch (error) {
        if (!(error instanceof RecordFault)) throw error;
        if (++this.report.skipped <= MOST_PROBLEMS)
          this.report.problems.push({ id: remote.keyOf(record).slice(0, 100), message: error.message });
        return [];
      }
    });
  }

  async read(remote: Remote, collection: Collection): Promise<void> {
    const { id, workspaceId } = this.connector;
    const column = collection === "assets" ? "assetsReadUntil" : "ordersReadUntil";
    const before = this.connector[column];
    const began = Date.now();
    const { mapper } = remote;
    let latest = -Infinity;
    const stamped =
      <T>(map: (record: JsonObject) => T) =>
      (record: JsonObject): T => {
        latest = Math.max(latest, mapper.changedAt(record) ?? -Infinity);
        return map(record);
      };
    for await (const page of remote.pages(collection, before && new Date(before.getTime() - OVERLAP_MS))) {
      await this.note();
      const outcomes = await withFieldStore(this.services, SYSTEM, workspaceId, id, async (store) => {
        if (collection === "orders")
          return store.putOrders(this.usable<WorkOrderRecord>(remote, page, stamped(mapper.order), workOrderFault));
        const assets = this.usable<AssetRecord>(remote, page, stamped(mapper.asset), assetFault);
        const written = await store.putAssets(assets, "merge");
        await store.markAsReadBy(id, assets);
        return written;
      });
      tally(this.report[collection], outcomes);
    }
    this.report.unknownWorkTypes = [...mapper.unknownTypes].slice(0, MOST_PROBLEMS);
    // Less the time that the pass took, this is no later than its start by the other system's clock, whatever ours says.
    const until = Math.min(latest - (Date.now() - began), began);
    if (until > (before?.getTime() ?? -Infinity)) await this.note({ [column]: new Date(until) });
  }
}

export async function syncConnector(services: Services, id: string, signal: AbortSignal): Promise<void> {
  const [claimed] = await services.db.connector.updateManyAndReturn({
    where: { id, ...due() },
    data: { busyUntil: fromNow(CLAIM_MS) },
  });
  if (!claimed) return;
  const sync = new Sync(services, claimed);
  let failure: { message: string; waitMs: number } | undefined;
  try {
    const remote = remoteOf(services, claimed, signal);
    await sync.read(remote, "assets");
    await sync.read(remote, "orders");
  } catch (error) {
    if (error instanceof ClaimLost) return;
    if (signal.aborted) return sync.note({ busyUntil: null });
    failure = { message: storable(causeOf(services, error)), waitMs: error instanceof RemoteError ? error.waitMs : 0 };
  }
  const { connector, report } = sync;
  const failures = failure ? connector.failures + 1 : 0;
  // Each failure doubles the wait, so that a wrong password does not lock the account.
  const waitMs = Math.min(
    24 * 60 * MINUTE_MS,
    Math.max(failure?.waitMs ?? 0, failure ? 5 * MINUTE_MS * 2 ** failures : 0),
  );
  const scheduled =
    connector.syncEveryMinutes === null ? null : fromNow(Math.max(waitMs, connector.syncEveryMinutes * MINUTE_MS));
  // One that was asked for meanwhile is still to come.
  const nextSyncAt = connector.nextSyncAt?.getTime() === claimed.nextSyncAt?.getTime() ? scheduled : undefined;
  await sync.note({
    busyUntil: null,
    nextSyncAt,
    failures,
    lastSyncAt: new Date(),
    lastFailure: failure?.message ?? null,
    lastReport: JSON.stringify(report),
  });
  const [assets, orders] = [report.assets, report.orders].map(({ created, updated }) => created + updated);
  if (assets + orders === 0) return;
  await inWorkspace(services, SYSTEM, connector.workspaceId, async ({ audit }) =>
    audit({
      action: "connector.synced",
      subjectId: id,
      summary: `Took ${assets} assets and ${orders} work orders from "${connector.name}"`,
    }),
  );
}

export async function sweepConnectors({ db, queue }: Services): Promise<void> {
  for (const { id } of await db.connector.findMany({ where: due(), select: { id: true } }))
    await queue.add(SYNC_JOB, id);
}
