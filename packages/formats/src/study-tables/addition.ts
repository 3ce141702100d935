import { formatPath, idOf, isObject, type Json, type JsonObject, type StudyDocument } from "@meantime/model";

export type Entry = JsonObject & { id: string };

/** What a table adds to a study. A claim's `result` is a path inside the baseline option's result. */
export interface Addition {
  items?: Entry[];
  parameters?: Entry[];
  claims?: (Entry & { result: string })[];
  notes?: string[];
}

/** A rate as engineers read it. */
export function writeRate(perHour: number | undefined): string | undefined {
  if (perHour === undefined) return undefined;
  const [factor, unit] = perHour >= 1e-5 ? [1e6, "FPMH"] : [1e9, "FIT"];
  return `${Number((perHour * factor).toPrecision(14))} ${unit}`;
}

/** The items, after an entry for each parent that they name and do not include. */
export function withParents(items: Entry[]): Entry[] {
  const ids = new Set(items.map(({ id }) => id));
  const parents = new Set(
    items.flatMap(({ parent }) => (typeof parent === "string" && !ids.has(parent) ? [parent] : [])),
  );
  return [...[...parents].map((id) => ({ id })), ...items];
}

/** Keys of which an entry has one at most. */
const RIVALS = ["life", "rate", "part", "share"];

function upsert(list: Json | undefined, entries: Entry[]): JsonObject[] {
  const all = new Map((Array.isArray(list) ? list : []).filter(isObject).map((entry) => [idOf(entry), entry]));
  for (const entry of entries) {
    const replaces = RIVALS.some((key) => key in entry);
    const kept = Object.entries(all.get(entry.id) ?? {}).filter(([key]) => !(replaces && RIVALS.includes(key)));
    const modes = Array.isArray(entry.modes) ? { modes: upsert(all.get(entry.id)?.modes, entry.modes as Entry[]) } : {};
    all.set(entry.id, { ...Object.fromEntries([["id", entry.id], ...kept]), ...entry, ...modes });
  }
  return [...all.values()];
}

/** A copy of the study with the addition. An entry whose id it has already is updated, and keeps its other keys. */
export function addToStudy(
  study: StudyDocument,
  { items = [], parameters = [], claims = [] }: Addition,
): StudyDocument {
  const options = study.optionSet?.options;
  const baseline = formatPath(["options", (Array.isArray(options) && idOf(options[0])) || "base"]);
  const placed = claims.map((claim) => ({ ...claim, result: baseline + claim.result }));
  return {
    ...study,
    ...(parameters.length > 0 && { parameters: upsert(study.parameters, parameters) }),
    model: { ...study.model, ...(items.length > 0 && { items: upsert(study.model?.items, items) }) },
    ...(placed.length > 0 && { claims: upsert(study.claims, placed) }),
  };
}
