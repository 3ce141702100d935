import { applyChanges, type Change, diff, type StudyDocument } from "@meantime/model";
import { client, describeFailure, graphql } from "../api";
import { readStored, writeStored } from "../ui";
import { type Base, WorkingCopy } from "./working-copy";

const RevisionQuery = graphql(`query RevisionStudy($id: ID!) { revision(id: $id) { id number study } }`);

/** A large study is kept as its changes, since a browser gives a site only a few megabytes. */
type Kept = { baseId: string } & ({ document: StudyDocument } | { changes: Change[] });
const WHOLE_UP_TO = 200_000;

export interface OpenCopy {
  copy: WorkingCopy;
  /** False if the browser refused to store the last edit. */
  kept: boolean;
}

// They outlive a move between pages, and with them the undo history.
const copies = new Map<string, Promise<OpenCopy>>();

export async function fetchRevision(id: string): Promise<Base> {
  const { data, error } = await client.query(RevisionQuery, { id }).toPromise();
  if (!data?.revision) throw new Error(error ? describeFailure(error) : "The version was not found.");
  return { ...data.revision, study: data.revision.study as StudyDocument };
}

async function restore(key: string, headId: string): Promise<OpenCopy> {
  const stored = readStored<Kept>(key);
  const base = await fetchRevision(stored?.baseId ?? headId);
  const copy = new WorkingCopy(
    base,
    stored && ("document" in stored ? stored.document : applyChanges(base.study, stored.changes)),
  );
  const open = { copy, kept: true };
  const small = JSON.stringify(base.study).length < WHOLE_UP_TO;
  copy.subscribe(() => {
    const { base: from, document } = copy.state;
    const changes = diff(from.study, document);
    open.kept = writeStored(
      key,
      changes.length === 0 ? undefined : { baseId: from.id, ...(small ? { document } : { changes }) },
    );
  });
  return open;
}

/** The working copy under a key: the one in memory, else the one that the browser kept, else the head's study. */
export function openCopy(key: string, headId: string): Promise<OpenCopy> {
  const opening = copies.get(key) ?? restore(key, headId);
  copies.set(key, opening);
  opening.catch(() => copies.delete(key));
  return opening;
}

const watchers = new Set<(key: string) => void>();
if (typeof window !== "undefined") {
  addEventListener("storage", (event) => {
    const key = event.key?.replace(/^meantime:/, "") ?? "";
    if (copies.delete(key)) for (const watcher of watchers) watcher(key);
  });
}

/** Tells when another tab has changed a working copy, so that two tabs never overwrite each other's edits. */
export function watchOtherTabs(watcher: (key: string) => void): () => void {
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}
