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
  /** Counts its draws in this history. It starts below 0 by as many as are quasi-random. */
  cursor,
  /** The step that follows its quasi-random ones. */
  endStep,
  table,
  /** Of this history's pseudo-random draws. */
  key,
  /** Takes two places: the factor by which its table's times are stretched. */
  scale,
  steps = 6,
}

/** A stream's record starts at its number, shifted by so many bits. */
enum Layout {
  shift = 3,
}

/** Histories whose quasi-random times are drawn together. */
const BATCH = 32;

function hash(key: number, cursor: number): number {
  return mix((key + Math.imul(cursor, GOLDEN)) | 0);
}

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
  /** Two for each stream: from the seed, and from that with the block. */
  private readonly keys: Int32Array;
  private readonly blockKeys: Int32Array;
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
    this.blockKeys = new Int32Array(this.keys.length);
    this.records = new Int32Array(streams.length << Layout.shift);
    this.scales = new Float64Array(this.records.buffer);

    const use = new Map<TimeDistribution, number>();
    for (const { distribution, shape, draws } of steps ? streams : [])
      if (distribution && shape && !isCertain(distribution))
        use.set(shape.distribution, (use.get(shape.distribution) ?? 0) + draws);
    const busiest = [...use].sort((a, b) => b[1] - a[1]).slice(0, MAX_TABLES);
    const offsets = new Map(busiest.map(([distribution], index) => [distribution, (index + 1) * TABLE_LENGTH]));
    this.tables = tables ?? new Float64Array((offsets.size + 1) * TABLE_LENGTH).fill(Number.NaN);
    for (const [distribution, offset] of tables ? [] : offsets) this.tables.set(quantileTable(distribution), offset);

    const strides: number[] = [];
    const streamOfStep: number[] = [];
    for (let stream = 0; stream < streams.length; stream++) {
      const { name, distribution, shape } = streams[stream];
      const record = stream << Layout.shift;
      for (const stride of steps?.get(name) ?? []) {
        strides.push(stride);
        streamOfStep.push(stream);
        this.records[record + Field.steps]++;
      }
      this.records[record + Field.endStep] = strides.length;
      const certain = distribution && isCertain(distribution) ? distribution.atoms[0].time : undefined;
      this.records[record + Field.table] =
        certain === undefined ? ((shape && offsets.get(shape.distribution)) ?? 0) : CERTAIN;
      this.scales[(record + Field.scale) >> 1] = certain ?? shape?.scale ?? 1;
    }
    this.steps = Int32Array.from(strides);
    this.shifts = new Int32Array(strides.length);
    this.streamOfStep = Int32Array.from(streamOfStep);
    this.batch = new Float64Array(BATCH * strides.length);
  }

  /** Fresh keys and shifts make each block an independent, unbiased replicate. */
  startBlock(block: number): void {
    this.history = -1;
    this.batchStart = -BATCH;
    this.mixKeys(mix(block + 1));
    this.rewind();
    this.drawShifts();
  }

  private mixKeys(ofBlock: number): void {
    const { keys, blockKeys } = this;
    for (let key = 0; key < keys.length; key++) blockKeys[key] = mix((keys[key] + ofBlock) | 0);
  }

  private drawShifts(): void {
    const { records, shifts } = this;
    for (let step = 0; step < shifts.length; step++) {
      const record = this.streamOfStep[step] << Layout.shift;
      shifts[step] = hash(records[record | Field.key], step - records[record + Field.endStep]);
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
    this.rewind();
  }

  private rewind(): void {
    const { records, blockKeys, history } = this;
    for (let key = 0; key < blockKeys.length; key += 2) {
      const record = key << (Layout.shift - 1);
      const steps = records[record | Field.steps];
      records[record] = 0 - steps;
      records[record | Field.key] =
        (mix((blockKeys[key] + history) | 0) ^ blockKeys[key | 1]) + Math.imul(steps, GOLDEN);
    }
  }

  /** Drawing ahead in a tight loop keeps one table in the cache, and the event loop from waiting on it. */
  private drawBatch(): void {
    const { steps, shifts, streamOfStep, records, tables, batch } = this;
    const width = steps.length;
    this.batchStart = this.history;
    for (let step = 0; step < width; step++) {
      const stride = steps[step];
      const record = streamOfStep[step] << Layout.shift;
      const table = records[record + Field.table];
      const scale = this.scales[(record + Field.scale) >> 1];
      let point = (shifts[step] + Math.imul(this.history, stride)) | 0;
      for (let index = step; index < batch.length; index += width) {
        batch[index] = table === CERTAIN ? scale : scale * tabulated(tables, table, tent(point));
        point = (point + stride) | 0;
      }
    }
  }

  private bitsAt(record: number, cursor: number): number {
    if (cursor >= 0) return hash(this.records[record | Field.key], cursor);
    const step = this.records[record | Field.endStep] + cursor;
    return tent((this.shifts[step] + Math.imul(this.history, this.steps[step])) | 0);
  }

  private bits(stream: number): number {
    return this.bitsAt(stream << Layout.shift, this.records[stream << Layout.shift]++);
  }

  /** Draws a time into `value`. */
  time(stream: number): void {
    const { records } = this;
    const record = stream << Layout.shift;
    const cursor = records[record]++;
    let time: number;
    if (cursor < 0) time = this.batch[this.row + records[record | Field.endStep] + cursor];
    else {
      const table = records[record | Field.table];
      time = this.scales[(record | Field.scale) >> 1];
      if (table !== CERTAIN) time *= tabulated(this.tables, table, hash(records[record | Field.key], cursor));
    }
    this.value = time;
    if (!(time >= 0)) this.exactTime(stream, this.bitsAt(record, cursor));
  }

  /** The pseudo-random draws that a stream has given in this history, less the quasi-random ones that it has left. */
  given(stream: number): number {
    return this.records[stream << Layout.shift];
  }

  /** Takes back the last draw of a stream, which will then give it again. */
  undo(stream: number): void {
    this.records[stream << Layout.shift]--;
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
