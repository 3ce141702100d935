import { setTimeout as sleep } from "node:timers/promises";
import Bull from "bull";
import type { Logger } from "pino";
import type { Consumer, JobOptions, Queue } from "./queue";
import { RedisServer } from "./redis";

const CLOSE_TIMEOUT_MS = 2000;

/** Jobs through Bull and Redis. */
export class BullQueue implements Queue {
  private readonly queues = new Map<string, Bull.Queue<{ id: string }>>();
  private readonly inHand = new Set<Promise<void>>();
  private closing = false;

  private readonly redis: RedisServer;
  private readonly prefix: string;

  /** `installation` keeps apart those that share one Redis. */
  constructor(
    url: string,
    installation: string,
    private readonly log: Logger,
  ) {
    this.redis = new RedisServer(url, log);
    // The braces are a hash tag. Bull's scripts use several keys at once, which a cluster allows only within one slot.
    this.prefix = `{${installation}}`;
  }

  private named(name: string): Bull.Queue<{ id: string }> {
    const known = this.queues.get(name);
    if (known) return known;
    const queue = new Bull<{ id: string }>(name, {
      prefix: this.prefix,
      createClient: () => this.redis.connect(),
      settings: { lockDuration: 10_000, stalledInterval: 5000, guardInterval: 1000 },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    queue.on("error", (error) => this.log.warn({ cause: error.message }, "Redis failed"));
    this.queues.set(name, queue);
    return queue;
  }

  async add(name: string, id: string, { key = id, priority = 1, delayMs }: JobOptions = {}): Promise<void> {
    // While Redis is away, jobs would pile up in memory; the sweep adds them again when it is back.
    const away = await this.redis.whyAway();
    if (away) throw new Error(away);
    await this.redis.known;
    await this.named(name).add({ id }, { jobId: `job-${key}`, priority, delay: delayMs });
  }

  async consume({ name, concurrency, handle }: Consumer): Promise<void> {
    const working = this.redis.known.then(async () => {
      if (this.closing) return;
      await this.named(name).process(concurrency, async (job) => {
        const done = handle(job.data.id);
        this.inHand.add(done);
        await done.finally(() => this.inHand.delete(done));
      });
    });
    // This promise lasts as long as the queue.
    working.catch((err: unknown) => {
      if (!this.closing) this.log.error({ err, queue: name }, "the queue stopped");
    });
  }

  problem(): Promise<string | null> {
    return this.redis.problem(`${this.prefix}:health`);
  }

  async close(): Promise<void> {
    this.closing = true;
    const closed = Promise.allSettled([...this.queues.values()].map((queue) => queue.close()));
    await Promise.all(this.inHand);
    // Bull waits for ever for a Redis that is gone.
    await Promise.race([closed, sleep(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
    this.redis.disconnect();
  }
}
