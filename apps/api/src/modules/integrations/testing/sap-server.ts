import { json, localServer, misfit } from "./local-server";

export const SAP_LOGIN = { user: "INTERFACE", password: "sap-test-password-9d2e" };
export const sapDate = (iso: string, offset = "") => `/Date(${Date.parse(iso)}${offset})/`;

const millis = (text: string | null) => (text ? Number(/-?\d+/.exec(text)[0]) : Number.NaN);

/** What a notification takes, by SAP's published service: the most characters of a text, or a date. */
const PROPERTIES = {
  NotificationText: 40,
  NotificationType: 2,
  TechnicalObject: 40,
  TechObjIsEquipOrFuncnlLoc: /^EAMS_(EQUI|FL)$/,
  MaintNotifLongTextForEdit: 1333,
  MaintNotifExtReferenceNumber: 20,
  RequiredEndDate: /^\/Date\(-?\d+\)\/$/,
};

function holds(record, condition: string) {
  if (condition.startsWith("("))
    return condition
      .slice(1, -1)
      .split(" or ")
      .some((one) => holds(record, one));
  const [, name, operator, type, literal] = /^(\w+) (eq|ge) (datetime(?:offset)?)?(?:'(.*)'|null)$/.exec(condition);
  if (!type) return record[name] === (literal ?? null);
  const wanted = Date.parse(type === "datetime" ? `${literal}Z` : literal);
  return operator === "eq" ? millis(record[name]) === wanted : millis(record[name]) >= wanted;
}

/** SAP's OData V2 services, with the habits that trip clients up. It pages by itself above `serverPage` records. */
export async function startSap({ serverPage = 1000, elsewhere = undefined as string | undefined } = {}) {
  const state = { equipment: [], notifications: [], token: 1, losesReplies: 0, expiresTokens: 0 };
  const refuse = (response, status: number, value: string, headers = {}) =>
    json(response, status, { error: { code: "TEST/001", message: { lang: "en", value } } }, headers);

  function list(records, { url }, response) {
    const get = (name: string) => url.searchParams.get(name);
    if (/\$filter=[^&]*\+/.test(url.search)) return refuse(response, 400, "A plus is no space.");
    const key = get("$orderby");
    const found = records
      .filter((record) => (get("$filter")?.split(" and ") ?? []).every((condition) => holds(record, condition)))
      .toSorted((a, b) => (key ? a[key].localeCompare(b[key]) : Math.random() - 0.5))
      .slice(Number(get("$skip")))
      .slice(0, Number(get("$top") ?? Infinity));
    const from = Number(get("$skiptoken")?.slice("opaque".length) ?? 0);
    const results = found.slice(from, from + serverPage).map((record) => ({
      ...record,
      to_Item: get("$expand") ? { results: record.to_Item ?? [] } : { __deferred: {} },
    }));
    // Its links leave the client out.
    const query = url.search.replace(/&(\$skiptoken|sap-client)=[^&]*/g, "");
    const __next =
      from + serverPage < found.length
        ? `${elsewhere ?? url.origin}${url.pathname}${query}&$skiptoken=opaque${from + serverPage}`
        : undefined;
    return json(response, 200, { d: { results, __next } });
  }

  function create({ headers, body }, response) {
    if (state.expiresTokens-- > 0) state.token++;
    if (
      headers["x-csrf-token"] !== `token-${state.token}` ||
      !headers.cookie?.includes(`sap-XSRF_TST_100=cookie-${state.token}`)
    )
      return response.writeHead(403, { "x-csrf-token": "Required" }).end("CSRF token validation failed");
    const given = JSON.parse(body);
    const wrong = misfit(given, PROPERTIES);
    if (wrong) return refuse(response, 400, `The property ${wrong} is invalid.`);
    const MaintNotifExtReferenceNumber = given.MaintNotifExtReferenceNumber.toUpperCase();
    const made = {
      ...given,
      MaintNotifExtReferenceNumber,
      MaintenanceNotification: String(20_000_000 + state.notifications.length),
      NotifProcessingPhase: "1",
      LastChangeDateTime: null,
    };
    state.notifications.push(made);
    return state.losesReplies-- > 0 ? response.destroy() : json(response, 201, { d: made });
  }

  const server = await localServer((call, response) => {
    const { url, headers, method } = call;
    const path = url.pathname.replace("/sap/opu/odata/sap", "");
    const login = `Basic ${btoa(`${SAP_LOGIN.user}:${SAP_LOGIN.password}`)}`;
    if (headers.authorization !== login || url.searchParams.get("sap-client") !== "100")
      return refuse(response, 401, `Logon failed for ${headers.authorization}`);
    if (!headers.accept?.includes("json"))
      return response.writeHead(200, { "content-type": "application/atom+xml" }).end("<feed/>");
    if (path === "/API_MAINTNOTIFICATION/" && headers["x-csrf-token"] === "Fetch")
      return json(
        response,
        200,
        {},
        {
          "x-csrf-token": `token-${state.token}`,
          "set-cookie": ["sap-usercontext=sap-client=100; path=/", `sap-XSRF_TST_100=cookie-${state.token}; path=/`],
        },
      );
    const records = {
      "/API_EQUIPMENT/Equipment": state.equipment,
      "/API_MAINTNOTIFICATION/MaintenanceNotification": state.notifications,
    }[path];
    if (!records) return refuse(response, 404, "No such resource.");
    return method === "POST" ? create(call, response) : list(records, call, response);
  });
  return Object.assign(state, server, {
    writtenBack: () => state.notifications.filter((one) => one.MaintNotifExtReferenceNumber),
  });
}
