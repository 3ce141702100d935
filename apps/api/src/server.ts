import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { type Logger, pino } from "pino";
import { OperatorError, type Settings } from "./common/settings";
import type { Services } from "./core/services";
import { startJobs } from "./core/worker";
import { Bus } from "./database/bus";
import { openDatabase } from "./database/client";
import { migrate } from "./database/migrate";
import { createApp } from "./http/app";
import type { Queue } from "./jobs/queue";
import { subjects } from "./modules";

/** How long requests in hand may take once the server is told to stop. */
const GRACE_MS = 10_000;

export interface Running {
  services: Services;
  stop(): Promise<void>;
}

/** JSON lines on standard error. Only an error's own words are kept, since its other properties may hold secrets. */
function createLog({ LOG_LEVEL }: Settings): Logger {
  const err = (error: Error): object => ({
    type: error?.name,
    message: error?.message ?? String(error),
    stack: error?.stack,
  });
  const formatters = { level: (level: string): object => ({ level }) };
  return pino(
    { level: LOG_LEVEL, timestamp: pino.stdTimeFunctions.isoTime, serializers: { err }, formatters },
    process.stderr,
  );
}

async function openQueue(databaseUrl: string, { REDIS_URL }: Settings, log: Logger): Promise<Queue> {
  if (!REDIS_URL) return (await import("./jobs/postgres-queue")).PostgresQueue.open(databaseUrl, log);
  const { BullQueue } = await import("./jobs/bull-queue");
  return new BullQueue(REDIS_URL, `meantime:${new URL(databaseUrl).pathname.slice(1)}`, log);
}

/** Migrates the database and connects to it. With `jobs`, this process also works on the queue. */
export async function startServices(settings: Settings, { jobs }: { jobs: boolean }): Promise<Running> {
  const url = settings.DATABASE_URL;
  if (!url) throw new OperatorError("DATABASE_URL must be set.");
  await migrate(url);
  const log = createLog(settings);
  const services: Services = {
    settings,
    log,
    subjects,
    db: openDatabase(url, log),
    bus: new Bus(url, log),
    queue: await openQueue(url, settings, log),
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

async function listen({ PORT, MEANTIME_HOST }: Settings): Promise<Server> {
  const server = createServer().listen(PORT, MEANTIME_HOST);
  await once(server, "listening").catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === "EADDRINUSE" ? "it is in use. Choose another with --port or PORT" : error.message;
    throw new OperatorError(`Cannot listen on port ${PORT}: ${cause}.`);
  });
  // A client that reuses an idle connection just as the server drops it loses its request.
  server.keepAliveTimeout = 75_000;
  return server;
}

/** The API and the pages. Until it is ready, every request gets 503. */
export async function startServer(settings: Settings, options: { jobs: boolean }): Promise<Running & { port: number }> {
  const server = await listen(settings);
  server.on("request", (_, response) => response.writeHead(503, { "Retry-After": "1" }).end("Meantime is starting.\n"));
  const { port } = server.address() as AddressInfo;
  const running = await startServices({ ...settings, PORT: port }, options).catch((error: unknown) => {
    server.close();
    throw error;
  });
  const app = await createApp(running.services);
  const streams = new Set<{ destroy(): void }>();
  server.removeAllListeners("request").on("request", (request, response) => {
    if (request.url?.startsWith("/graphql/stream")) streams.add(response.once("close", () => streams.delete(response)));
    app(request, response);
  });
  return {
    port,
    services: running.services,
    stop: async () => {
      const closed = once(server.close(), "close");
      // Cut rather than completed, so that clients subscribe again when the server is back.
      for (const stream of streams) stream.destroy();
      const idle = setInterval(() => server.closeIdleConnections(), 50);
      const grace = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await closed;
      clearInterval(idle);
      clearTimeout(grace);
      await running.stop();
    },
  };
}
