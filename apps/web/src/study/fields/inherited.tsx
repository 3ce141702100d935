import { formatPath, getAt, inheritedKeys, isObject, type StudyDocument, withOwnCopy } from "@meantime/model";
import { RotateCcw } from "lucide-react";
import { createContext, type ReactNode, use } from "react";
import { Badge, IconButton } from "../../ui";
import { put } from "../entries";
import { StudyContext, type StudyEditor, useStudy } from "../use-study";

/** The paths of an entry's keys that come from its template, and of those with which it overrides the template. */
const Sources = createContext<ReadonlyMap<string, "inherited" | "own">>(new Map());

function inheritedPaths(document: StudyDocument, path: string, ignoring?: string): string[] {
  const entry = getAt(document, path);
  if (!isObject(entry) || entry.template == null) return [];
  const keys = inheritedKeys(document, ignoring === undefined ? entry : { ...entry, [ignoring]: undefined }).keys();
  return [...keys].map((key) => path + formatPath([key]));
}

const completed = (document: StudyDocument, path: string): StudyDocument =>
  inheritedPaths(document, path).reduce(withOwnCopy, document);

/** Inside it, the fields of the item at `path` show what it takes from its template. An edit changes this item alone. */
export function Inheriting({ path, children }: { path: string; children: ReactNode }): ReactNode {
  const study = useStudy();
  const { document, option } = study;
  const inherited = inheritedPaths(document, path);
  const overriding = Object.keys(getAt(document, path) ?? {}).flatMap((key) =>
    inheritedPaths(document, path, key).filter((place) => place === path + formatPath([key])),
  );
  const sources = new Map([
    ...inherited.map((place) => [place, "inherited"] as const),
    ...overriding.map((place) => [place, "own"] as const),
  ]);
  const shown = completed(document, path);
  const editor: StudyEditor = {
    ...study,
    document: shown,
    option: option && { ...option, before: completed(option.before, path) },
    // To leave a list out would only bring the template's back.
    set: (place, value) =>
      study.set(place, value ?? (sources.has(place) && Array.isArray(getAt(shown, place)) ? [] : undefined)),
  };
  return (
    <StudyContext value={editor}>
      <Sources value={sources}>{children}</Sources>
    </StudyContext>
  );
}

/** Marks a value that comes from the template, and offers the template's back in place of the item's own. */
export function TemplateMark({ path }: { path: string }): ReactNode {
  const source = use(Sources).get(path);
  const { edit, readOnly } = useStudy();
  if (source === "inherited")
    return (
      <span title="From its template. A change here is for this item alone.">
        <Badge>template</Badge>
      </span>
    );
  if (source === undefined || readOnly) return null;
  return (
    <IconButton
      small
      label="Use the template’s value"
      icon={RotateCcw}
      onClick={() => edit((present) => put(present, path, undefined))}
    />
  );
}
