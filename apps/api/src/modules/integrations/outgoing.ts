import { lookup } from "node:dns";
import { type IncomingHttpHeaders, request as plainRequest } from "node:http";
import { request as secureRequest } from "node:https";
import { isIP, type LookupFunction } from "node:net";
import { invalid } from "../../common/refusal";
import type { Settings } from "../../common/settings";
import { ALLOWED_NETWORKS, objectionTo, readNetworks } from "./addresses";

interface Outgoing {
  method?: "GET" | "POST";
  headers: Record<string, string>;
  body?: string;
  timeoutMs: number;
  /** The reply is cut here. */
  mostBytes: number;
  signal?: AbortSignal;
}

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
}

/** No reply came. Unless it was `blocked` here, the other side may have acted all the same. */
export class NoReply extends Error {
  constructor(
    message: string,
    readonly blocked = false,
  ) {
    super(message);
  }
}

export function checkedUrl(field: string, text: string): string {
  const url = text.length <= 2000 && URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw invalid(field, "Give an address that starts with https://.");
  if (url.username || url.password) throw invalid(field, "The address must not hold a user name or password.");
  return url.href;
}

/** The only way out. The address that is checked is the one that is connected to, and no redirect is followed. */
export function send(
  { environment }: Pick<Settings, "environment">,
  url: URL,
  { method = "GET", headers, body, timeoutMs, mostBytes, signal }: Outgoing,
): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const allowed = readNetworks(environment[ALLOWED_NETWORKS]);
    const objection = (address: string): string | undefined => objectionTo(address, url.protocol, allowed);
    const host = url.hostname.replace(/^\[|\]$/g, "");
    const refused = isIP(host) ? objection(host) : undefined;
    if (refused) throw new NoReply(refused, true);
    const guardedLookup: LookupFunction = (name, options, done) =>
      lookup(name, { ...options, all: true }, (error, found) => {
        const usable = found?.filter(({ address }) => !objection(address)) ?? [];
        if (error || usable.length === 0) done(error ?? new NoReply(String(objection(found[0].address)), true), "");
        else if (options.all) done(null, usable);
        else done(null, usable[0].address, usable[0].family);
      });
    const fail = (error: Error): void => {
      const { code } = error as NodeJS.ErrnoException;
      reject(
        error instanceof NoReply
          ? error
          : new NoReply(`No reply came from ${url.host}: ${code ?? "the connection failed"}.`),
      );
    };
    const sent = {
      "user-agent": "Meantime",
      ...headers,
      ...(body !== undefined && { "content-length": Buffer.byteLength(body) }),
    };
    // A connection of its own, since a pooled one would skip the look-up.
    const options = { method, headers: sent, lookup: guardedLookup, agent: false, signal };
    const request = (url.protocol === "https:" ? secureRequest : plainRequest)(url, options, (response) => {
      const chunks: Buffer[] = [];
      let size = 0;
      const finish = (): void =>
        resolve({
          status: response.statusCode ?? 0,
          headers: response.headers,
          text: Buffer.concat(chunks).toString(),
        });
      response.on("error", fail).on("end", finish);
      response.on("data", (chunk: Buffer) => {
        chunks.push(chunk);
        size += chunk.length;
        if (size <= mostBytes) return;
        finish();
        request.destroy();
      });
    });
    const timer = setTimeout(() => {
      reject(new NoReply(`No reply came from ${url.host} within ${timeoutMs / 1000} s.`));
      request.destroy();
    }, timeoutMs);
    request.on("error", fail).on("close", () => clearTimeout(timer));
    request.end(body);
  });
}

/** The wait that a reply asks for, in milliseconds. */
export function retryAfter({ headers }: Reply): number {
  const asked = headers["retry-after"] ?? "0";
  return Math.max(0, (/^\d+$/.test(asked) ? 1000 * Number(asked) : Date.parse(asked) - Date.now()) || 0);
}
