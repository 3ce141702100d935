import { setTimeout as sleep } from "node:timers/promises";
import { Logger as GraphileLogger, makeWorkerUtils, type Runner, run, type WorkerUtils } from "graphile-worker";
import pg from "pg";
import type { Logger } from "pino";
import { fromNow } from "../common/secrets";
import { poolSettings, schemaNamedIn } from "../database/connection";
import { lockSchema, withConnection } from "../database/migrate";
import type { Consumer, JobOptions, Queue } from "./queue";

/** Jobs through graphile-worker, for installations without Redis. */
export class PostgresQueue implements Queue {
  private readonly runners = new Set<Runner>();
  private closing = false;

  private constructor(
    private readonly pgPool: pg.Pool,
    private readonly schema: string,
    private readonly logger: GraphileLogger,
    private readonly utils: WorkerUtils,
  ) {}

  static async open(url: string, log: Logger): Promise<PostgresQueue> {
    const lost = (error: Error): void => log.warn({ cause: error.message }, "the queue lost a database connection");
    // Each consumer keeps one connection for listening.
    const pgPool = new pg.Pool(poolSettings(url, 20));
    pgPool.on("error", lost).on("connect", (client) => client.on("error", lost));
    const logger = new GraphileLogger(() => (level, message) => log[level === "error" ? "warn" : "debug"](message));
    // Installations that share a database, each in its schema, must not take each other's jobs.
    const named = schemaNamedIn(url) ?? "public";
    const schema = named === "public" ? "graphile_worker" : `${named}_jobs`;
    const utils = await withConnection(url, async (client) => {
      await lockSchema(client);
      return makeWorkerUtils({ pgPool, logger, schema });
    });
    return new PostgresQueue(pgPool, schema, logger, utils);
  }

  async add(name: string, id: string, { key = id, priority = 1, delayMs }: JobOptions = {}): Promise<void> {
    const runAt = delayMs ? fromNow(delayMs) : undefined;
    // Unlike deduplication, this mode also frees a key that a killed worker has left locked.
    await this.utils.addJob(name, { id }, { jobKey: `${name}:${key}`, jobKeyMode: "preserve_run_at", priority, runAt });
  }

  async consume(consumer: Consumer): Promise<void> {
    const { name, concurrency, handle } = consumer;
    const runner = await run({
      pgPool: this.pgPool,
      schema: this.schema,
      logger: this.logger,
      concurrency,
      noHandleSignals: true,
      pollInterval: 1000,
      parsedCronItems: [],
      taskList: { [name]: (job) => handle((job as { id: string }).id) },
      // Only when it batches does it retry finishing a job while the database is away.
      preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
    });
    this.runners.add(runner);
    if (this.closing) await runner.stop();
    void this.replaceWhenEnded(runner, consumer);
  }

  /** A runner gives up when the database stays away for long. */
  private async replaceWhenEnded(runner: Runner, consumer: Consumer): Promise<void> {
    const report = (error: Error): void => this.logger.error(`The queue stopped: ${error.message}`);
    await runner.promise.catch(report);
    this.runners.delete(runner);
    while (!this.closing) {
      await sleep(1000, undefined, { ref: false });
      if (!this.closing && (await this.consume(consumer).then(() => true, report))) return;
    }
  }

  /** It works whenever the database does. */
  async problem(): Promise<null> {
    return null;
  }

  async close(): Promise<void> {
    this.closing = true;
    await Promise.allSettled([...this.runners].map((runner) => runner.stop()));
    await this.utils.release();
    await this.pgPool.end();
  }
}
