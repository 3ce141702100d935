import { NONE, UNSET } from "./states";

const ABSENT = -1;
const IN_BUCKET = -2;
/** A heap of fewer events than this is quick enough alone. */
const FEW_EVENTS = 16;
const MOST_BUCKETS = 65_536;

/**
 * The pending events of a fixed set of slots, each with at most one. Ties go to the lower slot.
 *
 * It is a calendar queue (Brown, 1988) in front of a binary heap. An event waits unsorted in the bucket of its time,
 * and a bucket is poured into the heap only when that runs dry. Invariant: every event in a bucket is later than every
 * event in the heap.
 */
export class EventQueue {
  /** Set `due[slot]`, then call `place`. Passing the time would box it whenever the call is not inlined. */
  readonly due: Float64Array;
  /** In heap order, with Infinity past the end. After `prepare`, the first of each is the next event's. */
  readonly times: Float64Array;
  readonly slots: Int32Array;
  private readonly positions: Int32Array;
  private size = 0;

  private readonly firstInBucket: Int32Array;
  private readonly following: Int32Array;
  private readonly preceding: Int32Array;
  private readonly bucketsPerHour: number = UNSET;
  private readonly limit: number = UNSET;
  private lastPoured = 0;
  private inBuckets = 0;

  /** Events from `limit` on are dropped. About `standing` wait at a time, and `events` come in a history. */
  constructor(slots: number, limit: number, standing = 0, events = 0) {
    const buckets = standing < FEW_EVENTS ? 0 : Math.min(MOST_BUCKETS, Math.ceil(events));
    this.due = new Float64Array(slots);
    this.times = new Float64Array(slots + 2).fill(Infinity);
    this.slots = new Int32Array(slots + 2);
    this.positions = new Int32Array(slots).fill(ABSENT);
    this.firstInBucket = new Int32Array(buckets + 1).fill(NONE);
    this.following = new Int32Array(slots);
    this.preceding = new Int32Array(slots);
    this.bucketsPerHour = buckets / limit;
    this.limit = limit;
  }

  clear(): void {
    do {
      for (let position = 0; position < this.size; position++) {
        this.positions[this.slots[position]] = ABSENT;
        this.times[position] = Infinity;
      }
      this.size = 0;
      this.prepare();
    } while (this.size > 0);
    this.lastPoured = 0;
  }

  /** Adds the event of a slot that has none. */
  place(slot: number): void {
    const time = this.due[slot];
    if (!(time < this.limit)) return;
    const bucket = (time * this.bucketsPerHour) | 0;
    if (bucket <= this.lastPoured) this.rise(slot, this.size++);
    else this.link(slot, bucket);
  }

  /** Brings the next event to the front. */
  prepare(): void {
    if (this.size === 0 && this.inBuckets > 0) this.pour();
  }

  /** Removes the event at the front and gives its slot. */
  pop(): number {
    const slot = this.slots[0];
    this.positions[slot] = ABSENT;
    const last = --this.size;
    this.times[last] = Infinity;
    if (last > 0) this.sink(this.slots[last], 0);
    return slot;
  }

  /** Moves the event at the front to its new `due`. */
  postponeNext(): void {
    const slot = this.slots[0];
    const time = this.due[slot];
    if (this.bucketsPerHour === 0 && time < this.limit) this.sink(slot, 0);
    else this.place(this.pop());
  }

  /** Removes the slot's event, if it has one. */
  cancel(slot: number): void {
    const position = this.positions[slot];
    if (position === ABSENT) return;
    this.positions[slot] = ABSENT;
    if (position === IN_BUCKET) {
      this.unlink(slot);
      return;
    }
    const last = --this.size;
    this.times[last] = Infinity;
    if (position === last) return;
    const moved = this.slots[last];
    this.sink(moved, position);
    if (this.positions[moved] === position) this.rise(moved, position);
  }

  private link(slot: number, bucket: number): void {
    const first = this.firstInBucket[bucket];
    this.following[slot] = first;
    this.preceding[slot] = NONE;
    if (first !== NONE) this.preceding[first] = slot;
    this.firstInBucket[bucket] = slot;
    this.positions[slot] = IN_BUCKET;
    this.inBuckets++;
  }

  private unlink(slot: number): void {
    const before = this.preceding[slot];
    const after = this.following[slot];
    if (before === NONE) this.firstInBucket[(this.due[slot] * this.bucketsPerHour) | 0] = after;
    else this.following[before] = after;
    if (after !== NONE) this.preceding[after] = before;
    this.inBuckets--;
  }

  private pour(): void {
    const { firstInBucket, following } = this;
    let bucket = this.lastPoured + 1;
    while (firstInBucket[bucket] === NONE) bucket++;
    for (let slot = firstInBucket[bucket]; slot !== NONE; slot = following[slot]) this.rise(slot, this.size++);
    firstInBucket[bucket] = NONE;
    this.inBuckets -= this.size;
    this.lastPoured = bucket;
  }

  private rise(slot: number, from: number): void {
    const { times, slots, positions } = this;
    const time = this.due[slot];
    let position = from;
    while (position > 0) {
      const parent = (position - 1) >> 1;
      const above = times[parent];
      if (above < time || (above === time && slots[parent] < slot)) break;
      times[position] = above;
      slots[position] = slots[parent];
      positions[slots[parent]] = position;
      position = parent;
    }
    times[position] = time;
    slots[position] = slot;
    positions[slot] = position;
  }

  private sink(slot: number, from: number): void {
    const { times, slots, positions, size } = this;
    const time = this.due[slot];
    let position = from;
    for (let child = 2 * position + 1; child < size; child = 2 * position + 1) {
      const right = times[child + 1];
      if (right < times[child] || (right === times[child] && child + 1 < size && slots[child + 1] < slots[child]))
        child++;
      const below = times[child];
      if (time < below || (time === below && slot < slots[child])) break;
      times[position] = below;
      slots[position] = slots[child];
      positions[slots[child]] = position;
      position = child;
    }
    times[position] = time;
    slots[position] = slot;
    positions[slot] = position;
  }
}
