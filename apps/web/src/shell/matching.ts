import type { Command } from "./commands";

type Searchable = Pick<Command, "title" | "group" | "aliases" | "help">;

export interface Match<Entry> {
  entry: Entry;
  /** The other name, or the help, by which it was found. */
  because?: string;
}

/** "P-F interval" is found by "pf interval", and "optimiser" by "optimizer". */
const plain = (text: string): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}-]/gu, "")
    .replaceAll("z", "s");

/** Those that have every typed word: first by title, then by another name, and last by their help. */
export function matching<Entry extends Searchable>(entries: readonly Entry[], search: string): Match<Entry>[] {
  const typed = plain(search.trim());
  const words = typed.split(/\s+/);
  const has = (text: string): boolean => words.every((word) => plain(text).includes(word));
  const ranked = entries.flatMap((entry): (Match<Entry> & { rank: number })[] => {
    const { title, group, aliases = [], help = "" } = entry;
    const exact = aliases.find((alias) => plain(alias) === typed);
    if (plain(title) === typed || typed === "") return [{ entry, rank: 0 }];
    if (exact && !has(title)) return [{ entry, rank: 1, because: exact }];
    if (has(title)) return [{ entry, rank: plain(title).startsWith(typed) ? 2 : 3 }];
    const alias = aliases.find((other) => has(`${other} ${title}`));
    if (alias) return [{ entry, rank: 4, because: alias }];
    if (has(`${title} ${group}`)) return [{ entry, rank: 5 }];
    return has(`${title} ${help}`) ? [{ entry, rank: 6, because: help }] : [];
  });
  return ranked.sort((a, b) => a.rank - b.rank);
}
