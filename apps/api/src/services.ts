import type { Logger } from "pino";
import { createLog } from "./common/log";
import { OperatorError, type Settings } from "./common/settings";
import type { Services } from "./core/services";
import { startJobs } from "./core/worker";
import { Bus } from "./database/bus";
import { openDatabase } from "./database/client";
import { migrate } from "./database/migrate";
import type { Queue } from "./jobs/queue";
import { subjects } from "./modules";

export interface Running {
  services: Services;
  stop(): Promise<void>;
}

async function openQueue(databaseUrl: string, schema: string, { REDIS_URL }: Settings, log: Logger): Promise<Queue> {
  if (!REDIS_URL) return (await import("./jobs/postgres-queue")).PostgresQueue.open(databaseUrl, log);
  const { BullQueue } = await import("./jobs/bull-queue");
  return new BullQueue(REDIS_URL, `meantime:${new URL(databaseUrl).pathname.slice(1)}:${schema}`, log);
}

/** Migrates the database and connects to it. With `jobs`, this process also works on the queue. */
export async function startServices(settings: Settings, { jobs }: { jobs: boolean }): Promise<Running> {
  const url = settings.DATABASE_URL;
  if (!url) throw new OperatorError("DATABASE_URL must be set.");
  const schema = await migrate(url);
  const log = createLog(settings);
  const services: Services = {
    settings,
    log,
    subjects,
    db: openDatabase(url, schema, log),
    bus: new Bus(url, log),
    queue: await openQueue(url, schema, settings, log),
    origin: settings.PUBLIC_URL ? new URL(settings.PUBLIC_URL).origin : `http://localhost:${settings.PORT}`,
  };
  await services.bus.connect();
  const stopJobs = jobs ? await startJobs(services) : undefined;
  return {
    services,
    stop: async () => {
      await stopJobs?.();
      await services.queue.close();
      await services.bus.close();
      await services.db.$disconnect();
    },
  };
}
