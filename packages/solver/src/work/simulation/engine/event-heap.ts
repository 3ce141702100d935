/** A binary min-heap over a fixed set of slots, each with at most one event. Ties go to the lower slot. */
export class EventHeap {
  /** Set `due[slot]`, then call `place`. Passing the time would box it whenever the call is not inlined. */
  readonly due: Float64Array;
  /** In heap order, with Infinity past the end: `times[0]` is the next event's. */
  readonly times: Float64Array;
  readonly slots: Int32Array;
  private readonly positions: Int32Array;
  private size = 0;

  constructor(slots: number) {
    this.due = new Float64Array(slots);
    this.times = new Float64Array(slots + 2).fill(Infinity);
    this.slots = new Int32Array(slots + 2);
    this.positions = new Int32Array(slots).fill(-1);
  }

  clear(): void {
    for (let position = 0; position < this.size; position++) {
      this.positions[this.slots[position]] = -1;
      this.times[position] = Infinity;
    }
    this.size = 0;
  }

  /** Adds the event of a slot that has none. */
  place(slot: number): void {
    this.rise(slot, this.size++);
  }

  /** Removes the next event and gives its slot. */
  pop(): number {
    const slot = this.slots[0];
    this.positions[slot] = -1;
    const last = --this.size;
    this.times[last] = Infinity;
    if (last > 0) this.sink(this.slots[last], 0);
    return slot;
  }

  /** Moves the next event to its new `due`. */
  postponeNext(): void {
    this.sink(this.slots[0], 0);
  }

  /** Removes the slot's event, if it has one. */
  cancel(slot: number): void {
    const position = this.positions[slot];
    if (position < 0) return;
    this.positions[slot] = -1;
    const last = --this.size;
    this.times[last] = Infinity;
    if (position === last) return;
    const moved = this.slots[last];
    this.sink(moved, position);
    if (this.positions[moved] === position) this.rise(moved, position);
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
