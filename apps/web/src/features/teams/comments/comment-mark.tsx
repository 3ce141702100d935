import { isWithin } from "@meantime/model";
import { MessageSquare, MessageSquarePlus } from "lucide-react";
import { usePathname } from "next/navigation";
import { type ReactNode, useEffect, useSyncExternalStore } from "react";
import { graphql, type ResultOf, useData } from "../../../api";
import { useProject } from "../../../project";
import { useCommands } from "../../../shell";
import { useStudy } from "../../../study";
import { Dialog, toast, useParam } from "../../../ui";
import { useMay } from "../parts/hooks";
import styles from "./comments.module.css";
import { NewThread, Threads } from "./discussion";
import { type Anchor, describeAnchor, isResultPath } from "./places";

const OpenThreads = graphql(`
  query OpenThreads($id: ID!) {
    project(id: $id) { threads(first: 500, resolved: false) { nodes { path run { id } draft { id } } } }
  }
`);

interface Marks {
  threads: NonNullable<ResultOf<typeof OpenThreads>["project"]>["threads"]["nodes"];
  /** Whose dialog is open. */
  shown?: Anchor & { path: string };
}

// A page has many marks, which all read what the one `CommentHost` in its top bar has fetched.
let marks: Marks = { threads: [] };
const listeners = new Set<() => void>();

function update(change: Partial<Marks>): void {
  marks = { ...marks, ...change };
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** A study path belongs to the line that is edited, and a result's to the run that is shown. */
function useAnchors(): (path: string) => Anchor & { path: string } {
  const { latestRun } = useProject();
  const [id] = useParam("id");
  const [draftId] = useParam("draft");
  const runId = usePathname().startsWith("/run") ? id : latestRun?.id;
  return (path) => (isResultPath(path) ? { path, runId } : { path, draftId });
}

/** Opens the threads on a path, and counts those that are not resolved. `draftId` is for a draft's review. */
export function CommentMark({ path, draftId }: { path: string; draftId?: string }): ReactNode {
  const anchorOf = useAnchors();
  const about = draftId ? { path, draftId } : anchorOf(path);
  const count = useSyncExternalStore(subscribe, () => marks.threads).filter(
    (thread) => isWithin(thread.path, path) && thread.run?.id === about.runId && thread.draft?.id === about.draftId,
  ).length;
  if (!useMay("COMMENT") && count === 0) return null;
  return (
    <button
      type="button"
      className={`${styles.mark} no-print`}
      data-empty={count === 0 || undefined}
      aria-label={count === 0 ? "Comment" : `Comments: ${count}`}
      title={count === 0 ? "Comment" : undefined}
      // The keyboard has a shortcut for it, which keeps the way from field to field short.
      tabIndex={count === 0 && !draftId ? -1 : undefined}
      onClick={() => update({ shown: about })}
    >
      {count === 0 ? <MessageSquarePlus aria-hidden /> : <MessageSquare aria-hidden />}
      {count > 0 && count}
    </button>
  );
}

export function CommentHost(): ReactNode {
  const { id } = useProject();
  const { whole } = useStudy();
  const anchorOf = useAnchors();
  const { data } = useData(OpenThreads, { id }, { refreshOn: ["THREAD"] });
  const shown = useSyncExternalStore(subscribe, () => marks.shown);
  const [view] = useParam("view");
  const [linkedPath] = useParam("path");
  useEffect(() => update({ threads: data?.project?.threads.nodes ?? [] }), [data]);
  // Following a link in the dialog leaves it.
  useEffect(() => () => update({ shown: undefined }), [view, linkedPath]);
  const onField = (): void => {
    const path = document.activeElement?.closest<HTMLElement>("[data-path]")?.dataset.path;
    if (path) update({ shown: anchorOf(path) });
    else toast("Put the cursor in a field first.");
  };
  useCommands(() => [
    {
      title: "Comment on this field",
      group: "Team",
      icon: MessageSquarePlus,
      shortcut: "mod+.",
      whileTyping: true,
      run: onField,
    },
  ]);
  if (!shown) return null;
  return (
    <Dialog title={describeAnchor(whole, shown.path)} onClose={() => update({ shown: undefined })}>
      <Threads about={shown} />
      <NewThread about={shown} />
    </Dialog>
  );
}
