const GREEK: Record<string, string> = { λ: "lambda", α: "alpha", β: "beta", η: "eta", σ: "sigma", "∑": "sigma" };

const folded = (text: string, gap: string): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[λαβησ∑]/g, (letter) => gap + GREEK[letter] + gap)
    .replaceAll("#", `${gap}no${gap}`);

/** The letters and digits of a word, in lower case: what all its spellings have in common. */
export const keyOf = (text: string): string => folded(text, "").replace(/[^\p{L}\p{N}]/gu, "");

const SHORT_FORMS = new Map(
  Object.entries({
    number: "no nr num nbr",
    quantity: "qty qnty qte",
    description: "desc descr",
    equipment: "equip eqpt equipt eq",
    date: "dt datum",
    percent: "pct percentage",
    probability: "prob",
    maintenance: "maint",
    actual: "act",
    cumulative: "cum cumul accumulated",
    level: "lvl",
  }).flatMap(([word, forms]) => forms.split(" ").map((form) => [form, word] as const)),
);

/** A heading's words, from prose, snake_case or camelCase: in lower case, singular and written out. */
export function wordsOf(text: string): string[] {
  const spaced = text
    .replace(/\(s\)/gi, "")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, "$1 $2")
    // The number of engines counts them, and an engine's number names it.
    .replace(/(?<![a-z])(number|num|no\.?|#)[ _]of[ _]/i, "count of ");
  const words =
    folded(spaced, " ")
      .replace(/\p{M}/gu, "")
      .match(/\p{L}+/gu) ?? [];
  return words.map((word) => SHORT_FORMS.get(word) ?? word.replace(/(?<=\p{L}{2}[^sui])s$/u, ""));
}

const sets = new Map<string, Set<string>>();

/** Whether any of the words is in a list of ours, which has spaces between its words. */
export function hasAny(words: readonly string[], list: string): boolean {
  const set = sets.get(list) ?? new Set(wordsOf(list));
  sets.set(list, set);
  return words.some((word) => set.has(word));
}
