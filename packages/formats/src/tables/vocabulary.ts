import { keyOf } from "./words";

/** Each meaning, with its label and its usual words separated by commas. */
export type Vocabulary<T extends string> = Record<T, [label: string, words: string]>;

export const YES = "1,yes,y,true,t,x,ja,j,wahr,oui,vrai,si";
export const NO = "0,no,n,false,f,nein,falsch,non,faux";
export const FLAG: Vocabulary<"yes" | "no"> = { yes: ["Yes", YES], no: ["No", NO] };

/** What people write in a cell that has no value. */
export const NOTHING = /^([-–—]+|#?n\/?a|n\.a\.|null|none|nan|\\n|00\.00\.0000|00\/00\/0000|0000-00-00|0{8})$/i;

const SIGNS = new Map(
  Object.entries({ "✓": "yes", "✔": "yes", "☑": "yes", "+": "yes", "✗": "no", "✘": "no", "☐": "no" }),
);

/** One spelling for a code, so that 1.0 is 1, and −1 and 0.1 are not. */
export function codeOf(word: string): string {
  if (/^[+-]?\d+([.,]\d+)?$/.test(word)) return String(Number(word.replace(",", ".")));
  return SIGNS.get(word) ?? keyOf(word);
}

const dictionaries = new WeakMap<object, Map<string, string>>();

export function meaningOf<T extends string>(vocabulary: Vocabulary<T>, word: string): T | undefined {
  const entries = (): [string, string][] =>
    Object.entries<[string, string]>(vocabulary).flatMap(([meaning, [label, words]]) =>
      [meaning, label, ...words.split(",")].filter(Boolean).map((one): [string, string] => [codeOf(one), meaning]),
    );
  const dictionary = dictionaries.get(vocabulary) ?? new Map(entries());
  dictionaries.set(vocabulary, dictionary);
  return dictionary.get(codeOf(word)) as T | undefined;
}

export function labelsOf<T extends string>(vocabulary: Vocabulary<T>): Record<string, string> {
  return Object.fromEntries(Object.entries<[string, string]>(vocabulary).map(([meaning, [label]]) => [meaning, label]));
}
