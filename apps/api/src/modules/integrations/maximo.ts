import {
  CONNECTOR_DEFAULTS,
  type ConnectorSettings,
  fieldsIn,
  maximoMapper,
  objectsIn,
  REFERENCE_LENGTHS,
} from "@meantime/formats";
import { getAt, type JsonObject } from "@meantime/model";
import type { Settings } from "../../common/settings";
import { type Collection, type Credentials, HttpConnection, pageGuard, type Remote, RemoteError } from "./remote";

const USUAL_FIELD = CONNECTOR_DEFAULTS.maximo.referenceField;
const OBJECTS = {
  assets: { path: "/os/mxapiasset", key: "assetnum", always: ["status", "statusdate"] },
  orders: { path: "/os/mxapiwodetail", key: "wonum", always: ["status", "istask", "failurereport{failurecode,type}"] },
};

/** `url` is the application's root, such as https://host/maximo. */
export function maximo(
  server: Pick<Settings, "environment">,
  url: string,
  { apiKey }: Credentials,
  given: ConnectorSettings,
  signal?: AbortSignal,
): Remote {
  const root = `${url.replace(/(\/(api|oslc))?\/?$/, "")}/api`;
  const connection = new HttpConnection(
    server,
    root,
    { apikey: apiKey ?? "", "x-public-uri": root },
    [apiKey ?? ""],
    (body) => getAt(body, "/Error/message"),
    signal,
  );
  const settings = { ...given, statuses: { ...given.statuses } };

  const membersOf = (body: JsonObject): JsonObject[] => {
    if (!Array.isArray(body.member))
      throw new RemoteError("The reply has no list of members, so this may not be Maximo's address.", 200);
    return objectsIn(body.member);
  };
  const ordersWhere = async (where: string, select: string, more: Record<string, string> = {}): Promise<JsonObject[]> =>
    membersOf(
      await connection.get(
        OBJECTS.orders.path +
          HttpConnection.query({ lean: 1, "oslc.select": select, "oslc.where": where, "oslc.pageSize": 1, ...more }),
      ),
    );

  async function orderWith(field: string, reference: string): Promise<string | undefined> {
    const [found] = await ordersWhere(`${field}="${reference}"`, `wonum,siteid,${field}`);
    if (found && found[field] !== reference)
      throw new RemoteError(`Maximo cannot search by ${field}, so a duplicate could not be ruled out.`, 400);
    return found && `${found.siteid}/${found.wonum}`;
  }

  /** Sites rename their statuses, so Maximo is asked which of its own each new name stands for. */
  async function learnStatuses(orders: JsonObject[]): Promise<void> {
    for (const status of new Set(orders.map((order) => String(order.status)))) {
      if (Object.hasOwn(settings.statuses, status) || /["%]/.test(status)) continue;
      const means = async (internal: string): Promise<boolean> =>
        (await ordersWhere(`status="${status}"`, "status", { domaininternalwhere: `status=${internal}` })).length > 0;
      const meaning = (await means("CAN")) ? "cancelled" : (await means("COMP,CLOSE")) ? "done" : "open";
      settings.statuses = { ...settings.statuses, [status]: meaning };
    }
  }

  /** A site may cap the page size below ours. */
  async function firstPage(collection: Collection, since: Date | null, size: number): Promise<JsonObject> {
    const { path, key, always } = OBJECTS[collection];
    const mapped = fieldsIn(collection === "assets" ? settings.assetFields : settings.orderFields);
    const where = [
      collection === "orders" && "istask=false",
      settings.scope && `siteid="${settings.scope}"`,
      since && `changedate>="${since.toISOString().slice(0, 19)}+00:00"`,
    ];
    const query = {
      lean: 1,
      "oslc.select": [...new Set([key, "siteid", "changedate", ...always, ...mapped])].join(),
      "oslc.where": where.filter(Boolean).join(" and "),
      "oslc.orderBy": `+${key},+siteid`,
      "oslc.pageSize": size,
    };
    return connection.get(path + HttpConnection.query(query)).catch((error: unknown) => {
      if (size > 1 && error instanceof RemoteError && error.status === 400 && /page ?size/i.test(error.message))
        return firstPage(collection, since, size >> 1);
      throw error;
    });
  }

  return {
    mapper: maximoMapper(settings),
    // Maximo itself refuses a repeated transaction id for five minutes.
    settlingMs: 0,
    keyOf: (record) => `${record.siteid}/${record.wonum ?? record.assetnum}`,
    async *pages(collection, since) {
      const guard = pageGuard();
      for (let body = await firstPage(collection, since, settings.pageSize); ; ) {
        const members = membersOf(body);
        guard(members);
        if (collection === "orders") await learnStatuses(members);
        yield members;
        const next = getAt(body, "/responseInfo/nextPage/href");
        if (typeof next !== "string") return;
        body = await connection.get(OBJECTS[collection].path + HttpConnection.queryOf(next));
      }
    },
    async find(reference) {
      const short = reference.slice(0, REFERENCE_LENGTHS.maximo);
      const found = await orderWith(settings.referenceField, short);
      if (found || (short === reference && settings.referenceField === USUAL_FIELD)) return found;
      // An earlier attempt may have used the usual field, and release 0.1.0 sent 20 characters. A site has kept them if it
      // widened that field, and may otherwise refuse even to search for so many.
      for (const earlier of new Set([short, reference])) {
        const there = await orderWith(USUAL_FIELD, earlier).catch((error: unknown) => {
          if (earlier === short || !(error instanceof RemoteError) || error.status !== 400) throw error;
          return undefined;
        });
        if (there) return there;
      }
      return undefined;
    },
    async create(body, transaction) {
      const reply = await connection.request(
        `${OBJECTS.orders.path}?lean=1`,
        { transactionid: transaction, properties: "wonum,siteid" },
        body,
      );
      if (reply.status === 409) return undefined;
      const { wonum, siteid } = connection.bodyOf(reply);
      return wonum === undefined ? undefined : `${siteid ?? body.siteid}/${wonum}`;
    },
  };
}
