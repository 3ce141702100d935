import {
  childSpec,
  concrete,
  isObject,
  type Json,
  type Spec,
  type StudyDocument,
  specAt,
  studySpec,
  writeStudy,
} from "@meantime/model";

/** The study as YAML, with keys in the format's own order: the database keeps none. */
export function studyText(document: StudyDocument): string {
  const ordered = (value: Json, spec: Spec | undefined): Json => {
    if (Array.isArray(value)) return value.map((entry) => ordered(entry, childSpec(spec, value, "")));
    if (!isObject(value)) return value;
    const actual = spec && concrete(spec, value);
    const usual = [
      "id",
      "name",
      "type",
      "handbook",
      "family",
      ...Object.keys(actual?.kind === "object" ? actual.fields : {}),
    ];
    const keys = [...new Set([...usual, ...Object.keys(value)])].filter(
      (key) => Object.hasOwn(value, key) && value[key] !== undefined,
    );
    const read = (key: string): Spec | undefined =>
      actual?.kind === "map" && key.startsWith("/") ? specAt(document, key) : childSpec(spec, value, key);
    return Object.fromEntries(keys.map((key) => [key, ordered(value[key] ?? null, read(key))]));
  };
  return writeStudy(ordered(document, studySpec) as StudyDocument);
}
