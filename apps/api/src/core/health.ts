/** The state of each part that the server stands on, found by trying it. */
import { randomUUID } from "node:crypto";
import { statfs } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { fromNow, MINUTE_MS } from "../common/secrets";
import { publish } from "../database/bus";
import { DISK_FULL, outageBehind, UNREACHABLE } from "../database/outage";
import { lockedSecrets } from "./locked-secrets";
import type { Services } from "./services";

const PATIENCE_MS = 5000;
/** Two of Postgres's log segments: with less it may stop at any moment. */
const LEAST_FREE_BYTES = 32 * 1024 * 1024;

interface Part {
  /** Returns the cause of its trouble, or null. */
  check(services: Services): Promise<string | null>;
  /** The cause if the check fails or hangs, and its error says no more. */
  otherwise: string;
  /** What users notice. */
  effect?: string;
  /** Without it the server is not ready. The others are no reason to take it out of service. */
  vital?: true;
  /** How long a good answer is believed, where asking costs something. */
  goodForMs?: number;
}

/** Only a new file shows a full disk, since a row may still fit in a page that is there. */
async function checkStorage({ db, settings: { dataFolder } }: Services): Promise<string | null> {
  const disk = dataFolder === undefined ? undefined : await statfs(dataFolder);
  if (disk && disk.bavail * disk.bsize < LEAST_FREE_BYTES) return DISK_FULL;
  const name = `probe_${randomUUID().replaceAll("-", "")}`;
  await db.$executeRawUnsafe(
    `DO $$ BEGIN CREATE TABLE ${name} AS SELECT generate_series(1, 5000); DROP TABLE ${name}; END $$`,
  );
  return null;
}

/** A pooler in transaction mode takes LISTEN without complaint, and delivers nothing. */
async function checkNotifications({ db, bus }: Services): Promise<null> {
  const topic = `health:${randomUUID()}`;
  const messages = bus.stream(topic, AbortSignal.timeout(PATIENCE_MS))[Symbol.asyncIterator]();
  await Promise.all([messages.next(), publish(db, topic)]);
  return null;
}

async function checkWorkers({ db }: Services): Promise<string | null> {
  const minuteAgo = fromNow(-MINUTE_MS);
  if (!(await db.run.findFirst({ where: { status: "QUEUED", createdAt: { lt: minuteAgo } }, select: { id: true } })))
    return null;
  const busy = await db.run.findFirst({
    where: { OR: [{ status: "RUNNING" }, { finishedAt: { gt: minuteAgo } }] },
    select: { id: true },
  });
  return busy ? null : "No worker has taken a run for a minute.";
}

const PARTS = {
  database: {
    check: ({ db }) => db.$queryRaw`SELECT 1`.then(() => null),
    otherwise: UNREACHABLE,
    effect: "Nothing can be read or saved.",
    vital: true,
  },
  storage: {
    check: checkStorage,
    otherwise: "The database takes no writes.",
    effect: "Saves may fail.",
    vital: true,
    goodForMs: 10_000,
  },
  queue: {
    check: ({ queue }) => queue.problem(),
    otherwise: "The queue does not answer.",
    effect: "Runs and imports wait.",
    vital: true,
  },
  notifications: {
    check: checkNotifications,
    otherwise: "The database's notifications do not arrive.",
    effect: "Pages do not update by themselves.",
    goodForMs: 30_000,
  },
  workers: { check: checkWorkers, otherwise: UNREACHABLE, effect: "Runs wait.", goodForMs: 10_000 },
  secrets: { check: lockedSecrets, otherwise: UNREACHABLE, goodForMs: 30_000 },
} satisfies Record<string, Part>;

interface Health {
  ready: boolean;
  /** For each part, "ok" or the cause of its trouble. */
  parts: Record<string, string>;
  /** Each cause once, with what users notice of it. */
  problems: string[];
}

/** Returns the function that checks. Callers who ask together share one check, and each change of state is logged once. */
function watchHealth(services: Services): () => Promise<Health> {
  const known = new Map<string, { cause: string | null; at: number }>();
  let underWay: Promise<Health> | undefined;

  async function stateOf(name: string, { check, otherwise, goodForMs = 0 }: Part): Promise<string | null> {
    const before = known.get(name);
    if (before?.cause === null && Date.now() - before.at < goodForMs) return null;
    const answer = check(services).catch((error: unknown) => outageBehind(error) ?? otherwise);
    const cause = await Promise.race([answer, sleep(PATIENCE_MS, otherwise, { ref: false })]);
    known.set(name, { cause, at: Date.now() });
    if (cause && cause !== before?.cause)
      services.log.warn({ part: name, cause }, "a part of the server is in trouble");
    if (!cause && before?.cause) services.log.info({ part: name }, "a part of the server works again");
    return cause;
  }

  async function checkAll(): Promise<Health> {
    const checks = Object.entries<Part>(PARTS).map(async ([name, part]) => ({
      ...part,
      name,
      cause: await stateOf(name, part),
    }));
    const states = await Promise.all(checks);
    const troubled = states.filter(
      ({ cause }, index) => cause && states.findIndex((each) => each.cause === cause) === index,
    );
    return {
      ready: !troubled.some(({ vital }) => vital),
      parts: Object.fromEntries(states.map(({ name, cause }) => [name, cause ?? "ok"])),
      problems: troubled.map(({ cause, effect }) => [cause, effect].filter(Boolean).join(" ")),
    };
  }

  return () => {
    underWay ??= checkAll().finally(() => {
      underWay = undefined;
    });
    return underWay;
  };
}

const watchers = new WeakMap<Services, () => Promise<Health>>();

export function healthOf(services: Services): Promise<Health> {
  const check = watchers.get(services) ?? watchHealth(services);
  watchers.set(services, check);
  return check();
}
