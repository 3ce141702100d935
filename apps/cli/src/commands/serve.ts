import { mkdirSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { OperatorError, Refusal, readSettings, type Services, startServer, startServices } from "@meantime/api";
import { StudyError } from "@meantime/model";
import { dataFolderPath, keptSecret, writeNote } from "../embedded/data-folder";
import { startPostgres } from "../embedded/postgres";

/** After this, whatever has not stopped is left to recover at the next start. */
const STOP_LIMIT_MS = 25_000;

interface ServeFlags {
  port?: number;
  host?: string;
  data?: string;
  worker: boolean;
}

/** Gives the operator's mistakes the exit status of bad input. */
export function asBadInput(error: unknown): never {
  const theirs = error instanceof OperatorError || error instanceof Refusal;
  throw theirs ? new StudyError(error.message.split("\n").map((message) => ({ path: "", message }))) : error;
}

function checkedSettings(overrides: Record<string, string | undefined>): ReturnType<typeof readSettings> {
  try {
    return readSettings({
      ...process.env,
      ...Object.fromEntries(Object.entries(overrides).filter(([, value]) => value)),
    });
  } catch (error) {
    return asBadInput(error);
  }
}

/** Later signals are ignored: npm passes on the Ctrl-C that the terminal has already sent. */
function toldToStop(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
      process.on(signal, () => {
        setTimeout(() => process.exit(1), STOP_LIMIT_MS).unref();
        resolve();
      });
    }
  });
}

/** All state is in Postgres, so a promise that a library drops during an outage is no reason to drop every user. */
function surviveRejections({ log }: Services): void {
  process.on("unhandledRejection", (err) => log.error({ err }, "a promise was rejected unheard"));
}

/** With memory to spare, V8 lets garbage grow to several times what is live, which a large import would reach. */
function keepHeapSmall(): void {
  setFlagsFromString("--heap-growing-percent=25");
  // Optimising Prisma's query compiler takes over 100 MB, and its plans are cached anyway.
  setFlagsFromString("--liftoff-only");
}

export async function serve(flags: ServeFlags): Promise<void> {
  keepHeapSmall();
  const settings = checkedSettings({ PORT: flags.port?.toString(), MEANTIME_HOST: flags.host });
  const stopped = toldToStop();
  const folder = dataFolderPath(flags.data);
  const postgres = settings.DATABASE_URL ? undefined : await startPostgres(folder);
  try {
    // With an external database, processes on other machines must share the key, so it can only come from the settings.
    const own = postgres && {
      DATABASE_URL: postgres.url,
      dataFolder: folder,
      MEANTIME_SECRET_KEY: settings.MEANTIME_SECRET_KEY ?? keptSecret(folder, "secret.key"),
    };
    const server = await startServer(
      { ...settings, ...own },
      { jobs: flags.worker, threadScript: new URL("./server-thread.js", import.meta.url) },
    );
    surviveRejections(server.services);
    const { origin } = server.services;
    if (postgres || flags.data) {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      writeNote(folder, { origin });
    }
    const store = postgres ? `data in ${folder}` : "data in DATABASE_URL";
    process.stdout.write(
      `Meantime is ready at ${origin} (port ${server.port}, ${store}, jobs through ${settings.REDIS_URL ? "Redis" : "Postgres"}).\n`,
    );
    await stopped;
    await server.stop();
  } finally {
    await postgres?.stop();
  }
  // A client of a Redis that has gone would keep retrying.
  process.exit(0);
}

export async function work(): Promise<void> {
  keepHeapSmall();
  const stopped = toldToStop();
  const settings = checkedSettings({});
  if (!settings.DATABASE_URL)
    asBadInput(new OperatorError("A worker needs DATABASE_URL, and REDIS_URL if the server has it."));
  const worker = await startServices(settings, { jobs: true });
  surviveRejections(worker.services);
  process.stdout.write(`The worker is ready (threads: ${settings.MEANTIME_THREADS}).\n`);
  await stopped;
  await worker.stop();
  process.exit(0);
}
