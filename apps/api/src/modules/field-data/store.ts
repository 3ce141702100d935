import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { AssetRecord, WorkOrderRecord } from "@meantime/formats";
import { storable } from "../../common/refusal";
import { inWorkspace } from "../../core/change";
import type { Actor, Change, Services } from "../../core/services";
import { queueDriftChecks } from "./drift";

export type Outcome = "CREATED" | "UPDATED" | "UNCHANGED";
export type Counts = Record<Lowercase<Outcome>, number>;

export function tally(counts: Counts, outcomes: readonly Outcome[]): Counts {
  for (const outcome of outcomes) counts[outcome.toLowerCase() as keyof Counts]++;
  return counts;
}

type Columns = Record<string, "text" | "float8" | "timestamptz" | '"WorkKind"' | '"WorkStatus"'>;

const ASSET: Columns = {
  name: "text",
  assetClass: "text",
  parent: "text",
  location: "text",
  installedAt: "timestamptz",
  retiredAt: "timestamptz",
};
const ORDER: Columns = {
  asset: "text",
  kind: '"WorkKind"',
  status: '"WorkStatus"',
  description: "text",
  component: "text",
  mode: "text",
  occurredAt: "timestamptz",
  reportedAt: "timestamptz",
  startedAt: "timestamptz",
  finishedAt: "timestamptz",
  repairHours: "float8",
  downtimeHours: "float8",
  cost: "float8",
};
const MAX_TEXT = 2000;

const kept = (text: string): string =>
  text.length <= MAX_TEXT && !/[^ -~]/.test(text) ? text : storable(text.slice(0, MAX_TEXT));

/** One statement for a whole batch. A row that would not change is left alone, so it stays out of the feed. */
function upsertSql(table: string, columns: Columns, value: (column: string) => string): string {
  const names = Object.keys(columns).map((name) => `"${name}"`);
  const read = Object.values(columns).map((type, at) =>
    type === "timestamptz" ? `to_timestamp((r->>${at + 2})::float8 / 1000)` : `(r->>${at + 2})::${type}`,
  );
  return `WITH written AS (INSERT INTO "${table}" AS old (id, "externalId", ${names}, "workspaceId", "sourceId", version)
    SELECT r->>0, r->>1, ${read}, $2, $3, $4 FROM jsonb_array_elements($1::text::jsonb) r
    ON CONFLICT ("workspaceId", "externalId") DO UPDATE
    SET (${names}, "sourceId", version) = (${names.map(value)}, $3, $4)
    WHERE (${names.map((name) => `old.${name}`)}) IS DISTINCT FROM (${names.map(value)})
    RETURNING id, "externalId")
    SELECT coalesce(json_agg(json_build_array(id, "externalId")), '[]')::text AS rows FROM written`;
}

const replacing = (column: string): string => `excluded.${column}`;
const SQL = {
  orders: upsertSql("WorkOrder", ORDER, replacing),
  replace: upsertSql("Asset", ASSET, replacing),
  merge: upsertSql("Asset", ASSET, (column) => `coalesce(excluded.${column}, old.${column})`),
  fill: upsertSql("Asset", ASSET, (column) => `coalesce(old.${column}, excluded.${column})`),
};

/** Writes assets and work orders by their external ids, inside one change. */
export class FieldStore {
  private readonly idStem =
    `${Date.now().toString(16).padStart(12, "0").replace(/^.{8}/, "$&-")}${randomUUID().slice(13, 28)}`;
  private made = 0;
  private readonly named = new Set<string>();
  /** Whether any row has changed. */
  changed = false;

  constructor(
    readonly change: Change,
    readonly version: number,
    private readonly sourceId: string | null,
  ) {}

