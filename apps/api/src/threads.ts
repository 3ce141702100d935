/** A server's own threads: one for its jobs, and some for heavy requests. Each has its own connections. */
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { OperatorError, type Settings } from "./common/settings";
import type { Services } from "./core/services";
import { createApp } from "./http/app";
import { type RequestThread, THREAD_KEY_HEADER } from "./http/heavy-requests";
import { startServices } from "./services";

const RESTART_MS = 1000;

interface Assignment {
  role: "jobs" | "requests";
  settings: Settings;
}

type Address = Awaited<RequestThread["address"]>;

/** A thread's first message. An error would lose its class on the way, so the operator's mistakes travel as text. */
interface Greeting {
  address?: Address;
  mistake?: string;
}

interface Thread {
  ready: Promise<Greeting>;
  ended: Promise<unknown>;
  stop(): Promise<void>;
}

function startThread(script: URL, { settings, log }: Services, role: Assignment["role"]): Thread {
  const worker = new Worker(script, { workerData: { role, settings } satisfies Assignment });
  worker.on("error", (err) => log.error({ err, role }, "a thread of the server failed"));
  const ended = new Promise((done) => worker.once("exit", done));
  const ready = once(worker, "message").then(([greeting]: Greeting[]) => {
    if (greeting.mistake) throw new OperatorError(greeting.mistake);
    return greeting;
  });
  const stop = async (): Promise<void> => {
    worker.postMessage("stop");
    await ended;
  };
  return { ready, ended, stop };
}

export function startRequestThread(script: URL, services: Services): RequestThread {
  const { ready, ended, stop } = startThread(script, services, "requests");
  return { address: ready.then(({ address }) => address as Address), ended, stop };
}

/** Starts it again whenever it dies. Returns the function that stops it. */
export async function keepJobThread(script: URL, services: Services): Promise<() => Promise<void>> {
  let thread = startThread(script, services, "jobs");
  await thread.ready;
  let stopping = false;
  void (async (): Promise<void> => {
    while (true) {
      await thread.ended;
      await sleep(RESTART_MS, undefined, { ref: false });
      if (stopping) return;
      thread = startThread(script, services, "jobs");
      thread.ready.catch((err: unknown) => services.log.error({ err }, "the jobs' thread does not start"));
    }
  })();
  return () => {
    stopping = true;
    return thread.stop();
  };
}

async function serveRequests(services: Services): Promise<Address> {
  const app = await createApp({ ...services, servesHeavyRequests: true });
  const key = randomUUID();
  // It may be computing for another request while one arrives.
  const server = createServer({ headersTimeout: 0, requestTimeout: 0 }, (request, response) => {
    if (request.headers[THREAD_KEY_HEADER] === key) app(request, response);
    else request.socket.destroy();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { port: (server.address() as AddressInfo).port, key };
}

/** The whole life of such a thread. Exiting ends only the thread. */
export async function runServerThread(): Promise<void> {
  if (!parentPort) throw new Error("This script runs only as a thread of the server.");
  const { role, settings } = workerData as Assignment;
  try {
    const { services, stop } = await startServices(settings, { jobs: role === "jobs" });
    process.on("unhandledRejection", (err) => services.log.error({ err }, "a promise was rejected unheard"));
    const address = role === "requests" ? await serveRequests(services) : undefined;
    parentPort.postMessage({ address } satisfies Greeting);
    await once(parentPort, "message");
    await stop();
  } catch (error) {
    if (!(error instanceof OperatorError)) throw error;
    parentPort.postMessage({ mistake: error.message } satisfies Greeting);
  }
  process.exit(0);
}
