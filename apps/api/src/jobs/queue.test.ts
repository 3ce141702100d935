import { randomUUID } from "node:crypto";
import { pino } from "pino";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { createDatabase, queues, startRedis } from "../testing/infrastructure";
import { BullQueue } from "./bull-queue";
import { PostgresQueue } from "./postgres-queue";
import type { Queue } from "./queue";

const log = pino({ level: "silent" });

describe.each(queues())("the queue on %s", (kind) => {
  let place: { url: string; stop?(): Promise<void> };
  const opened: Queue[] = [];
  beforeAll(async () => {
    place = kind === "Bull" ? await startRedis() : { url: await createDatabase() };
  });
  afterEach(() => Promise.all(opened.splice(0).map((queue) => queue.close())));
  afterAll(() => place.stop?.());

  const connect = async () =>
    kind === "Bull" ? new BullQueue(place.url, "test", log) : PostgresQueue.open(place.url, log);
  const open = async () => opened[opened.push(await connect()) - 1];
  async function collect(name: string, concurrency = 1) {
    const seen: string[] = [];
    await (await open()).consume({ name, concurrency, handle: async (id) => void seen.push(id) });
    return seen;
  }

  test("keeps jobs for a later consumer: by priority, once for each key, and only under their own name", async () => {
    const [name, producer] = [`job-${randomUUID()}`, await connect()];
    await producer.add(name, "last", { priority: 9 });
    await producer.add(name, "second", { priority: 2 });
    await producer.add(name, "second", { priority: 2 });
    await producer.add(`other-${name}`, "elsewhere");
    await producer.add(name, "first");
    await producer.close();
    const seen = await collect(name);
    await expect.poll(() => seen).toEqual(["first", "second", "last"]);
    await (await open()).add(name, "first");
    await expect.poll(() => seen.length).toBe(4);
  });

  test("gives each job to one of several consumers", async () => {
    const name = `job-${randomUUID()}`;
    const [one, two, producer] = [await collect(name, 2), await collect(name, 2), await open()];
    const ids = Array.from({ length: 30 }, (_, n) => `id-${n}`).sort();
    await Promise.all(ids.map((id) => producer.add(name, id)));
    await expect.poll(() => [...one, ...two].sort()).toEqual(ids);
  });

  test("holds a delayed job back", async () => {
    const name = `job-${randomUUID()}`;
    const [seen, producer, start] = [await collect(name), await open(), Date.now()];
    await producer.add(name, "later", { delayMs: 700 });
    await expect.poll(() => seen).toEqual(["later"]);
    expect(Date.now() - start).toBeGreaterThanOrEqual(700);
  });

  test("keeps to its concurrency, and finishes the jobs in hand before it closes", async () => {
    const [name, queue] = [`job-${randomUUID()}`, await connect()];
    const releases: (() => void)[] = [];
    for (const id of ["a", "b", "c"]) await queue.add(name, id);
    await queue.consume({ name, concurrency: 2, handle: () => new Promise((release) => releases.push(release)) });
    await expect.poll(() => releases.length).toBe(2);
    const closing = queue.close().then(() => "closed");
    expect(await Promise.race([closing, new Promise((resolve) => setTimeout(resolve, 300, "waiting"))])).toBe(
      "waiting",
    );
    for (const release of releases) release();
    await closing;
    const rest = await collect(name);
    await expect.poll(() => rest).toEqual(["c"]);
  });
});
