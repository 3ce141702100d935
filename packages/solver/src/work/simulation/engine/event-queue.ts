import { NONE, UNSET } from "./states";

/** A slot's place is its position in the heap, or else one of these. */
enum Place {
  /** It has no event, or the next. */
  outside = -1,
  headOfBucket = -2,
  /** Less the slot that it follows in its bucket. */
  behind = -3,
}

/** A heap of fewer events than this is quick enough alone. */
const FEW_EVENTS = 16;
/** With so many, a bucket seldom holds two events, and most never enter the heap. */
const BUCKETS_PER_EVENT = 2;
const MOST_BUCKETS = 131_072;

function withoutLowest(bits: number): number {
  return bits & ((bits - 1) | 0);
}

function lowestOf(bits: number): number {
  return 31 - Math.clz32(bits & ~((bits - 1) | 0));
}

/**
 * The pending events of a fixed set of slots, each with at most one. Ties go to the lower slot.
 *
 * The next event stands apart, a binary heap follows it, and a calendar queue (Brown, 1988) follows that. An event waits
 * unsorted in the bucket of its time, which is poured only when nothing is left before it. Invariant: every event in a
 * bucket is later than all in the heap, and the heap is empty unless there is a next event.
 */
export class EventQueue {
  /** After `prepare`: the slot of the next event and its time, or `NONE` and Infinity. */
  next = NONE;
  time = Infinity;
  /** Set `due[slot]`, then call `place`. Passing the time would box it whenever the call is not inlined. */
  readonly due: Float64Array;
  private readonly places: Int32Array;

  /** In heap order, with Infinity past the end. */
  private readonly times: Float64Array;
  private readonly slots: Int32Array;
  private size = 0;

  /** Each bucket is a list that ends in `tail`, a slot that is never due. */
  private readonly heads: Int32Array;
  private readonly following: Int32Array;
  private readonly tail: number;
  /** A bit for each bucket that holds an event. */
  private readonly used: Int32Array;
  private readonly bucketsPerHour: number = UNSET;
  private readonly limit: number = UNSET;
  private lastPoured = 0;
  private inBuckets = 0;
  /** `foresee` has given the buckets of the words of `used` before this one. */
  private foreseen = 0;

  /** Events from `limit` on are dropped. About `standing` wait at a time, and `events` come in a history. */
  constructor(slots: number, limit: number, standing = 0, events = 0) {
    const buckets = standing < FEW_EVENTS ? 0 : Math.min(MOST_BUCKETS, Math.ceil(BUCKETS_PER_EVENT * events));
    this.due = new Float64Array(slots);
    this.places = new Int32Array(slots + 1).fill(Place.outside);
    this.times = new Float64Array(slots + 2).fill(Infinity);
    this.slots = new Int32Array(slots + 2);
    this.heads = new Int32Array(buckets + 1).fill(slots);
    this.following = new Int32Array(slots);
    this.tail = slots;
    this.used = new Int32Array((buckets >> 5) + 1);
    this.bucketsPerHour = buckets / limit;
    this.limit = limit;
  }

  /** The time of the event after the next, unless that still waits in a bucket. */
  get secondTime(): number {
    return this.times[0];
  }

  clear(): void {
    for (this.prepare(); this.next !== NONE; this.prepare()) {
      for (let position = 0; position < this.size; position++) {
        this.places[this.slots[position]] = Place.outside;
        this.times[position] = Infinity;
      }
      this.size = 0;
      this.pop();
    }
    this.lastPoured = 0;
    this.foreseen = 0;
  }

  /** Adds the event of a slot that has none. */
  place(slot: number): void {
    const time = this.due[slot];
    if (!(time < this.limit)) return;
    const bucket = (time * this.bucketsPerHour) | 0;
    if (bucket > this.lastPoured) {
      const { heads, places } = this;
      const head = heads[bucket];
      heads[bucket] = slot;
      this.following[slot] = head;
      places[slot] = Place.headOfBucket;
      places[head] = Place.behind - slot;
      this.used[bucket >> 5] |= 1 << bucket;
      this.inBuckets++;
    } else if (this.next === NONE) {
      this.next = slot;
      this.time = time;
    } else this.sortIn(slot);
  }

  /** Brings the next event to the front. */
  prepare(): void {
    if (this.next === NONE && this.inBuckets > 0) this.pour();
  }

