import type { ProjectEventKind } from "./graphql";

/** Why what is on the page may be out of date: an event in the open project, or something in this browser. */
export type Signal = ProjectEventKind | "MUTATED" | "RECONNECTED" | "SIGNED_OUT";

const listeners = new Set<(signal: Signal) => void>();

export function announce(signal: Signal): void {
  for (const listener of [...listeners]) listener(signal);
}

export function listen(listener: (signal: Signal) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
