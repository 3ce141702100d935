import { Logger as GraphileLogger, makeWorkerUtils, type Runner, run, type WorkerUtils } from "graphile-worker";
import pg from "pg";
import type { Logger } from "pino";
import { fromNow } from "../core/secrets";
import { lockSchema, withConnection } from "../database/migrate";
import type { Consumer, JobOptions, Queue } from "./queue";

/** Jobs through graphile-worker, for installations without Redis. */
export class PostgresQueue implements Queue {
  private readonly runners: Runner[] = [];

  private constructor(
    private readonly pgPool: pg.Pool,
    private readonly logger: GraphileLogger,
    private readonly utils: WorkerUtils,
  ) {}

  static async open(url: string, log: Logger): Promise<PostgresQueue> {
    const lost = (error: Error): void => log.warn({ cause: error.message }, "the queue lost a database connection");
    // Each consumer keeps one connection for listening.
    const pgPool = new pg.Pool({ connectionString: url, max: 20 });
    pgPool.on("error", lost).on("connect", (client) => client.on("error", lost));
    const logger = new GraphileLogger(() => (level, message) => log[level === "error" ? "warn" : "debug"](message));
    const utils = await withConnection(url, async (client) => {
      await lockSchema(client);
      return makeWorkerUtils({ pgPool, logger });
    });
    return new PostgresQueue(pgPool, logger, utils);
  }

  async add(name: string, id: string, { key = id, priority = 1, delayMs }: JobOptions = {}): Promise<void> {
    const runAt = delayMs ? fromNow(delayMs) : undefined;
    // Unlike deduplication, this mode also frees a key that a killed worker has left locked.
    await this.utils.addJob(name, { id }, { jobKey: `${name}:${key}`, jobKeyMode: "preserve_run_at", priority, runAt });
  }

  async consume({ name, concurrency, handle }: Consumer): Promise<void> {
    const runner = await run({
      pgPool: this.pgPool,
      logger: this.logger,
      concurrency,
      noHandleSignals: true,
      pollInterval: 1000,
      parsedCronItems: [],
      taskList: { [name]: (job) => handle((job as { id: string }).id) },
    });
    runner.promise.catch((error: Error) => this.logger.error(`The queue stopped: ${error.message}`));
    this.runners.push(runner);
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.runners.map((runner) => runner.stop()));
    await this.utils.release();
    await this.pgPool.end();
  }
}
