import { invalid, wholeNumber } from "../../common/refusal";
import type { Row, Transaction } from "../../database/client";
import { builder } from "../../graphql/builder";
import { hiddenProjects } from "../../graphql/context";
import { identity } from "../../graphql/fields";
import { PING } from "./events";

const LARGEST = 2000;

type Place = [version: number, id: string];
type Cursor = [assets: Place, orders: Place, event: number];

interface Changes {
  assets: Row<"Asset">[];
  workOrders: Row<"WorkOrder">[];
  events: Row<"Event">[];
  cursor: string;
  hasMore: boolean;
}

function readCursor(text: string | null | undefined): Cursor {
  const [, ...parts] =
    /^(\d{1,9}) ([\da-f-]*) (\d{1,9}) ([\da-f-]*) (\d{1,9})$/.exec(
      text ? Buffer.from(text, "base64url").toString() : "0  0  0",
    ) ?? [];
  if (parts.length === 0) throw invalid("after", "`after` is not a cursor of this feed.");
  return [[Number(parts[0]), parts[1]], [Number(parts[2]), parts[3]], Number(parts[4])];
}

/** Versions and event numbers commit in order, so nothing can appear behind a cursor. */
async function changesAfter(
  db: Transaction,
  workspaceId: string,
  [assetsAt, ordersAt, eventAt]: Cursor,
  first: number,
): Promise<Changes> {
  const after = <Model extends "Asset" | "WorkOrder">(
    model: Model,
    [version, id]: Place,
    limit: number,
  ): Promise<Row<Model>[]> =>
    db.$queryRawUnsafe(
      `SELECT * FROM "${model}" WHERE "workspaceId" = $1 AND (version, id) > ($2, $3) ORDER BY version, id LIMIT $4`,
      workspaceId,
      version,
      id,
      limit,
    );
  const assets = await after("Asset", assetsAt, first);
  const workOrders = await after("WorkOrder", ordersAt, first - assets.length);
  const take = first - assets.length - workOrders.length;
  const events = await db.event.findMany({
    where: { workspaceId, number: { gt: eventAt }, type: { not: PING } },
    orderBy: { number: "asc" },
    take,
  });
  const place = (last: { version: number; id: string } | undefined, before: Place): Place =>
    last ? [last.version, last.id] : before;
  const cursor = [
    ...place(assets.at(-1), assetsAt),
    ...place(workOrders.at(-1), ordersAt),
    events.at(-1)?.number ?? eventAt,
  ];
  return {
    assets,
    workOrders,
    events,
    cursor: Buffer.from(cursor.join(" ")).toString("base64url"),
    hasMore: events.length === take,
  };
}

builder.objectType("Event", {
  description: "Something that happened to a run, a decision or a drift alert.",
  fields: (t) => ({
    ...identity(t),
    type: t.exposeString("type", { description: "Such as decision.approved; see `WebhookTopic`." }),
    data: t.field({ type: "JSON", description: "As a webhook gets it.", resolve: ({ data }) => JSON.parse(data) }),
  }),
});

const ChangesType = builder.objectRef<Changes>("FeedPage").implement({
  description: "What changed after a cursor. An asset or work order comes once, as it is now.",
  fields: (t) => ({
    assets: t.expose("assets", { type: ["Asset"], description: "New and changed assets." }),
    workOrders: t.expose("workOrders", { type: ["WorkOrder"], description: "New and changed work orders." }),
    events: t.expose("events", { type: ["Event"], description: "Events, oldest first." }),
    cursor: t.exposeString("cursor", { description: "Keep it, and pass it as `after`. It never expires." }),
    hasMore: t.exposeBoolean("hasMore", { description: "Whether to ask again at once." }),
  }),
});

builder.queryField("changeFeed", (t) =>
  t.field({
    type: ChangesType,
    description: "A workspace's changes, for another system to follow.",
    args: {
      workspaceId: t.arg.id({ required: true }),
      after: t.arg.string({ description: "The last cursor; without one, from the beginning." }),
      limit: t.arg.int({ description: `Entries in all: 500 by default, ${LARGEST} at most.` }),
    },
    access: { needs: "READ", on: ({ workspaceId }) => ["Workspace", workspaceId] },
    resolve: async (_, { workspaceId, after, limit }, context) => {
      const first = wholeNumber("limit", limit ?? 500, 1, LARGEST);
      const changes = await changesAfter(context.db, workspaceId, readCursor(after), first);
      const hidden = await hiddenProjects(context);
      return { ...changes, events: changes.events.filter(({ data }) => !hidden.includes(JSON.parse(data).projectId)) };
    },
  }),
);
