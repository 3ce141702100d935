/** The threads that serve heavy requests. Each runs the same application, on a port of its own on loopback. */
import { once } from "node:events";
import { type IncomingMessage, request as send } from "node:http";
import { pipeline } from "node:stream/promises";
import type { Request, Response } from "express";

/** Another program on this machine could reach a thread's port, but cannot know this header's value. */
export const THREAD_KEY_HEADER = "x-meantime-thread";

const MOST_THREADS = 4;
const IDLE_MS = 5 * 60_000;
const OF_ONE_CONNECTION = ["connection", "keep-alive", "transfer-encoding", "expect"];

export interface RequestThread {
  address: Promise<{ port: number; key: string }>;
  ended: Promise<unknown>;
  stop(): Promise<void>;
}

interface Pooled extends RequestThread {
  requests: number;
  idle?: NodeJS.Timeout;
}

function without<Value>(headers: Record<string, Value>, names: string[]): Record<string, Value> {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !names.includes(name)));
}

/** Threads start when needed and end when idle. A request has one to itself while there are few. */
export class HeavyRequests {
  private readonly threads = new Set<Pooled>();

  constructor(private readonly start: () => RequestThread) {}

  private leastBusy(): Pooled {
    const [least] = [...this.threads].sort((one, other) => one.requests - other.requests);
    if (least && (least.requests === 0 || this.threads.size >= MOST_THREADS)) return least;
    const thread = { ...this.start(), requests: 0 };
    this.threads.add(thread);
    void thread.ended.then(() => this.threads.delete(thread));
    return thread;
  }

  /** `body` is the request's, already read and unpacked. */
  async serve(request: Request, body: Buffer | undefined, response: Response): Promise<void> {
    const thread = this.leastBusy();
    clearTimeout(thread.idle);
    thread.requests += 1;
    try {
      const { port, key } = await thread.address;
      const headers = {
        ...without(request.headers, [...OF_ONE_CONNECTION, "content-encoding"]),
        "content-length": body?.length ?? 0,
        [THREAD_KEY_HEADER]: key,
      };
      const sent = send({
        host: "127.0.0.1",
        port,
        method: request.method,
        path: request.originalUrl,
        headers,
        agent: false,
      });
      // After the reply has begun, its own stream reports a failure.
      const [reply] = (await once(sent.on("error", () => {}).end(body), "response")) as [IncomingMessage];
      response.removeHeader("Content-Disposition");
      await pipeline(reply, response.writeHead(reply.statusCode ?? 500, without(reply.headers, OF_ONE_CONNECTION)));
    } finally {
      thread.requests -= 1;
      if (thread.requests === 0) thread.idle = setTimeout(() => this.retire(thread), IDLE_MS).unref();
    }
  }

  private retire(thread: Pooled): Promise<void> {
    this.threads.delete(thread);
    return thread.stop();
  }

  async stop(): Promise<void> {
    await Promise.all([...this.threads].map((thread) => this.retire(thread)));
  }
}
