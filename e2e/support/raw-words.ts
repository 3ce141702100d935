const PATH =
  /(?<![\w/])\/(model|optionSet|parameters|options|claims|comparison|work|safetyFunctions|faultTrees)\/[\w~/-]*/g;
const KEY = /\b[a-z]{2,}([A-Z][a-z]+)+\b/g;

function collect(value, ids: Set<string>, prose: string[], key = "") {
  if (typeof value === "string" && ["name", "notes", "description", "source"].includes(key)) prose.push(value);
  if (typeof value !== "object" || value === null) return;
  const id = value.id ?? (key.startsWith("/") ? key.split("/").at(-1) : undefined);
  if (id !== undefined && typeof value.name === "string" && value.name !== id) ids.add(String(id));
  for (const [name, inner] of Object.entries(value)) collect(inner, ids, prose, name);
}

/** Finds, in pieces of text, the paths, the keys, and the ids of a study's entries that have names. */
export function rawWordsFinder(study: object): (texts: string[]) => string[] {
  const ids = new Set<string>();
  const prose: string[] = [];
  collect(study, ids, prose);
  const written = prose.join("\n");
  // An id that is a plain word gives itself away only when it stands alone or in quotes.
  const unmistakable = (word: string) => ids.has(word) && /[-_]/.test(word) && !written.toLowerCase().includes(word);
  const find = (text: string) => [
    ...(text.match(PATH) ?? []),
    ...(text.match(/\$[\w-]+/g) ?? []).filter((reference) => ids.has(reference.slice(1))),
    ...(text.match(KEY) ?? []).filter((word) => !written.includes(word)),
    ...(text.match(/[\w-]+/g) ?? []).filter(unmistakable),
    ...[...text.matchAll(/"([\w-]+)/g)].map(([, word]) => word).filter((word) => ids.has(word)),
    ...(ids.has(text.trim()) && /^[a-z]/.test(text.trim()) ? [text.trim()] : []),
  ];
  return (texts) => [
    ...new Set(
      texts.flatMap((text) => [...new Set(find(text))].map((word) => `${word} (in "${text.trim().slice(0, 90)}")`)),
    ),
  ];
}
