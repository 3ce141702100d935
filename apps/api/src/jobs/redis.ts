/** Connections to one Redis or to a Redis Cluster. Which it is, the server itself is asked. */
import { isIP } from "node:net";
import { Cluster, Redis, type RedisOptions } from "ioredis";
import type { Logger } from "pino";

type Client = Redis | Cluster;

const MOST_RETRY_MS = 2000;
const UNREACHABLE = "Redis cannot be reached.";

/** Redis starts each error with a code in capitals. */
const CAUSES = new Map([
  ["WRONGPASS", "Redis refuses the server's password."],
  ["NOAUTH", "Redis wants a password, and the server has none."],
  ["NOPERM", "Redis refuses the server's commands."],
  ["OOM", "Redis is out of memory."],
  ["READONLY", "Redis takes no writes, as when it is a replica."],
  ["CLUSTERDOWN", "The Redis cluster is down."],
]);

function causeOf({ message, code }: NodeJS.ErrnoException): string {
  if (/CERT|SIGNATURE/.test(code ?? "")) return "The certificate of Redis is not trusted.";
  return CAUSES.get(message.split(" ")[0]) ?? UNREACHABLE;
}

export class RedisServer {
  private readonly options: RedisOptions;
  private readonly clients: Client[] = [];
  /** The connection by which its state is known. */
  private scout: Client;
  private isCluster = false;
  private lastFailure = UNREACHABLE;
  /** Settles once Redis has first answered, and `connect` can be used. */
  readonly known: Promise<void>;
  /** Settles then too, or when the first try has failed. */
  private readonly tried: Promise<unknown>;

  constructor(
    private readonly url: string,
    private readonly log: Logger,
  ) {
    const { protocol, hostname } = new URL(url);
    // Node sends no server name unless it is told to, and hosts that share an address route by it.
    const servername = isIP(hostname.replace(/[[\]]/g, "")) ? undefined : hostname;
    this.options = {
      retryStrategy: (tries) => Math.min(100 * tries, MOST_RETRY_MS),
      ...(protocol === "rediss:" && { tls: { servername } }),
    };
    const first = this.watched(new Redis(url, this.options));
    this.scout = first;
    this.known = new Promise((ready) => first.once("ready", ready)).then(() => this.learnKind(first));
    this.tried = Promise.race([this.known, new Promise((failed) => first.once("error", failed))]);
  }

  private watched<Watched extends Client>(client: Watched): Watched {
    this.clients.push(client);
    client.on("error", (error: Error) => {
      this.lastFailure = causeOf(error);
      this.log.warn({ cause: error.message }, "Redis failed");
    });
    return client;
  }

  private async learnKind(first: Redis): Promise<void> {
    // Some hosts forbid INFO; those are not clusters.
    this.isCluster = (await first.info("cluster").catch(() => "")).includes("cluster_enabled:1");
    if (!this.isCluster) return;
    const cluster = this.connect();
    await new Promise((ready) => cluster.once("ready", ready));
    // The node that the address names may fail while the cluster goes on.
    this.scout = cluster;
    first.disconnect();
  }

  /** A new connection, with the options that Bull asks of those that block. */
  connect(): Client {
    const options = { ...this.options, maxRetriesPerRequest: null, enableReadyCheck: false };
    if (!this.isCluster) return this.watched(new Redis(this.url, options));
    const { host, port, username, password } = (this.clients[0] as Redis).options;
    const redisOptions = { ...options, username, password };
    return this.watched(new Cluster([{ host, port }], { redisOptions, dnsLookup: (name, found) => found(null, name) }));
  }

  /** Why it cannot be used at all; null while it is connected. */
  async whyAway(): Promise<string | null> {
    await this.tried;
    return this.scout.status === "ready" ? null : this.lastFailure;
  }

  /** Tries a write under `key`, which also shows a full Redis or a replica. */
  async problem(key: string): Promise<string | null> {
    const away = await this.whyAway();
    if (away) return away;
    await this.known;
    return this.scout.set(key, "1", "EX", 60).then(() => null, causeOf);
  }

  disconnect(): void {
    for (const client of this.clients) client.disconnect();
  }
}
