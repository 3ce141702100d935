import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { OperatorError, type Settings } from "./common/settings";
import { lockedSecrets } from "./core/locked-secrets";
import { createApp } from "./http/app";
import { HeavyRequests } from "./http/heavy-requests";
import { type Running, startServices } from "./services";
import { keepJobThread, startRequestThread } from "./threads";

/** How long requests in hand may take once the server is told to stop. */
const GRACE_MS = 10_000;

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

interface ServerOptions {
  /** Whether this process also works on the queue. */
  jobs: boolean;
  /** A script that calls `runServerThread`. With it, jobs and heavy requests leave the event loop that answers everyone. */
  threadScript?: URL;
}

/** The API and the pages. Until it is ready, every request gets 503. */
export async function startServer(
  given: Settings,
  { jobs, threadScript }: ServerOptions,
): Promise<Running & { port: number }> {
  const server = await listen(given);
  server.on("request", (_, response) => response.writeHead(503, { "Retry-After": "1" }).end("Meantime is starting.\n"));
  const { port } = server.address() as AddressInfo;
  const settings = { ...given, PORT: port };
  const failed = (error: unknown): never => {
    server.close();
    throw error;
  };
  const running = await startServices(settings, { jobs: jobs && !threadScript }).catch(failed);
  const { services } = running;
  const stopJobs =
    jobs && threadScript
      ? await keepJobThread(threadScript, services).catch((error: unknown) => running.stop().then(() => failed(error)))
      : undefined;
  const threads = threadScript && new HeavyRequests(() => startRequestThread(threadScript, services));
  const app = await createApp(services, threads);
  const locked = await lockedSecrets(services);
  if (locked) services.log.warn(locked);
  const streams = new Set<{ destroy(): void }>();
  server.removeAllListeners("request").on("request", (request, response) => {
    if (request.url?.startsWith("/graphql/stream")) streams.add(response.once("close", () => streams.delete(response)));
    app(request, response);
  });
  return {
    port,
    services,
    stop: async () => {
      const closed = once(server.close(), "close");
      // Cut rather than completed, so that clients subscribe again when the server is back.
      for (const stream of streams) stream.destroy();
      const idle = setInterval(() => server.closeIdleConnections(), 50);
      const grace = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await closed;
      clearInterval(idle);
      clearTimeout(grace);
      await Promise.all([threads?.stop(), stopJobs?.()]);
      await running.stop();
    },
  };
}
