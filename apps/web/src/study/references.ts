import {
  childSpec,
  concrete,
  formatPath,
  getAt,
  isObject,
  isWithin,
  type Json,
  parsePath,
  type Spec,
  type StudyDocument,
  specAt,
  studySpec,
} from "@meantime/model";

/** Maps every piece of text in a study, knowing how it is read. An option's values are read like the places they go to. */
function mapText(document: StudyDocument, change: (text: string, spec: Spec | undefined) => string): StudyDocument {
  const visit = (value: Json, spec: Spec | undefined): Json => {
    if (typeof value === "string" || typeof value === "number") {
      const next = change(String(value), spec && concrete(spec, value));
      return next === String(value) ? value : next;
    }
    if (Array.isArray(value)) return value.map((entry) => visit(entry, childSpec(spec, value, "")));
    if (!isObject(value)) return value;
    const byPath = spec?.kind === "map";
    return Object.fromEntries(
      Object.entries(value).map(([key, child]) => {
        const setsPath = byPath && key.startsWith("/");
        const read = setsPath && spec.of.kind === "json" ? specAt(document, key) : childSpec(spec, value, key);
        return [setsPath ? change(key, { kind: "text" }) : key, visit(child ?? null, read)];
      }),
    );
  };
  return visit(document, studySpec) as StudyDocument;
}

/** Carries the paths in options, choices and requirements along with a value that has moved. */
export function movePaths(document: StudyDocument, from: string, to: string): StudyDocument {
  return mapText(document, (text, spec) =>
    spec?.kind === "text" && isWithin(text, from) ? to + text.slice(from.length) : text,
  );
}

/** Gives an entry of a collection a new id, and carries its references, `$uses` and paths along. */
export function renameEntry(document: StudyDocument, path: string, id: string): StudyDocument {
  const steps = parsePath(path);
  const collection = formatPath(steps.slice(0, -1));
  const old = steps.at(-1);
  const renamed = mapText(document, (text, spec) => {
    if (spec?.kind === "quantity") return collection === "/parameters" && text.trim() === `$${old}` ? `$${id}` : text;
    if (spec?.kind !== "text") return text;
    if (spec.refersTo) return spec.refersTo === collection && text === old ? id : text;
    return isWithin(text, path) ? collection + formatPath([id]) + text.slice(path.length) : text;
  });
  // The copy is ours alone, so it may be changed in place.
  const entry = getAt(renamed, path);
  if (isObject(entry)) entry.id = id;
  return renamed;
}