  /** Of rows with one id, the last counts. Ids that rise keep two indexes cheap to extend. */
  private async upsert(sql: string, columns: Columns, records: readonly { externalId: string }[]): Promise<Outcome[]> {
    const keys = Object.keys(columns);
    const cell = (value: unknown): unknown => (typeof value === "string" ? kept(value) : value);
    const rows = [...new Map(records.map((record) => [kept(record.externalId), record]))].map(
      ([externalId, record]) => [
        this.idStem + (this.made++).toString(16).padStart(8, "0"),
        externalId,
        ...keys.map((key) => cell(Reflect.get(record, key))),
      ],
    );
    if (rows.length === 0) return [];
    const { tx, workspaceId } = this.change;
    const [reply] = await tx.$queryRawUnsafe<{ rows: string }[]>(
      sql,
      JSON.stringify(rows),
      workspaceId,
      this.sourceId,
      this.version,
    );
    const written: [id: string, externalId: string][] = JSON.parse(reply.rows);
    this.changed ||= written.length > 0;
    const fresh = new Set(rows.map(([id]) => id));
    const outcomes = new Map(
      written.map(([id, externalId]): [string, Outcome] => [externalId, fresh.has(id) ? "CREATED" : "UPDATED"]),
    );
    return records.map(({ externalId }) => outcomes.get(kept(externalId)) ?? "UNCHANGED");
  }

  /** With `merge`, what a record leaves out stays as it was: a file or a system may know only some of an asset. */
  putAssets(assets: readonly AssetRecord[], mode: "replace" | "merge"): Promise<Outcome[]> {
    return this.upsert(SQL[mode], ASSET, assets);
  }

  async markAsReadBy(connectorId: string, assets: readonly AssetRecord[]): Promise<void> {
    const externalId = { in: assets.map((asset) => kept(asset.externalId)) };
    const where = {
      workspaceId: this.change.workspaceId,
      externalId,
      OR: [{ connectorId: null }, { connectorId: { not: connectorId } }],
    };
    await this.change.tx.asset.updateMany({ where, data: { connectorId } });
  }

  /** An asset that the register lacks is added. */
  async putOrders(orders: readonly WorkOrderRecord[]): Promise<Outcome[]> {
    const assets = orders.flatMap(({ asset, assetName, assetClass }) => {
      const key = `${asset}\n${assetName === undefined}${assetClass === undefined}`;
      if (this.named.has(key)) return [];
      this.named.add(key);
      return [{ externalId: asset, name: assetName, assetClass }];
    });
    const told = ({ name, assetClass }: AssetRecord): number =>
      (assetClass === undefined ? 0 : 2) + (name === undefined ? 0 : 1);
    await this.upsert(
      SQL.fill,
      ASSET,
      assets.sort((a, b) => told(a) - told(b)),
    );
    const rows = orders.map((order) => ({
      ...order,
      kind: order.kind.toUpperCase(),
      status: order.status.toUpperCase(),
      occurredAt: order.reportedAt ?? order.startedAt ?? order.finishedAt,
    }));
    return this.upsert(SQL.orders, ORDER, rows);
  }
}

class Busy extends Error {}

/** One transaction on a workspace's field data. Writers take turns, and wait without holding a connection. */
export async function withFieldStore<Result>(
  services: Services,
  actor: Actor,
  workspaceId: string,
  sourceId: string | null,
  work: (store: FieldStore) => Promise<Result>,
): Promise<Result> {
  const attempt = async (change: Change): Promise<Result> => {
    const { tx } = change;
    const [{ free }] = await tx.$queryRaw<
      { free: boolean }[]
    >`SELECT pg_try_advisory_xact_lock(hashtextextended(${workspaceId}, 1)) AS free`;
    if (!free) throw new Busy();
    const version = ((await tx.fieldDataVersion.findUnique({ where: { workspaceId } }))?.version ?? 0) + 1;
    const store = new FieldStore(change, version, sourceId);
    const result = await work(store);
    if (store.changed) {
      await tx.fieldDataVersion.upsert({
        where: { workspaceId },
        create: { workspaceId, version },
        update: { version },
      });
      change.afterCommit(() => queueDriftChecks(services));
    }
    return result;
  };
  for (let pause = 20; ; pause = Math.min(1000, 2 * pause)) {
    try {
      return await inWorkspace(services, actor, workspaceId, attempt, { long: true });
    } catch (error) {
      if (!(error instanceof Busy)) throw error;
    }
    await sleep(pause);
  }
}
