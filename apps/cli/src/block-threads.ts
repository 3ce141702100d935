// A pool library would leave this thread idle while its own start and compile, which is a fifth of a run of seconds.
import { parentPort, Worker } from "node:worker_threads";
import { type Mistake, StudyError } from "@meantime/model";
import { type BlockRunner, createBlockRunner, type SimulationJob } from "@meantime/solver";

/** In memory that all the threads share: how many blocks have been taken, how many are wanted, and a ring of their indices. */
const NEXT = 0;
const END = 1;
const RING = 2;
/** More than are ever under way at once. */
const RING_LENGTH = 4096;

interface Shared {
  job: SimulationJob;
  tables: BlockRunner["tables"];
  counters: Int32Array;
}

/** Mistakes are sent as data, since an error loses its class on the way between threads. */
type Computed = [index: number, block: Float64Array | Mistake[]];

/** Takes the next wanted block and computes it, if there is one. */
function takeBlock(counters: Int32Array, run: BlockRunner): Computed | undefined {
  for (let turn = Atomics.load(counters, NEXT); turn < Atomics.load(counters, END); turn++) {
    if (Atomics.compareExchange(counters, NEXT, turn, turn + 1) !== turn) continue;
    const index = Atomics.load(counters, RING + (turn % RING_LENGTH));
    try {
      return [index, run(index)];
    } catch (error) {
      if (error instanceof StudyError) return [index, error.mistakes];
      throw error;
    }
  }
  return undefined;
}

/** The whole life of a helping thread. */
export function helpWithBlocks(): void {
  parentPort?.once("message", ({ job, tables, counters }: Shared) => {
    for (const run = createBlockRunner(job, tables); ; ) {
      const end = Atomics.load(counters, END);
      const computed = takeBlock(counters, run);
      if (computed) parentPort?.postMessage(computed);
      else Atomics.wait(counters, END, end);
    }
  });
}

/** Computes one job's blocks on this thread and on helpers. Each takes the next block as soon as it is free. */
export class BlockThreads {
  private readonly counters = new Int32Array(new SharedArrayBuffer(4 * (RING + RING_LENGTH)));
  private readonly waiting = new Map<number, { resolve(block: Float64Array): void; reject(error: unknown): void }>();
  private readonly helpers: Worker[];
  private runner?: BlockRunner;
  private turn?: NodeJS.Immediate;

  /** The helpers start at once, so that they are ready when the job is. */
  constructor(threads: number) {
    this.helpers = Array.from({ length: threads - 1 }, () =>
      new Worker(new URL("./block-thread.js", import.meta.url))
        .on("message", (computed: Computed) => this.deliver(computed))
        .on("error", (error) => this.fail(error)),
    );
  }

  /** Blocks must be of one job. */
  run(job: SimulationJob, index: number): Promise<Float64Array> {
    if (!this.runner) {
      this.runner = createBlockRunner(job);
      const shared: Shared = { job, tables: this.runner.tables, counters: this.counters };
      for (const helper of this.helpers) helper.postMessage(shared);
    }
    Atomics.store(this.counters, RING + (Atomics.load(this.counters, END) % RING_LENGTH), index);
    Atomics.add(this.counters, END, 1);
    Atomics.notify(this.counters, END);
    this.takeTurn();
    return new Promise((resolve, reject) => this.waiting.set(index, { resolve, reject }));
  }

  async stop(): Promise<void> {
    Atomics.store(this.counters, END, 0);
    await Promise.all(this.helpers.map((helper) => helper.terminate()));
  }

  /** One block at a time, so that the helpers' are merged in between. */
  private takeTurn(): void {
    this.turn ??= setImmediate(() => {
      this.turn = undefined;
      try {
        const computed = this.runner && takeBlock(this.counters, this.runner);
        if (!computed) return;
        this.deliver(computed);
        this.takeTurn();
      } catch (error) {
        this.fail(error);
      }
    });
  }

  private deliver([index, block]: Computed): void {
    const waiter = this.waiting.get(index);
    this.waiting.delete(index);
    if (Array.isArray(block)) waiter?.reject(new StudyError(block));
    else waiter?.resolve(block);
  }

  private fail(error: unknown): void {
    for (const { reject } of this.waiting.values()) reject(error);
  }
}