  /** Removes the next event and gives its slot. */
  pop(): number {
    const slot = this.next;
    if (this.size > 0) this.promote();
    else {
      this.next = NONE;
      this.time = Infinity;
    }
    return slot;
  }

  /** Moves the next event to its new `due`. */
  postponeNext(): void {
    const slot = this.next;
    const time = this.due[slot];
    const second = this.times[0];
    if (this.bucketsPerHour > 0 || !(time < this.limit) || time === second) this.place(this.pop());
    else if (time < second) this.time = time;
    else {
      this.takeTop();
      this.sink(slot, 0);
    }
  }

  /** Whether the events that `foresee` has given are nearly used up. */
  get needsForesight(): boolean {
    return this.foreseen < Math.min(this.used.length, (this.lastPoured >> 5) + 3);
  }

  /** Writes the slots of some events that will soon come, as far as there is room, and gives their number. */
  foresee(slots: Int32Array, wanted: number): number {
    const { used, heads } = this;
    let count = 0;
    let word = Math.max(this.foreseen, this.lastPoured >> 5);
    for (; count < wanted && word < used.length; word++)
      for (let bits = used[word]; bits !== 0; bits = withoutLowest(bits))
        slots[count++] = heads[(word << 5) | lowestOf(bits)];
    this.foreseen = word;
    for (let index = 0; index < count && count < slots.length; index++) {
      slots[count] = this.following[slots[index]];
      if (slots[count] !== this.tail) count++;
    }
    return count;
  }

  /** Removes the slot's event, if it has one. */
  cancel(slot: number): void {
    const place = this.places[slot];
    this.places[slot] = Place.outside;
    if (slot === this.next) this.pop();
    else if (place < Place.outside) this.unlink(slot, place);
    else if (place > Place.outside) this.fillGap(place);
  }

  private unlink(slot: number, place: number): void {
    const after = this.following[slot];
    const bucket = (this.due[slot] * this.bucketsPerHour) | 0;
    if (place === Place.headOfBucket) this.heads[bucket] = after;
    else this.following[Place.behind - place] = after;
    this.places[after] = place;
    if (this.heads[bucket] === this.tail) this.used[bucket >> 5] &= ~(1 << bucket);
    this.inBuckets--;
  }

  private pour(): void {
    const { heads, following, used, places, tail } = this;
    let word = this.lastPoured >> 5;
    let bits = used[word];
    while (bits === 0) bits = used[++word];
    const bucket = (word << 5) | lowestOf(bits);
    const head = heads[bucket];
    used[word] = withoutLowest(bits);
    heads[bucket] = tail;
    places[head] = Place.outside;
    this.next = head;
    this.time = this.due[head];
    for (let slot = following[head]; slot !== tail; slot = following[slot]) {
      places[slot] = Place.outside;
      this.sortIn(slot);
    }
    this.inBuckets -= this.size + 1;
    this.lastPoured = bucket;
  }

  /** Of this event and the next, the later goes into the heap. */
  private sortIn(slot: number): void {
    const time = this.due[slot];
    const { next } = this;
    const isSooner = time < this.time || (time === this.time && slot < next);
    if (isSooner) {
      this.next = slot;
      this.time = time;
    }
    this.rise(isSooner ? next : slot, this.size++);
  }

  private takeTop(): void {
    this.next = this.slots[0];
    this.time = this.times[0];
    this.places[this.next] = Place.outside;
  }

  private promote(): void {
    this.takeTop();
    const last = --this.size;
    this.times[last] = Infinity;
    if (last > 0) this.sink(this.slots[last], 0);
  }

  private fillGap(position: number): void {
    const last = --this.size;
    this.times[last] = Infinity;
    if (position === last) return;
    const moved = this.slots[last];
    this.sink(moved, position);
    if (this.places[moved] === position) this.rise(moved, position);
  }

  private rise(slot: number, from: number): void {
    const { times, slots, places } = this;
    const time = this.due[slot];
    let position = from;
    while (position > 0) {
      const parent = (position - 1) >> 1;
      const above = times[parent];
      if (above < time || (above === time && slots[parent] < slot)) break;
      times[position] = above;
      slots[position] = slots[parent];
      places[slots[parent]] = position;
      position = parent;
    }
    times[position] = time;
    slots[position] = slot;
    places[slot] = position;
  }

  private sink(slot: number, from: number): void {
    const { times, slots, places, size } = this;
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
      places[slots[child]] = position;
      position = child;
    }
    times[position] = time;
    slots[position] = slot;
    places[slot] = position;
  }
}
