import { formatPath, getAt, type JsonObject, setAt } from "@meantime/model";
import type { ReactNode } from "react";
import { StudyForm } from "./fields/study-field";
import { NameDialog } from "./name-dialog";
import { useTrial } from "./trial";

const TRIAL_ID = "(new)";

interface NewEntryProps {
  collection: string;
  title: string;
  initial: JsonObject;
  /** The keys that are asked for at once. */
  asks: readonly string[];
  onAdd(name: string, keys: JsonObject): void;
  onClose(): void;
}

/** Asks for a new entry's name, and for the keys without which it would mislead. */
export function NewEntryDialog({ collection, title, initial, asks, onAdd, onClose }: NewEntryProps): ReactNode {
  const path = collection + formatPath([TRIAL_ID]);
  const trial = useTrial((document) => setAt(document, path, { id: TRIAL_ID, ...initial }), path);
  const { id: _id, ...keys } = getAt(trial.document, path) as JsonObject;
  return (
    <NameDialog
      title={title}
      incomplete={trial.mistakes.length > 0}
      onName={(name) => onAdd(name, keys)}
      onClose={onClose}
    >
      {trial.around(<StudyForm path={path} only={asks} />)}
    </NameDialog>
  );
}
