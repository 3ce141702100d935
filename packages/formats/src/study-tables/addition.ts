import { formatPath, idOf, isObject, type Json, type JsonObject, type StudyDocument } from "@meantime/model";

export type Entry = JsonObject & { id: string };

/** A claim's `result` is a path inside the baseline option's result. */
export type Claims = (Entry & { result: string })[];

/** What a table adds to a study. */
export interface Addition {
  items?: Entry[];
  parameters?: Entry[];
  claims?: Claims;
  notes?: string[];
  /** For the import's account. */
  totals?: Record<string, number>;
}

/** A rate as engineers read it. */
export function writeRate(perHour: number | undefined): string | undefined {
  if (perHour === undefined) return undefined;
  const inUnit = (factor: number): number => Number((perHour * factor).toPrecision(14));
  return perHour >= 1e-5 ? `${inUnit(1e6)} FPMH` : `${inUnit(1e9)} FIT`;
}

/** The items, after an entry for each parent that they name and do not include. */
function withParents(items: Entry[]): Entry[] {
  const ids = new Set(items.map(({ id }) => id));
  const parents = new Set(
    items.flatMap(({ parent }) => (typeof parent === "string" && !ids.has(parent) ? [parent] : [])),
  );
  return [...[...parents].map((id) => ({ id })), ...items];
}

/** The items under one of that id, so that a table's totals still hold in a study that has other items. */
export function underAssembly(items: Entry[], assembly: string | undefined): Entry[] {
  return withParents(
    withParents(items).map((item) => (assembly && item.id !== assembly ? { parent: assembly, ...item } : item)),
  );
}

/** The failure rate of all the items in FIT, given that of one copy of each without its children. */
export function totalFit(items: Entry[], rateOf: (id: string) => number): number {
  const byId = new Map(items.map((item) => [item.id, item]));
  const copiesOf = (item: Entry): number => {
    const line = new Set<Entry>();
    for (let next: Entry | undefined = item; next && !line.has(next); next = byId.get(String(next.parent)))
      line.add(next);
    return [...line].reduce((copies, { quantity }) => copies * Number(quantity ?? 1), 1);
  };
  return Number((1e9 * items.reduce((total, item) => total + rateOf(item.id) * copiesOf(item), 0)).toPrecision(9));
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
