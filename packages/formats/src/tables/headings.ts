import { distance } from "fastest-levenshtein";
import type { Field } from "./field";
import { splitHeading } from "./units";
import { hasAny, keyOf, wordsOf } from "./words";

/** How well a heading names a field, up to 1. It is `usual` if it is one of the field's own headings. */
interface HeadingMatch {
  field: Field;
  score: number;
  usual: boolean;
}

const PREPOSITIONS = "of on for in at to per by from since with the a and or is de du der";
/** Words that say what form a column has, and not what it is about. */
const FILLERS =
  "id number code name description text value indicator flag rating score rank ranking index potential possible actual current mean average percent date";
const MOST_WORDS = 10;
const LONGEST_HEADING = 100;

interface Phrase {
  field: Field;
  words: string[];
}

interface Lexicon {
  usual: Map<string, { field: Field; rank: number }[]>;
  phrases: Phrase[];
  words: Set<string>;
}

const lexicons = new WeakMap<readonly Field[], Lexicon>();

function lexiconOf(fields: readonly Field[]): Lexicon {
  const known = lexicons.get(fields);
  if (known) return known;
  const lexicon: Lexicon = { usual: new Map(), phrases: [], words: new Set(wordsOf(FILLERS)) };
  for (const field of fields) {
    for (const [rank, heading] of [...field.headings.split(","), field.label].entries()) {
      lexicon.usual.set(keyOf(heading), [...(lexicon.usual.get(keyOf(heading)) ?? []), { field, rank }]);
      const words = wordsOf(heading).filter((word) => !hasAny([word], PREPOSITIONS));
      for (const word of words) lexicon.words.add(word);
      // "Number" or "T" may be a whole heading, but says nothing as a part of one.
      const tells = words.some((word) => word.length > 1 && (word === "date" || !hasAny([word], FILLERS)));
      if (tells) lexicon.phrases.push({ field, words });
    }
    for (const word of wordsOf(field.never ?? "")) lexicon.words.add(word);
  }
  lexicons.set(fields, lexicon);
  return lexicon;
}

/** The known word that this one misspells: one slip in a word of six letters, or two in one of nine. */
function respelt(word: string, known: ReadonlySet<string>): string {
  if (word.length < 6 || known.has(word)) return word;
  const sorted = (text: string): string => [...text].sort().join("");
  let best = word;
  let least = word.length >= 9 ? 3 : 2;
  for (const other of known) {
    if (other[0] !== word[0] || other.length < 6 || Math.abs(other.length - word.length) > 2) continue;
    const edits = distance(word, other);
    // Two letters that changed places are one slip.
    const slips = edits === 2 && sorted(word) === sorted(other) ? 1 : edits;
    // Another ending makes another word: a "reporter" is not when it was "reported".
    const otherEnding = /(er|or|ing|ed)$/.test(word) && word.slice(-2) !== other.slice(-2);
    if (slips >= least || otherEnding) continue;
    best = other;
    least = slips;
  }
  return best;
}

/** The words that a heading is about. In English that is the last one before any preposition: "cause of failure". */
function subjectsOf(name: string, known: ReadonlySet<string>): string[] {
  const subjects: string[] = [];
  for (const alternative of name.split(/[/&]/)) {
    let subject: string | undefined;
    for (const word of wordsOf(alternative).map((one) => respelt(one, known))) {
      if (hasAny([word], PREPOSITIONS)) {
        if (subject !== undefined) return [...subjects, subject];
      } else if (!hasAny([word], FILLERS)) subject = word;
    }
    if (subject !== undefined) subjects.push(subject);
  }
  return subjects;
}

function usualMatches(form: string, isFirstForm: boolean, { usual }: Lexicon): HeadingMatch[] {
  const { name, remark = "" } = splitHeading(form);
  const under = (text: string, top: number): HeadingMatch[] =>
    (usual.get(keyOf(text)) ?? []).map(({ field, rank }) => ({ field, score: top - rank / 500, usual: top > 0.9 }));
  return [
    ...under(form, isFirstForm ? 1 : 0.999),
    ...under(name, 0.999),
    ...(remark.length > 1 ? under(remark, 0.7) : []),
  ];
}

function wordMatches(form: string, lexicon: Lexicon): HeadingMatch[] {
  const { name, remark = "" } = splitHeading(form);
  const words = wordsOf(name).map((word) => respelt(word, lexicon.words));
  if (words.length > MOST_WORDS) return [];
  const subjects = subjectsOf(name, lexicon.words);
  const telling = words.filter((word) => !hasAny([word], PREPOSITIONS) && !hasAny([word], FILLERS));
  const all = [...words, ...wordsOf(remark)];
  return lexicon.phrases.flatMap(({ field, words: wanted }) => {
    if (!wanted.every((word) => words.includes(word)) || hasAny(all, field.never ?? "")) return [];
    // Dates show in their cells, so any word will do to say which date it is.
    if (field.type !== "date" && !wanted.some((word) => subjects.includes(word))) return [];
    const covered = telling.filter((word) => wanted.includes(word)).length / Math.max(1, telling.length);
    return [{ field, score: 0.5 + 0.3 * covered + wanted.length / 100, usual: false }];
  });
}

/** The fields that a heading may name, the likeliest first. A heading under another has several `forms`. */
export function matchHeading(forms: readonly string[], fields: readonly Field[]): HeadingMatch[] {
  const lexicon = lexiconOf(fields);
  const matches = forms
    .filter((form) => form !== "")
    .flatMap((form, index) => [
      ...usualMatches(form, index === 0, lexicon),
      ...(form.length <= LONGEST_HEADING ? wordMatches(form, lexicon) : []),
    ])
    .sort((a, b) => b.score - a.score);
  return matches.filter((match, at) => matches.findIndex(({ field }) => field === match.field) === at);
}
