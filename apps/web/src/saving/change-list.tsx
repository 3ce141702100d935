import {
  type Change,
  describeChange,
  describePath,
  describeValue,
  type Json,
  type StudyDocument,
  specAt,
} from "@meantime/model";
import { ArrowUpDown, type LucideIcon, Minus, PencilLine, Plus } from "lucide-react";
import { type ReactNode, use, useState } from "react";
import { graphql } from "../api";
import { StudyContext } from "../study/use-study";
import { Button } from "../ui";
import styles from "./saving.module.css";

export const ChangeFields = graphql(`fragment ChangeFields on Change { kind path text document before after }`);

/** A change as the server or the model describes it. */
interface Described {
  kind: string;
  path: string;
  text: string;
  before?: unknown;
  after?: unknown;
}

const LOOKS: Record<string, [LucideIcon, string]> = {
  added: [Plus, "var(--good)"],
  removed: [Minus, "var(--danger)"],
  changed: [PencilLine, "var(--accent)"],
  reordered: [ArrowUpDown, "var(--text-muted)"],
};

/** A whole entry's text says only that it came or went, and a reviewer must also see what it holds. */
function contentOf({ kind, path, before, after }: Described, study: StudyDocument | undefined): string | undefined {
  const cameOrWent = ["added", "removed"].includes(kind.toLowerCase());
  if (!cameOrWent || describePath(study ?? { format: 1 }, path).field !== "") return undefined;
  const { id: _id, name: _name, ...content } = (after ?? before ?? {}) as Record<string, Json>;
  return Object.keys(content).length > 0
    ? describeValue(content, specAt(study ?? { format: 1 }, path), study).replace(/^\((.*)\)$/, "$1")
    : undefined;
}

interface ChangesProps<Entry> {
  changes: readonly Entry[];
  describe?(change: Entry): Described;
  /** How many are shown before "Show more". */
  first?: number;
  /** Shown at the end of a change's line. */
  extra?(change: Entry): ReactNode;
}

/** Changes in the model's own terms: "Pump P-101: mean repair 168 h → 84 h". */
export function Changes<Entry extends Omit<Described, "text">>({
  changes,
  describe = (change) => ({ text: "", ...change }),
  first = 30,
  extra,
}: ChangesProps<Entry>): ReactNode {
  const study = use(StudyContext)?.whole;
  const [limit, setLimit] = useState(first);
  if (changes.length === 0) return <p className="muted">No differences.</p>;
  return (
    <div className="stack-tight">
      <ul className={styles.changes} aria-label="Changes">
        {changes.slice(0, limit).map((entry) => {
          const change = describe(entry);
          const [Icon, colour] = LOOKS[change.kind.toLowerCase()];
          const content = contentOf(change, study);
          return (
            <li key={change.kind + change.path}>
              <Icon color={colour} aria-hidden />
              <div className="grow">
                {change.text}
                {content && <div className="muted small">{content}</div>}
              </div>
              {extra?.(entry)}
            </li>
          );
        })}
      </ul>
      {changes.length > limit && (
        <div>
          <Button small variant="ghost" onClick={() => setLimit(limit + 200)}>
            Show more ({changes.length - limit} left)
          </Button>
        </div>
      )}
    </div>
  );
}

interface ChangeListProps {
  changes: readonly Change[];
  from: StudyDocument;
  to: StudyDocument;
}

/** The same for a diff that was made in the browser. */
export function ChangeList({ changes, from, to }: ChangeListProps): ReactNode {
  return (
    <Changes
      changes={changes}
      first={8}
      describe={(change) => ({ ...change, text: describeChange(change, from, to) })}
    />
  );
}
