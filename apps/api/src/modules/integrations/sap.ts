import { CONNECTOR_DEFAULTS, type ConnectorSettings, objectsIn, sapMapper } from "@meantime/formats";
import { getAt, type JsonObject } from "@meantime/model";
import { MINUTE_MS } from "../../common/secrets";
import type { Settings } from "../../common/settings";
import type { Reply } from "./outgoing";
import { type Credentials, HttpConnection, pageGuard, type Remote, RemoteError } from "./remote";

const NOTIFICATIONS = "/API_MAINTNOTIFICATION/MaintenanceNotification";
const SETS = {
  // Equipment has a record for each period of its life; the current one ends in 9999.
  assets: {
    path: "/API_EQUIPMENT/Equipment",
    $orderby: "Equipment",
    filter: "ValidityEndDate eq datetime'9999-12-31T00:00:00'",
    $expand: undefined,
  },
  orders: { path: NOTIFICATIONS, $orderby: "MaintenanceNotification", filter: undefined, $expand: "to_Item" },
};

/** `url` is the system's root, such as https://host:44300. */
export function sap(
  server: Pick<Settings, "environment">,
  url: string,
  { user, password }: Credentials,
  settings: ConnectorSettings,
  signal?: AbortSignal,
): Remote {
  const root = `${url.replace(/(\/sap\/opu\/odata\/sap)?\/?$/, "")}/sap/opu/odata/sap`;
  const basic = Buffer.from(`${user}:${password}`).toString("base64");
  const connection = new HttpConnection(
    server,
    root,
    { authorization: `Basic ${basic}` },
    [basic, password ?? ""],
    (body) => getAt(body, "/error/message/value"),
    signal,
  );
  const query = (parameters: Parameters<typeof HttpConnection.query>[0]): string =>
    HttpConnection.query({ ...parameters, "sap-client": settings.scope });

  const resultsOf = (body: JsonObject): JsonObject[] => {
    const results = getAt(body, "/d/results");
    if (!Array.isArray(results))
      throw new RemoteError("The reply has no results, so this may not be SAP's address.", 200);
    return objectsIn(results);
  };

  /** A write needs a token, and the cookies that came with it. */
  async function post(body: JsonObject): Promise<Reply> {
    const fetched = await connection.request(`/API_MAINTNOTIFICATION/${query({})}`, { "x-csrf-token": "Fetch" });
    if (fetched.status >= 300) connection.bodyOf(fetched);
    const cookie = (fetched.headers["set-cookie"] ?? []).map((one) => one.split(";")[0]).join("; ");
    return connection.request(
      NOTIFICATIONS + query({}),
      { "x-csrf-token": String(fetched.headers["x-csrf-token"] ?? ""), cookie },
      body,
    );
  }

  return {
    mapper: sapMapper(settings),
    settlingMs: 10 * MINUTE_MS,
    keyOf: (record) => String(record.MaintenanceNotification ?? record.Equipment),
    async *pages(collection, since) {
      const { path, filter, ...shape } = SETS[collection];
      // Some records have no time of change, so they are read every time.
      const changed =
        since &&
        `(LastChangeDateTime ge datetimeoffset'${since.toISOString().slice(0, 19)}Z' or LastChangeDateTime eq null)`;
      const guard = pageGuard();
      let $skip = 0;
      let next: unknown;
      for (;;) {
        const own = query({
          ...shape,
          $filter: [filter, changed].filter(Boolean).join(" and "),
          $top: settings.pageSize,
          $skip,
        });
        const linked = typeof next === "string" ? HttpConnection.queryOf(next) : own;
        const body = await connection.get(
          path + linked + (settings.scope && !linked.includes("sap-client=") ? `&${query({}).slice(1)}` : ""),
        );
        const results = resultsOf(body);
        // Only an empty page is the end, as a server may send fewer than were asked for.
        if (results.length === 0 && next === undefined && getAt(body, "/d/__next") == null) return;
        guard(results);
        yield results;
        $skip += results.length;
        next = getAt(body, "/d/__next") ?? undefined;
      }
    },
    async find(reference) {
      // An earlier attempt may have used the usual field.
      for (const field of new Set([settings.referenceField, CONNECTOR_DEFAULTS.sap.referenceField])) {
        const [found] = resultsOf(
          await connection.get(NOTIFICATIONS + query({ $filter: `${field} eq '${reference}'`, $top: 1 })),
        );
        if (found && found[field] !== reference)
          throw new RemoteError(`SAP cannot search by ${field}, so a duplicate could not be ruled out.`, 400);
        if (found) return String(found.MaintenanceNotification);
      }
      return undefined;
    },
    async create(body) {
      let reply = await post(body);
      if (reply.status === 403 && /required/i.test(String(reply.headers["x-csrf-token"]))) reply = await post(body);
      return getAt(connection.bodyOf(reply), "/d/MaintenanceNotification")?.toString();
    },
  };
}
