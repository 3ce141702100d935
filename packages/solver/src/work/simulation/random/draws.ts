import type { TimeDistribution } from "../../../distributions";
import { NEVER } from "../../../distributions/basic";
import { log1p, pow } from "../../../math/elementary";
import { mix, streamKeys } from "./keys";
import { CELL_BITS, quantileTable, TABLE_LENGTH } from "./quantile-table";
import { isCertain, type Steps, type Stream } from "./streams";

const MAX_TABLES = 128;
const GOLDEN = 0x9e3779b9 | 0;
const CELL_SHIFT = 32 - CELL_BITS;
const WITHIN_CELL = pow(2, CELL_SHIFT) - 1;
const CELL_SCALE = pow(2, -CELL_SHIFT);
const UNIT_SCALE = pow(2, -32);

/** Histories whose quasi-random times are drawn together. */
const BATCH = 32;

/** The tent transform, which makes the integrand periodic. */
function tent(point: number): number {
  return (point << 1) ^ (point >> 31);
}

/** NaN where the table gives way to the exact quantile. */
function tabulated(tables: Float64Array, table: number, bits: number): number {
  const cell = table + ((bits >>> CELL_SHIFT) << 2);
  const x = ((bits & WITHIN_CELL) + 0.5) * CELL_SCALE;
  return tables[cell] + x * (tables[cell + 1] + x * (tables[cell + 2] + x * tables[cell + 3]));
}

/**
 * The random numbers of one option. A draw is a function of the seed, the block, the history, the stream's name and
 * how many draws that stream has given, and of nothing else.
 */
export class Draws {
  /** The last time drawn. Returning it would box it whenever the call is not inlined. */
  value = Number.NaN;
  private history = 0;
  private readonly laws: TimeDistribution[];
  private readonly certain: Float64Array;
  private readonly keys: Int32Array;
  private readonly blockKeys: Int32Array;
  /** By stream: `firstStep` plus the draws that it has given in this history. */
  private readonly cursor: Int32Array;
  private readonly tableOf: Int32Array;
  readonly tables: Float64Array;
  /** A stream's quasi-random draws are those from `firstStep[stream]` to the next stream's. */
  private readonly firstStep: Int32Array;
  private readonly steps: Int32Array;
  private readonly shifts: Int32Array;
  private readonly tableOfStep: Int32Array;
  private readonly batch: Float64Array;
  private batchStart = 0;
  private row = 0;

  /** Without `steps` nothing is tabulated either, which suits a single history. `tables` are those of equal draws. */
  constructor(streams: readonly Stream[], seed: string, steps?: Steps, tables?: Float64Array) {
    this.laws = streams.map(({ law }) => law ?? NEVER);
    this.certain = Float64Array.from(this.laws, (law) => (isCertain(law) ? law.atoms[0].time : Number.NaN));
    this.keys = streamKeys(
      seed,
      streams.map(({ name }) => name),
    );
    this.blockKeys = new Int32Array(this.keys.length);
    this.cursor = new Int32Array(streams.length);

    const use = new Map<TimeDistribution, number>();
    for (const { law, draws } of steps ? streams : [])
      if (law && !isCertain(law)) use.set(law, (use.get(law) ?? 0) + draws);
    const busiest = [...use].sort((a, b) => b[1] - a[1]).slice(0, MAX_TABLES);
    const offsets = new Map(busiest.map(([law], index) => [law, (index + 1) * TABLE_LENGTH]));
    this.tables = tables ?? new Float64Array((offsets.size + 1) * TABLE_LENGTH).fill(Number.NaN);
    for (const [law, offset] of tables ? [] : offsets) this.tables.set(quantileTable(law), offset);
    this.tableOf = Int32Array.from(this.laws, (law) => offsets.get(law) ?? 0);

    const own = streams.map(({ name }) => steps?.get(name) ?? []);
    this.firstStep = new Int32Array(streams.length + 1);
    for (const [stream, { length }] of own.entries()) this.firstStep[stream + 1] = this.firstStep[stream] + length;
    this.steps = Int32Array.from(own.flat());
    this.shifts = new Int32Array(this.steps.length);
    this.tableOfStep = Int32Array.from(own.flatMap((strides, stream) => strides.map(() => this.tableOf[stream])));
    this.batch = new Float64Array(BATCH * this.steps.length);
  }

  /** Fresh keys and shifts make each block an independent, unbiased replicate. */
  startBlock(block: number): void {
    const { keys, blockKeys, firstStep, shifts } = this;
    for (let index = 0; index < keys.length; index++) blockKeys[index] = mix(keys[index] + mix(block + 1));
    this.history = -1;
    this.batchStart = -BATCH;
    for (let stream = 0; stream < this.cursor.length; stream++) {
      for (let step = firstStep[stream]; step < firstStep[stream + 1]; step++) {
        shifts[step] = this.hash(stream, step - firstStep[stream]);
      }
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
    const { cursor, firstStep } = this;
    for (let stream = 0; stream < cursor.length; stream++) cursor[stream] = firstStep[stream];
  }

  /** Drawing ahead in a tight loop keeps one table in the cache, and the event loop from waiting on it. */
  private drawBatch(): void {
    const { steps, shifts, tableOfStep, tables, batch } = this;
    const width = steps.length;
    this.batchStart = this.history;
    for (let step = 0; step < width; step++) {
      const stride = steps[step];
      const table = tableOfStep[step];
      let point = (shifts[step] + Math.imul(this.history, stride)) | 0;
      for (let index = step; index < batch.length; index += width) {
        batch[index] = tabulated(tables, table, tent(point));
        point = (point + stride) | 0;
      }
    }
  }

  private hash(stream: number, draw: number): number {
    const { blockKeys } = this;
    return mix(
      ((mix((blockKeys[2 * stream] + this.history) | 0) ^ blockKeys[2 * stream + 1]) + Math.imul(draw, GOLDEN)) | 0,
    );
  }

  private bitsAt(stream: number, step: number): number {
    if (step >= this.firstStep[stream + 1]) return this.hash(stream, step - this.firstStep[stream]);
    return tent((this.shifts[step] + Math.imul(this.history, this.steps[step])) | 0);
  }

  private bits(stream: number): number {
    return this.bitsAt(stream, this.cursor[stream]++);
  }

  /** Draws a time into `value`. */
  time(stream: number): void {
    const step = this.cursor[stream]++;
    if (step < this.firstStep[stream + 1]) {
      this.value = this.batch[this.row + step];
      if (this.value >= 0) return;
    }
    this.timeAt(stream, step);
  }

  private timeAt(stream: number, step: number): void {
    const bits = this.bitsAt(stream, step);
    this.value = tabulated(this.tables, this.tableOf[stream], bits);
    if (!(this.value >= 0)) this.exactTime(stream, bits);
  }

  private exactTime(stream: number, bits: number): void {
    const p = ((bits >>> 0) + 0.5) * UNIT_SCALE;
    if (this.certain[stream] >= 0) this.value = this.certain[stream];
    else this.value = this.laws[stream].quantile(p, 1 - p);
  }

  /** Draws into `value` a time that is known to exceed `age`. */
  timeBeyond(stream: number, age: number): void {
    const law = this.laws[stream];
    const hazard = law.cumulativeHazard(age) - log1p(-((this.bits(stream) >>> 0) + 0.5) * UNIT_SCALE);
    this.value = hazard === Infinity ? age : Math.max(age, law.timeAtHazard(hazard));
  }

  /** Evenly spread between 0 and 1, and never either. */
  uniform(stream: number): number {
    return ((this.bits(stream) >>> 0) + 0.5) * UNIT_SCALE;
  }
}
