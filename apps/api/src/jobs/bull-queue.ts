import { setTimeout as sleep } from "node:timers/promises";
import Bull from "bull";
import type { Logger } from "pino";
import type { Consumer, JobOptions, Queue } from "./queue";

const CLOSE_TIMEOUT_MS = 2000;

/** Jobs through Bull and Redis. */
export class BullQueue implements Queue {
  private readonly queues = new Map<string, Bull.Queue<{ id: string }>>();
  private readonly inHand = new Set<Promise<void>>();
  private closing = false;

  constructor(
    private readonly url: string,
    /** Keeps apart installations that share one Redis. */
    private readonly prefix: string,
    private readonly log: Logger,
  ) {}

  private named(name: string): Bull.Queue<{ id: string }> {
    const known = this.queues.get(name);
    if (known) return known;
    const queue = new Bull<{ id: string }>(name, this.url, {
      prefix: this.prefix,
      redis: { maxRetriesPerRequest: null, ...(this.url.startsWith("rediss:") ? { tls: {} } : {}) },
      settings: { lockDuration: 10_000, stalledInterval: 5000, guardInterval: 1000 },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    queue.on("error", (error) => this.log.warn({ cause: error.message, queue: name }, "Redis failed"));
    this.queues.set(name, queue);
    return queue;
  }

  async add(name: string, id: string, { key = id, priority = 1, delayMs }: JobOptions = {}): Promise<void> {
    const queue = this.named(name);
    // While Redis is away, jobs would pile up in memory; the sweep adds them again when it is back.
    if (queue.client.status === "reconnecting") throw new Error("Redis cannot be reached.");
    await queue.add({ id }, { jobId: `job-${key}`, priority, delay: delayMs });
  }

  async consume({ name, concurrency, handle }: Consumer): Promise<void> {
    const working = this.named(name).process(concurrency, async (job) => {
      const done = handle(job.data.id);
      this.inHand.add(done);
      await done.finally(() => this.inHand.delete(done));
    });
    // This promise lasts as long as the queue.
    working.catch((err: unknown) => {
      if (!this.closing) this.log.error({ err, queue: name }, "the queue stopped");
    });
  }

  async close(): Promise<void> {
    this.closing = true;
    const closed = Promise.allSettled([...this.queues.values()].map((queue) => queue.close()));
    await Promise.all(this.inHand);
    // Bull waits for ever for a Redis that is gone.
    await Promise.race([closed, sleep(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
    for (const queue of this.queues.values()) for (const client of queue.clients) client.disconnect();
  }
}
