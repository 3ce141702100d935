import type { TimeDistribution } from "../../../distributions";
import { NEVER } from "../../../distributions/basic";
import { log1p } from "../../../math/elementary";
import { mix, streamKeys } from "./keys";
import { quantileTable, TABLE_LENGTH, tabulated } from "./quantile-table";
import { isCertain, type Steps, type Stream } from "./streams";

const MAX_TABLES = 128;
const GOLDEN = 0x9e3779b9 | 0;
/** In place of a table: the time is always the stream's scale. */
const CERTAIN = -1;
const UNIT_SCALE = 1 / 4_294_967_296;

/** What a draw reads of its stream stands side by side, in one line of the cache. */
enum Field {
  /** `firstStep` plus the draws that it has given in this history. */
  cursor,
  /** Its quasi-random draws are those from `firstStep` up to `endStep`. */
  firstStep,
  endStep,
  table,
  keyLow,
  keyHigh,
  /** Takes two places: the factor by which its table's times are stretched. */
  scale,
  count = 8,
}

/** Histories whose quasi-random times are drawn together. */
const BATCH = 32;

/** The tent transform, which makes the integrand periodic. */
function tent(point: number): number {
  return (point << 1) ^ (point >> 31);
}

/**
 * The random numbers of one option. A draw is a function of the seed, the block, the history, the stream's name and
 * how many draws that stream has given, and of nothing else.
 */
export class Draws {
  /** The last time drawn. Returning it would box it whenever the call is not inlined. */
  value = Number.NaN;
  private history = 0;
  private readonly distributions: TimeDistribution[];
  private readonly keys: Int32Array;
  private readonly records: Int32Array;
  /** The same memory, for the scales. */
  private readonly scales: Float64Array;
  readonly tables: Float64Array;
  private readonly steps: Int32Array;
  private readonly shifts: Int32Array;
  private readonly streamOfStep: Int32Array;
  private readonly batch: Float64Array;
  private batchStart = 0;
  private row = 0;

  /** Without `steps` nothing is tabulated either, which suits a single history. `tables` are those of equal draws. */
  constructor(streams: readonly Stream[], seed: string, steps?: Steps, tables?: Float64Array) {
    this.distributions = streams.map(({ distribution }) => distribution ?? NEVER);
    this.keys = streamKeys(
      seed,
      streams.map(({ name }) => name),
    );
    this.records = new Int32Array(Field.count * streams.length);
    this.scales = new Float64Array(this.records.buffer);

    const use = new Map<TimeDistribution, number>();
    for (const { distribution, shape, draws } of steps ? streams : [])
      if (distribution && shape && !isCertain(distribution))
        use.set(shape.distribution, (use.get(shape.distribution) ?? 0) + draws);
    const busiest = [...use].sort((a, b) => b[1] - a[1]).slice(0, MAX_TABLES);
    const offsets = new Map(busiest.map(([distribution], index) => [distribution, (index + 1) * TABLE_LENGTH]));
    this.tables = tables ?? new Float64Array((offsets.size + 1) * TABLE_LENGTH).fill(Number.NaN);
    for (const [distribution, offset] of tables ? [] : offsets) this.tables.set(quantileTable(distribution), offset);

    const own = streams.map(({ name }) => steps?.get(name) ?? []);
    let stepCount = 0;
    for (const [stream, { distribution, shape }] of streams.entries()) {
      const record = stream * Field.count;
      this.records[record + Field.firstStep] = stepCount;
      stepCount += own[stream].length;
      this.records[record + Field.endStep] = stepCount;
      const certain = distribution && isCertain(distribution) ? distribution.atoms[0].time : undefined;
      this.records[record + Field.table] =
        certain === undefined ? ((shape && offsets.get(shape.distribution)) ?? 0) : CERTAIN;
      this.scales[(record + Field.scale) >> 1] = certain ?? shape?.scale ?? 1;
    }
    this.steps = Int32Array.from(own.flat());
    this.shifts = new Int32Array(stepCount);
    this.streamOfStep = Int32Array.from(own.flatMap((strides, stream) => strides.map(() => stream)));
    this.batch = new Float64Array(BATCH * stepCount);
  }

