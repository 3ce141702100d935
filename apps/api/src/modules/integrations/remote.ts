import { setTimeout as sleep } from "node:timers/promises";
import type { ConnectorMapper } from "@meantime/formats";
import { isObject, type JsonObject } from "@meantime/model";
import { storable } from "../../common/refusal";
import type { Settings } from "../../common/settings";
import { NoReply, type Reply, retryAfter, send } from "./outgoing";

export interface Credentials {
  apiKey?: string | null;
  user?: string | null;
  password?: string | null;
}

export type Collection = "assets" | "orders";

/** An asset-management system. */
export interface Remote {
  mapper: ConnectorMapper;
  /**
   * The records changed since a time, page by page and in the order of their keys. Ordered by the time of change,
   * a record that changes meanwhile would shift the later pages, and another would be skipped for good.
   */
  pages(collection: Collection, since: Date | null): AsyncGenerator<JsonObject[]>;
  /** A record's key, for a message. */
  keyOf(record: JsonObject): string;
  /** The id of what was written back with this reference, if it is there. */
  find(reference: string): Promise<string | undefined>;
  /** Posts once. Undefined if the system says that it has had this request before. */
  create(body: JsonObject, transaction: string): Promise<string | undefined>;
  /** How long a request that got no reply may still be at work there. */
  settlingMs: number;
}

/** The other system answered, but not as hoped. */
export class RemoteError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly waitMs = 0,
  ) {
    super(message);
  }
}

const PASSING = [408, 429, 500, 502, 503, 504];
const TRIES = 4;
const LONGEST_WAIT_MS = 30_000;

function jsonIn({ headers, text }: Reply): JsonObject | undefined {
  try {
    const body: unknown = /json/i.test(headers["content-type"] ?? "") ? JSON.parse(text) : undefined;
    return isObject(body) ? body : undefined;
  } catch {
    return undefined;
  }
}

/** Requests to one configured address, with its credentials. */
export class HttpConnection {
  constructor(
    private readonly settings: Pick<Settings, "environment">,
    private readonly root: string,
    private readonly headers: Record<string, string>,
    /** Blanked in whatever the other system says, since some quote the request. */
    private readonly secrets: string[],
    private readonly explain: (body: JsonObject) => unknown,
    private readonly signal?: AbortSignal,
  ) {}

  /** Spaces as %20, since OData takes no plus for one. */
  static query(parameters: Record<string, string | number | undefined>): string {
    return `?${Object.entries(parameters)
      .flatMap(([name, value]) => (value === undefined || value === "" ? [] : [`${name}=${encodeURIComponent(value)}`]))
      .join("&")}`;
  }

  /** Only the query of a link is used: credentials never go to a host that a reply names. */
  static queryOf(link: string): string {
    return new URL(link, "https://link.invalid").search;
  }

  request(path: string, headers: Record<string, string> = {}, body?: JsonObject): Promise<Reply> {
    const sent = {
      accept: "application/json",
      ...(body && { "content-type": "application/json" }),
      ...this.headers,
      ...headers,
    };
    const outgoing = { method: body ? "POST" : "GET", headers: sent, body: body && JSON.stringify(body) } as const;
    return send(this.settings, new URL(this.root + path), {
      ...outgoing,
      timeoutMs: 60_000,
      mostBytes: 50e6,
      signal: this.signal,
    });
  }

  /** The JSON of a successful reply. */
  bodyOf(reply: Reply): JsonObject {
    const { status } = reply;
    const body = jsonIn(reply);
    if (body && status < 300) return body;
    const said = body && this.explain(body);
    const quoted =
      typeof said === "string"
        ? ` ${storable(this.secrets.reduce((text, secret) => text.replaceAll(secret, "[hidden]"), said).slice(0, 300))}`
        : "";
    const causes: [boolean, string][] = [
      [status < 300, "The reply is not JSON, and may be a sign-in page. Check the address and the credentials."],
      [status < 400, "The address redirects, and redirects are not followed. Give the final address."],
      [status === 401 || status === 403, `The credentials were refused (${status}).${quoted}`],
    ];
    throw new RemoteError(
      causes.find(([holds]) => holds)?.[1] ?? `The system answered ${status}.${quoted}`,
      status,
      retryAfter(reply),
    );
  }

  /** Backs off and asks again while the system is busy or away. */
  async get(path: string): Promise<JsonObject> {
    for (let tries = 1; ; tries++) {
      try {
        return this.bodyOf(await this.request(path));
      } catch (error) {
        const passing =
          error instanceof RemoteError ? PASSING.includes(error.status) : error instanceof NoReply && !error.blocked;
        const waitMs = Math.max(125 * 2 ** tries, error instanceof RemoteError ? error.waitMs : 0);
        if (!passing || tries === TRIES || waitMs > LONGEST_WAIT_MS) throw error;
        await sleep(waitMs, undefined, { signal: this.signal });
      }
    }
  }
}

/** Guards a walk through pages against a system that ignores the paging. */
export function pageGuard(): (records: JsonObject[]) => void {
  let last = "";
  return (records) => {
    const page = JSON.stringify(records);
    if (page === last)
      throw new RemoteError("The system sent the same page twice, so its paging cannot be followed.", 200);
    last = page;
  };
}
