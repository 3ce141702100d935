import { json, localServer, misfit } from "./local-server";

export const MAXIMO_KEY = "maximo-test-key-5f1c";

/** The site's own names for Maximo's statuses. */
const INTERNAL = { STORNO: "CAN", FERTIG: "COMP" };

/** What a work order takes: the most characters of a text, or a date. The first two lengths are IBM's published ones. */
const ATTRIBUTES = {
  externalrefid: 10,
  description: 100,
  siteid: 8,
  assetnum: 25,
  worktype: 5,
  description_longdescription: 32_000,
  targcompdate: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[+-]\d\d:\d\d$/,
};

function holds(record, condition: string) {
  const [, name, operator, literal] = /^(\w+)(>=|=)(".*"|true|false)$/.exec(condition);
  const wanted = JSON.parse(literal);
  return operator === ">=" ? Date.parse(record[name]) >= Date.parse(wanted) : (record[name] ?? false) === wanted;
}

/** Maximo's REST API, with the habits that trip clients up. `elsewhere` is the host that its links name. */
export async function startMaximo({
  maxPageSize = 1000,
  elsewhere = undefined as string | undefined,
  siteAttributes = {},
} = {}) {
  const attributes = { ...ATTRIBUTES, ...siteAttributes };
  const state = { assets: [], orders: [], transactions: new Set(), losesReplies: 0 };
  const refuse = (response, status: number, reasonCode: string, text: string) =>
    json(response, status, { Error: { reasonCode, message: `${reasonCode} - ${text}`, statusCode: String(status) } });

  function list(records, { url, headers }, response) {
    const get = (name: string) => url.searchParams.get(name);
    const size = Number(get("oslc.pageSize") ?? maxPageSize);
    if (size > maxPageSize) return refuse(response, 400, "BMXAA0000E", "The page size is above the maximum.");
    const order = get("oslc.orderBy")?.split(",") ?? [];
    if (order.some((key) => !/^[+-]/.test(key))) return refuse(response, 400, "BMXAA0000E", "The order has no sign.");
    const [, searched, literal] = /^(\w+)="([^"]*)"$/.exec(get("oslc.where")) ?? [];
    if (literal?.length > attributes[searched]) return refuse(response, 400, "BMXAA0000E", "The value is too long.");
    const internal = get("domaininternalwhere")?.slice("status=".length).split(",");
    const sortKey = (record) => order.map((key) => record[key.slice(1)]).join("\0");
    // The query runs anew for each page, and has no order of its own.
    const found = records
      .filter((record) => (get("oslc.where")?.split(" and ") ?? []).every((condition) => holds(record, condition)))
      .filter(({ status }) => internal?.includes(INTERNAL[status] ?? status) ?? true)
      .toSorted((a, b) => (order.length > 0 ? sortKey(a).localeCompare(sortKey(b)) : Math.random() - 0.5));
    const page = Number(get("pageno") ?? 1);
    const selected =
      get("oslc.select")
        ?.replace(/\{.*?\}/g, "")
        .split(",") ?? [];
    const prefix = get("lean") === "1" ? "" : "spi:";
    const member = found.slice((page - 1) * size, page * size).map((record) => ({
      href: "unused",
      ...Object.fromEntries(
        selected.filter((name) => record[name] != null).map((name) => [prefix + name, record[name]]),
      ),
    }));
    const next = new URLSearchParams(url.searchParams);
    next.set("pageno", String(page + 1));
    const root = elsewhere ?? headers["x-public-uri"] ?? `${url.origin}/maximo/oslc`;
    const nextPage =
      page * size < found.length ? { href: `${root}/os/${url.pathname.split("/").at(-1)}?${next}` } : undefined;
    return json(response, 200, { member, responseInfo: { pagenum: page, nextPage } });
  }

  function create({ headers, body }, response) {
    const order = JSON.parse(body);
    if (state.transactions.has(headers.transactionid))
      return refuse(response, 409, "BMXAA0000E", "A repeated transaction.");
    if (!state.assets.some(({ siteid }) => siteid === order.siteid))
      return refuse(response, 400, "BMXAA4153E", `${order.siteid} is not a valid site.`);
    const wrong = misfit(order, attributes);
    if (wrong) return refuse(response, 400, "BMXAA0000E", `The value of ${wrong} is too long, or of the wrong type.`);
    if (headers.transactionid) state.transactions.add(headers.transactionid);
    const now = new Date().toISOString();
    const made = {
      ...order,
      wonum: String(9000 + state.orders.length),
      status: "WAPPR",
      reportdate: now,
      changedate: now,
    };
    state.orders.push(made);
    if (state.losesReplies-- > 0) return response.destroy();
    return json(
      response,
      201,
      Object.fromEntries((headers.properties?.split(",") ?? []).map((name) => [name, made[name]])),
    );
  }

  const server = await localServer((call, response) => {
    const records = { "/maximo/api/os/mxapiasset": state.assets, "/maximo/api/os/mxapiwodetail": state.orders }[
      call.url.pathname
    ];
    if (!records || call.headers.apikey !== MAXIMO_KEY)
      return response.writeHead(200, { "content-type": "text/html" }).end("<html>Sign in</html>");
    return call.method === "POST" ? create(call, response) : list(records, call, response);
  });
  return Object.assign(state, server, {
    url: `${server.url}/maximo`,
    writtenBack: () => state.orders.filter((order) => order.externalrefid),
  });
}

/** A finished corrective order of three hours. */
export function maximoFailure(wonum: string, assetnum: string, at: number, more: object = {}) {
  const iso = (time: number) => new Date(time).toISOString().replace(/\.\d+Z/, "+00:00");
  const dates = {
    reportdate: iso(at),
    actstart: iso(at),
    actfinish: iso(at + 3 * 3_600_000),
    changedate: iso(at + 3 * 3_600_000),
  };
  return {
    wonum,
    assetnum,
    siteid: "NORTH",
    worktype: "CM",
    status: "CLOSE",
    description: "Pump stopped",
    ...dates,
    ...more,
  };
}
