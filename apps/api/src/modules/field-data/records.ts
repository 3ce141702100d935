import { type FieldAsset, type FieldOrder, FieldRecords, type FieldSelection } from "@meantime/solver";
import { canMove, moveToThread } from "../../common/heavy-work";
import type { Transaction } from "../../database/client";
import { Prisma } from "../../generated/client";

const PAGE = 20_000;
/** Fitting this many lives, or more, is work for a thread. */
export const HEAVY_RECORDS = 500;

const millis = (column: string): Prisma.Sql =>
  Prisma.raw(`round(extract(epoch FROM "${column}") * 1000)::float8 AS "${column}"`);

/** The classes that some selections need, or undefined for all. One asset's whole class shows when records were kept. */
function classesOf(assets: FieldAsset[], selections: FieldSelection[]): Set<string | null> | undefined {
  if (selections.some(({ asset, assetClass }) => (asset ?? assetClass) == null)) return undefined;
  const classOf = new Map(assets.map(({ externalId, assetClass }) => [externalId, assetClass]));
  return new Set(selections.map(({ asset, assetClass }) => (asset == null ? assetClass : classOf.get(asset)) ?? null));
}

/** The assets and work orders that these selections can reach. */
export async function loadRecords(
  db: Transaction,
  workspaceId: string,
  selections: FieldSelection[],
): Promise<FieldRecords> {
  if (canMove()) {
    const some = { where: { workspaceId }, take: HEAVY_RECORDS };
    if ((await db.workOrder.count(some)) + (await db.asset.count(some)) >= HEAVY_RECORDS) moveToThread();
  }
  const now = new Date();
  const all = await db.$queryRaw<FieldAsset[]>`
    SELECT "externalId", "assetClass", ${millis("installedAt")}, ${millis("retiredAt")}
    FROM "Asset" WHERE "workspaceId" = ${workspaceId} ORDER BY "externalId"`;
  const classes = classesOf(all, selections);
  const assets = all.filter(({ assetClass }) => classes?.has(assetClass ?? null) ?? true);
  const ofAssets = classes ? Prisma.sql`AND asset = ANY(${assets.map(({ externalId }) => externalId)})` : Prisma.empty;
  const orders: FieldOrder[] = [];
  // In pages, so that other requests get their turn.
  for (let after: string | undefined = ""; after !== undefined; ) {
    const page: (FieldOrder & { externalId: string })[] = await db.$queryRaw`
      SELECT "externalId", asset, lower(kind::text) AS kind, lower(status::text) AS status, component, mode,
        ${millis("reportedAt")}, ${millis("startedAt")}, ${millis("finishedAt")}, "repairHours", "downtimeHours"
      FROM "WorkOrder" WHERE "workspaceId" = ${workspaceId} AND "externalId" > ${after} ${ofAssets}
      ORDER BY "externalId" LIMIT ${PAGE}`;
    orders.push(...page);
    after = page[PAGE - 1]?.externalId;
  }
  const where = { workspaceId, status: { not: "CANCELLED" }, occurredAt: { lte: now } } as const;
  const { _min, _max } = await db.workOrder.aggregate({
    where,
    _min: { occurredAt: true },
    _max: { occurredAt: true },
  });
  const recorded =
    _min.occurredAt && _max.occurredAt
      ? { from: _min.occurredAt.getTime(), until: _max.occurredAt.getTime() }
      : undefined;
  return new FieldRecords(assets, orders, now.getTime(), recorded);
}

export interface Series {
  assetClass: string | null;
  mode: string | null;
  assets: number;
  failures: number;
}

const MOST_SERIES = 2000;

/** Each class and mode with its corrective orders. A null class is all assets, and a null mode every failure. */
export function seriesOf(db: Transaction, workspaceId: string): Promise<Series[]> {
  return db.$queryRaw<Series[]>`
    WITH members AS (
      SELECT "externalId", class FROM "Asset", LATERAL (SELECT "assetClass" UNION SELECT NULL) classes(class)
      WHERE "workspaceId" = ${workspaceId}
    ), sizes AS (SELECT class, count(*)::int AS assets FROM members GROUP BY class),
    failures AS (
      SELECT asset, component, mode, count(*) FROM "WorkOrder"
      WHERE "workspaceId" = ${workspaceId} AND kind = 'CORRECTIVE' AND status <> 'CANCELLED' GROUP BY 1, 2, 3
    ), counted AS (
      SELECT class, name, coalesce(sum(count), 0)::int AS failures
      FROM members LEFT JOIN failures ON asset = "externalId",
        LATERAL (SELECT component UNION SELECT mode UNION SELECT NULL) names(name)
      GROUP BY 1, 2
    )
    SELECT * FROM (
      SELECT counted.class AS "assetClass", name AS mode, assets, failures
      FROM counted JOIN sizes ON coalesce(sizes.class, '') = coalesce(counted.class, '')
      ORDER BY name IS NOT NULL, failures DESC LIMIT ${MOST_SERIES}
    ) most ORDER BY "assetClass" NULLS FIRST, mode NULLS FIRST`;
}
