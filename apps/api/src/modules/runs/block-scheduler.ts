import { randomUUID } from "node:crypto";
import type { Services } from "../../core/services";
import type { Row } from "../../database/client";
import type { BlockPool } from "./block-pool";
import type { BlockRequest, BlockResults } from "./messages";
import { claimSpan, SPAN_JOB, simulationTopic } from "./spans";

/** A span is sized to take about this long: short enough to share threads fairly, long enough to hide the queue's overhead. */
const SPAN_MS = 250;
/** A long run's spans grow to a twentieth of its time so far, up to this, which spares the database. */
const LONGEST_SPAN_MS = 1000;
const MOST_OFFERS = 512;

interface Simulation {
  id: string;
  job: Uint8Array<ArrayBuffer>;
  /** For each block stored by an earlier attempt, its span. */
  stored: Map<number, string>;
  /** Blocks that nobody is working on. */
  wanted: number[];
  /** Unknown until a span has been timed. */
  spanSize?: number;
}

interface Offer extends BlockRequest {
  /** Another worker had it when we last looked. */
  taken: boolean;
}

interface Deliveries {
  deliver(results: BlockResults): void;
  /** Computing a block failed, so the run must. */
  fail(error: unknown): void;
  /** The database failed, so the run should be tried again. */
  interrupt(error: unknown): void;
}

/**
 * Finds the blocks that one run asks for: in the database, on this worker's threads, or, when there are more than those
 * can take, from any worker through the queue. It takes back what nobody picks up, so a lost job only costs time.
 */
export class BlockScheduler {
  private readonly simulations = new Map<string, Simulation>();
  private readonly offers = new Map<string, Offer>();
  private unsaved: BlockResults[] = [];
  private busy = 0;
  private readonly start = Date.now();
  /** Messages are handled in order, though some wait for the database. */
  private inbox: Promise<void> = Promise.resolve();

  constructor(
    private readonly services: Services,
    private readonly pool: BlockPool,
    private readonly run: Row<"Run">,
    private readonly to: Deliveries,
    private readonly signal: AbortSignal,
  ) {}

  private inOrder(step: () => Promise<void>): void {
    this.inbox = this.inbox.then(() => (this.signal.aborted ? undefined : step())).catch(this.to.interrupt);
  }

  addSimulation(id: string, job: Uint8Array<ArrayBuffer>): void {
    this.inOrder(async () => {
      if (this.simulations.has(id)) return;
      const { db, bus } = this.services;
      const { projectId, inputHash } = this.run;
      await db.simulation.createMany({ data: { id, projectId, inputHash, job }, skipDuplicates: true });
      // A run that refines another takes over its blocks, which are kept for as long as their run is under way.
      await db.simulation.updateMany({ where: { id }, data: { inputHash, createdAt: new Date() } });
      const spans = await db.span.findMany({ where: { simulationId: id, data: { not: null } }, omit: { data: true } });
      const stored = new Map(spans.flatMap((span) => span.blocks.map((index) => [index, span.id] as const)));
      this.simulations.set(id, { id, job, stored, wanted: [] });
      const stop = bus.listen(simulationTopic(id), (span) => this.inOrder(() => this.collect(span.id)));
      if (this.signal.aborted) stop();
      this.signal.addEventListener("abort", stop);
    });
  }

  want({ simulationId, blocks }: BlockRequest): void {
    this.inOrder(async () => {
      const { stored, wanted } = this.simulations.get(simulationId) as Simulation;
      const missing = new Set(blocks);
      for (const id of new Set(blocks.flatMap((index) => stored.get(index) ?? []))) {
        const span = await this.services.db.span.findUnique({ where: { id } });
        if (!span?.data) continue;
        this.to.deliver({ simulationId, blocks: span.blocks, data: span.data });
        for (const index of span.blocks) missing.delete(index);
      }
      for (const index of missing) wanted.push(index);
      await this.dispatch();
    });
  }

  /** Stores something computed elsewhere at the next checkpoint. */
  keep(results: BlockResults): void {
    this.unsaved.push(results);
  }

  /** Call now and then: it stores what was computed here, and looks after the offers. */
  async checkpoint(): Promise<void> {
    const data = this.unsaved;
    this.unsaved = [];
    if (data.length > 0) await this.services.db.span.createMany({ data });
    if (this.offers.size > 0) this.inOrder(() => this.collect());
  }

  /** Delivers the offered spans that others have finished: one, or any. */
  private async collect(only?: string): Promise<void> {
    const ids = only === undefined ? [...this.offers.keys()] : [only].filter((id) => this.offers.has(id));
    if (ids.length === 0) return;
    const where = { id: { in: ids }, data: { not: null } };
    for (const id of ids) (this.offers.get(id) as Offer).taken = false;
    for (const { id, simulationId, blocks, data } of await this.services.db.span.findMany({ where })) {
      if (!data) continue;
      this.offers.delete(id);
      this.to.deliver({ simulationId, blocks, data });
    }
    await this.dispatch();
  }

  private async dispatch(): Promise<void> {
    const threads = this.services.settings.MEANTIME_THREADS;
    // Work on offer is the oldest, and the solver merges in order.
    for (const [id, offer] of this.offers) {
      if (this.busy >= threads) break;
      if (offer.taken) continue;
      offer.taken = !(await claimSpan(this.services.db, id));
      if (offer.taken) continue;
      this.offers.delete(id);
      this.compute(offer);
    }
    for (const simulation of this.simulations.values()) {
      const { id: simulationId, wanted, spanSize = 1 } = simulation;
      while (this.busy < threads && wanted.length > 0) {
        const share = Math.ceil(wanted.length / (threads - this.busy));
        this.compute({ simulationId, blocks: wanted.splice(0, Math.min(spanSize, share)) });
      }
      await this.offer(simulation, threads);
    }
  }

  private compute({ simulationId, blocks }: BlockRequest): void {
    const simulation = this.simulations.get(simulationId) as Simulation;
    this.busy += 1;
    this.pool({ simulationId, blocks }, simulation.job, this.signal).then(({ data, milliseconds }) => {
      this.busy -= 1;
      const aim = Math.min(LONGEST_SPAN_MS, Math.max(SPAN_MS, (Date.now() - this.start) / 20));
      simulation.spanSize = Math.max(1, Math.round((aim * blocks.length) / Math.max(milliseconds, 1)));
      this.unsaved.push({ simulationId, blocks, data });
      this.to.deliver({ simulationId, blocks, data });
      this.inOrder(() => this.dispatch());
    }, this.to.fail);
  }

  /** Offers whole spans beyond those that this worker's threads will take next. */
  private async offer({ id: simulationId, wanted, spanSize }: Simulation, threads: number): Promise<void> {
    const data = [];
    while (spanSize && wanted.length >= spanSize * (threads + 1) && this.offers.size + data.length < MOST_OFFERS) {
      data.push({ id: randomUUID(), simulationId, blocks: wanted.splice(0, spanSize) });
    }
    if (data.length === 0) return;
    const { db, queue, log } = this.services;
    await db.span.createMany({ data });
    for (const { id, blocks } of data) {
      this.offers.set(id, { simulationId, blocks, taken: false });
      queue.add(SPAN_JOB, id).catch((err: unknown) => log.debug({ err }, "could not offer a span"));
    }
  }
}
