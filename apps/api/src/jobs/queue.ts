export interface JobOptions {
  /** A job is not added twice while one with the same key waits. By default, its id. */
  key?: string;
  /** From 1, the default, upwards; lower goes first. */
  priority?: number;
  delayMs?: number;
}

export interface Consumer {
  name: string;
  concurrency: number;
  /** Must not reject: retrying is up to the subject, which knows from Postgres what is unfinished. */
  handle(id: string): Promise<void>;
}

/** Carries only ids. A job may be lost or delivered twice; Postgres holds the truth. */
export interface Queue {
  add(name: string, id: string, options?: JobOptions): Promise<void>;
  consume(consumer: Consumer): Promise<void>;
  /** Why jobs cannot pass now, in words for users; null if they can. */
  problem(): Promise<string | null>;
  /** Waits for the jobs in hand. */
  close(): Promise<void>;
}
