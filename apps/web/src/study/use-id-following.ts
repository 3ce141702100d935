import { formatPath, getAt, isObject, isWithin, parsePath, type StudyDocument } from "@meantime/model";
import { type FocusEvent, useEffect, useRef } from "react";
import { idsAt, newId } from "./entries";
import { withOption } from "./option-edits";
import { renameEntry } from "./references";
import { useStudy } from "./use-study";

/** The id that an entry's new name calls for, if its present id was made from its former name. */
function idAfterRenaming(document: StudyDocument, path: string, formerName: unknown): string | undefined {
  const entry = getAt(document, path);
  if (!isObject(entry) || typeof formerName !== "string" || typeof entry.name !== "string") return undefined;
  const others = idsAt(document, formatPath(parsePath(path).slice(0, -1))).filter((id) => id !== entry.id);
  const next = newId(entry.name, others);
  return entry.id === newId(formerName, others) && next !== entry.id ? next : undefined;
}

/**
 * Until an entry is saved, nothing outside the study can refer to it, so its id follows its name. That happens when the
 * form is left, because a new id draws the form anew. Returns the form's `onBlur`.
 */
export function useIdFollowing(path: string, onId: (id: string) => void): (event: FocusEvent) => void {
  const { document, base, option, edit } = useStudy();
  const saved = (): StudyDocument[] => (option ? [option.before, withOption(base.study, option.id)] : [base.study]);
  const isNew = isWithin(path, "/model") && saved().every((study) => getAt(study, path) === undefined);
  const latest = useRef({ document, isNew, path });
  latest.current = { document, isNew, path };
  const follow = useRef<() => string | undefined>(undefined);
  useEffect(() => {
    const formerName = getAt(latest.current.document, `${path}/name`);
    const wasNew = latest.current.isNew;
    const rename = (): string | undefined => {
      const { isNew: stillNew, path: shown } = latest.current;
      if (!wasNew || (shown === path && !stillNew)) return undefined;
      let id: string | undefined;
      edit((present) => {
        id = idAfterRenaming(present, path, formerName);
        return id === undefined ? present : renameEntry(present, path, id);
      }, `${path}/name`);
      return id;
    };
    follow.current = rename;
    return () => void rename();
  }, [path, edit]);
  return ({ currentTarget, relatedTarget }) => {
    const id = relatedTarget && !currentTarget.contains(relatedTarget) ? follow.current?.() : undefined;
    if (id !== undefined) onId(id);
  };
}
