import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

/** The setting with which a Meantime under test may reach these servers. */
export const LOOPBACK = { MEANTIME_ALLOWED_NETWORKS: "127.0.0.1" };

interface Call {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
}

/** Answers a call itself and returns true, or lets it pass. */
type Mishap = (call: Call, response: ServerResponse) => unknown;

export function json(response: ServerResponse, status: number, body: unknown, headers = {}) {
  response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
  return true;
}

/** A server on loopback that keeps its calls. Each of `mishaps` is offered the calls until it takes one. */
export async function localServer(handle: Mishap = (_, response) => json(response, 200, {})) {
  const calls: Call[] = [];
  const mishaps: Mishap[] = [];
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    const call = { method: request.method, url: new URL(request.url, url), headers: request.headers, body };
    calls.push(call);
    if (mishaps[0]?.(call, response)) mishaps.shift();
    else handle(call, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, calls, mishaps, stop: () => server.close().closeAllConnections() };
}

/** The first of a record's fields that is unknown, is no text, or breaks its rule: a greatest length, or a form. */
export function misfit(record: object, rules: Record<string, number | RegExp>): string | undefined {
  const fits = (value: unknown, rule: number | RegExp | undefined) =>
    typeof value === "string" && (typeof rule === "number" ? value.length <= rule : rule?.test(value));
  return Object.entries(record).find(([name, value]) => !fits(value, rules[name]))?.[0];
}
