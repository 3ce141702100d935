import { diff, merge, type StudyDocument } from "@meantime/model";

/** A saved revision. */
export interface Base {
  id: string;
  number: number;
  study: StudyDocument;
}

interface CopyState {
  /** The revision that the edits start from. */
  base: Base;
  /** The newest revision. It is ahead of `base` only while the edits conflict with it. */
  head: Base;
  document: StudyDocument;
  past: Snapshot[];
  future: Snapshot[];
}

interface Snapshot {
  base: Base;
  document: StudyDocument;
}

const UNDO_STEPS = 200;
/** Edits of one field that are no further apart than this are undone together. */
const TYPING_PAUSE_MS = 1500;

/** One person's unsaved edits of a study, with undo, following the saves of others. */
export class WorkingCopy {
  state: CopyState;
  private readonly listeners = new Set<() => void>();
  private typing: { field?: string; time: number } = { time: 0 };

  constructor(base: Base, document: StudyDocument = base.study) {
    this.state = { base, head: base, document, past: [], future: [] };
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  private update(change: Partial<CopyState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }

  private get snapshot(): Snapshot {
    return { base: this.state.base, document: this.state.document };
  }

  /** The edits on top of the newest revision; or, if they conflict with it, as they were, for a save to settle. */
  private static rebased({ base, document }: Snapshot, head: Base): Snapshot {
    if (base.id === head.id) return { base, document };
    const merged = merge(base.study, document, head.study);
    return merged.conflicts.length === 0 ? { base: head, document: merged.document } : { base, document };
  }

  edit(document: StudyDocument, field?: string, time = Date.now()): void {
    if (document === this.state.document) return;
    const continues = field !== undefined && field === this.typing.field && time - this.typing.time < TYPING_PAUSE_MS;
    this.typing = { field, time };
    const past = continues ? this.state.past : [...this.state.past.slice(1 - UNDO_STEPS), this.snapshot];
    this.update({ document, past, future: [] });
  }

  private travel(from: "past" | "future", to: "past" | "future"): void {
    const target = this.state[from].at(-1);
    if (!target) return;
    this.typing = { time: 0 };
    // Undoing never takes back what a colleague has saved since.
    this.update({
      ...WorkingCopy.rebased(target, this.state.head),
      [from]: this.state[from].slice(0, -1),
      [to]: [...this.state[to], this.snapshot],
    });
  }

  readonly undo = (): void => this.travel("past", "future");
  readonly redo = (): void => this.travel("future", "past");

  readonly discard = (): void => {
    const { head, past } = this.state;
    this.typing = { time: 0 };
    this.update({ base: head, document: head.study, past: [...past, this.snapshot], future: [] });
  };

  /** Takes in a newer revision. True if that changed the document. */
  follow(head: Base): boolean {
    if (head.number <= this.state.head.number) return false;
    const before = this.state.document;
    this.update({ ...WorkingCopy.rebased(this.snapshot, head), head });
    return diff(before, this.state.document).length > 0;
  }

  /** `sent` was saved as `revision`. What was typed since it was sent is kept. */
  readonly saved = (sent: StudyDocument, revision: Base): void => {
    const head = this.state.head.number > revision.number ? this.state.head : revision;
    const { document } = merge(sent, this.state.document, revision.study);
    const next = this.state.base.number >= revision.number ? this.snapshot : { base: revision, document };
    this.typing = { time: 0 };
    this.update({ ...WorkingCopy.rebased(next, head), head, past: [], future: [] });
  };
}
