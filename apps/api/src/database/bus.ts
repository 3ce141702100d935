import { EventEmitter, on } from "node:events";
import pg from "pg";
import type { Logger } from "pino";
import type { Transaction } from "./client";
import { connectionStringOf } from "./connection";

const CHANNEL = "meantime";
const RECONNECT_MS = 500;

/** A hint that something changed. It is empty after a lost connection, when anything may have. */
export interface Message {
  kind?: string;
  id?: string;
}

/** Inside a transaction, the message leaves when that commits, and not otherwise. */
export async function publish(db: Transaction, topic: string, message: Message = {}): Promise<void> {
  await db.$executeRaw`SELECT pg_notify(${CHANNEL}, ${JSON.stringify({ topic, message })})`;
}

/** Hears what any process publishes, through Postgres's LISTEN. */
export class Bus {
  private readonly emitter = new EventEmitter().setMaxListeners(0);
  private client: pg.Client | undefined;
  private retry: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(
    private readonly url: string,
    private readonly log: Logger,
  ) {}

  async connect(): Promise<void> {
    const client = new pg.Client({ connectionString: connectionStringOf(this.url), keepAlive: true });
    this.client = client;
    client.on("error", (error) => this.log.warn({ cause: error.message }, "lost the database's notifications"));
    client.on("notification", ({ payload }) => {
      const { topic, message } = JSON.parse(payload ?? "{}") as { topic: string; message: Message };
      this.emitter.emit(topic, message);
    });
    await client.connect();
    await client.query(`LISTEN ${CHANNEL}`);
    client.once("end", () => this.reconnect());
    for (const topic of this.emitter.eventNames()) if (topic !== "error") this.emitter.emit(topic, {});
  }

  private reconnect(): void {
    if (this.closed) return;
    this.retry = setTimeout(() => this.connect().catch(() => this.reconnect()), RECONNECT_MS);
  }

  /** Returns the function that stops listening. */
  listen(topic: string, listener: (message: Message) => void): () => void {
    this.emitter.on(topic, listener);
    return () => this.emitter.off(topic, listener);
  }

  /** Collects from the moment of the call, and throws when the signal aborts. */
  stream(topic: string, signal: AbortSignal): AsyncIterable<Message> {
    // A client may leave while its subscription is still being checked, which is no fault of ours.
    const events = signal.aborted ? [] : on(this.emitter, topic, { signal });
    return (async function* (): AsyncGenerator<Message> {
      for await (const [message] of events) yield message as Message;
    })();
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.retry);
    await this.client?.end();
  }
}