  /** Fresh keys and shifts make each block an independent, unbiased replicate. */
  startBlock(block: number): void {
    const { keys, records, shifts } = this;
    this.history = -1;
    this.batchStart = -BATCH;
    for (let record = 0, key = 0; record < records.length; record += Field.count) {
      records[record + Field.keyLow] = mix(keys[key++] + mix(block + 1));
      records[record + Field.keyHigh] = mix(keys[key++] + mix(block + 1));
      for (let step = records[record + Field.firstStep]; step < records[record + Field.endStep]; step++)
        shifts[step] = this.hash(record, step);
    }
  }

  /** Makes this history of the block the next, even if it has been played. */
  goTo(history: number): void {
    this.history = history - 1;
  }

  nextHistory(): void {
    this.history++;
    if (this.history < this.batchStart || this.history >= this.batchStart + BATCH) this.drawBatch();
    this.row = (this.history - this.batchStart) * this.steps.length;
    const { records } = this;
    for (let record = 0; record < records.length; record += Field.count)
      records[record + Field.cursor] = records[record + Field.firstStep];
  }

  /** Drawing ahead in a tight loop keeps one table in the cache, and the event loop from waiting on it. */
  private drawBatch(): void {
    const { steps, shifts, streamOfStep, records, tables, batch } = this;
    const width = steps.length;
    this.batchStart = this.history;
    for (let step = 0; step < width; step++) {
      const stride = steps[step];
      const record = streamOfStep[step] * Field.count;
      const table = records[record + Field.table];
      const scale = this.scales[(record + Field.scale) >> 1];
      let point = (shifts[step] + Math.imul(this.history, stride)) | 0;
      for (let index = step; index < batch.length; index += width) {
        batch[index] = scale * tabulated(tables, table, tent(point));
        point = (point + stride) | 0;
      }
    }
  }

  private hash(record: number, step: number): number {
    const { records } = this;
    const ofHistory = mix((records[record + Field.keyLow] + this.history) | 0) ^ records[record + Field.keyHigh];
    return mix((ofHistory + Math.imul(step - records[record + Field.firstStep], GOLDEN)) | 0);
  }

  private bitsAt(record: number, step: number): number {
    if (step >= this.records[record + Field.endStep]) return this.hash(record, step);
    return tent((this.shifts[step] + Math.imul(this.history, this.steps[step])) | 0);
  }

  private bits(stream: number): number {
    return this.bitsAt(stream * Field.count, this.records[stream * Field.count + Field.cursor]++);
  }

  /** Draws a time into `value`. */
  time(stream: number): void {
    const { records } = this;
    const record = stream * Field.count;
    const step = records[record + Field.cursor]++;
    if (step < records[record + Field.endStep]) {
      this.value = this.batch[this.row + step];
      if (this.value >= 0) return;
    }
    this.timeAt(stream, step);
  }

  /** Takes back the last draw of a stream, which will then give it again. */
  undo(stream: number): void {
    this.records[stream * Field.count + Field.cursor]--;
  }

  private timeAt(stream: number, step: number): void {
    const record = stream * Field.count;
    if (this.records[record + Field.table] === CERTAIN) {
      this.value = this.scales[(record + Field.scale) >> 1];
      return;
    }
    const bits = this.bitsAt(record, step);
    this.value =
      this.scales[(record + Field.scale) >> 1] * tabulated(this.tables, this.records[record + Field.table], bits);
    if (!(this.value >= 0)) this.exactTime(stream, bits);
  }

  private exactTime(stream: number, bits: number): void {
    const p = ((bits >>> 0) + 0.5) * UNIT_SCALE;
    this.value = this.distributions[stream].quantile(p, 1 - p);
  }

  /** Draws into `value` a time that is known to exceed `age`. */
  timeBeyond(stream: number, age: number): void {
    const distribution = this.distributions[stream];
    const hazard = distribution.cumulativeHazard(age) - log1p(-((this.bits(stream) >>> 0) + 0.5) * UNIT_SCALE);
    this.value = hazard === Infinity ? age : Math.max(age, distribution.timeAtHazard(hazard));
  }

  /** Evenly spread between 0 and 1, and never either. */
  uniform(stream: number): number {
    return ((this.bits(stream) >>> 0) + 0.5) * UNIT_SCALE;
  }
}
