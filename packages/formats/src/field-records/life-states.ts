import type { Row } from "../tables/row";
import { codeOf, meaningOf, NO, type Vocabulary, YES } from "../tables/vocabulary";
import { hasAny, wordsOf } from "../tables/words";

export type State = "failed" | "suspended" | "left" | "interval";

const FAILED = "fail,failure,failures,event,dead,died,death,exact,uncensored,broken,ausfall,ausgefallen";
const SUSPENDED =
  "s,c,susp,suspension,suspend,censored,censor,cens,right,right censored,r censored,rc,running,still running,survived,survivor,working,still working,ok,alive,removed,unfailed,not failed,no failure,intact,operating,in service,runout,withdrawn,pass,passed";

function states(failed: string, suspended: string): Vocabulary<State> {
  return {
    failed: ["Failed", `${FAILED},${failed}`],
    suspended: ["Suspended: had not failed", `${SUSPENDED},${suspended}`],
    left: ["Failed at some time before", "l,lc,left censored,l censored"],
    interval: ["Failed within an interval", "i,ic,interval censored,i censored"],
  };
}

/** The words that mean the same under any heading. */
export const STATE_WORDS = states("f", "");

/** What a cell says in any words, such as "Exact failure" or "Censored at overhaul". */
export function stateInWords(text: string): State | undefined {
  const known = meaningOf(STATE_WORDS, text);
  const words = known || text.length > 40 ? [] : wordsOf(text);
  const failed = hasAny(words, "failed failure");
  const censored = hasAny(words, "censored suspended suspension");
  if (failed === censored || hasAny(words, "no not non without before after left interval")) return known;
  return failed ? "failed" : "suspended";
}

export const STATE_FIELDS = ["state", "suspended", "censor"];
/** A history of repairs ends with a row that says when watching stopped. */
const HISTORY_WORDS = { failed: "repair,replacement", suspended: "end,end of test,end of observation" };

/**
 * What the codes of a column mean, judged as a set. F is "false" beside T, and "failed" beside S. 1 is "yes" beside 0,
 * but not beside 2, nor under "censor", where programs differ. A code that is left out here is asked about.
 */
function vocabularyOf(row: Row, field: string, codes: Set<string>, isHistory: boolean): Vocabulary<State> {
  const isNumber = (code: string): boolean => /^-?\d/.test(code);
  const isBinary = [...codes].filter(isNumber).every((code) => code === "0" || code === "1");
  const fIsFalse = ["t", "true"].some((code) => codes.has(code));
  const onlyF = codes.size === 1 && codes.has("f");
  const fIsFailed = !fIsFalse && !(onlyF && row.mapping.get(field)?.says("failed failure event"));
  const usable = (words: string): string[] =>
    field === "censor"
      ? []
      : words.split(",").filter((word) => (word === "f" ? fIsFalse : isBinary || !isNumber(word)));
  const failed = [...usable(field === "suspended" ? NO : YES), fIsFailed ? "f" : ""];
  const suspended = usable(field === "suspended" ? YES : NO);
  for (const text of new Set(row.mapping.get(field)?.filled)) {
    const state = text.includes(" ") && stateInWords(text);
    if (state === "failed" || state === "suspended") (state === "failed" ? failed : suspended).push(codeOf(text));
  }
  if (isHistory) {
    failed.push(HISTORY_WORDS.failed);
    suspended.push(HISTORY_WORDS.suspended);
  }
  return states(failed.join(), suspended.join());
}

/** Reads whether each row's units failed, from the first column that says so. */
export function stateReader(row: Row, isHistory: boolean): () => State | undefined {
  const columns = STATE_FIELDS.filter((field) => row.has(field)).map((field) => {
    const column = row.mapping.get(field);
    const codes = column ? row.conventions.codesIn(column.index) : new Set<string>();
    const vocabulary = column ? vocabularyOf(row, field, codes, isHistory) : states(`f,${YES}`, "0,no");
    const yes = [...codes].find((code) => YES.split(",").includes(code));
    const meaning = yes && meaningOf(vocabulary, yes);
    if (meaning && column) row.note(`Under "${column.heading}", ${yes.toUpperCase()} was read as ${meaning}.`);
    // Where some rows are ticked, the others are not.
    const isTicked = codes.size === 1 && meaning && column?.filled.every((cell) => /^[x✓✔☑+]$/i.test(cell));
    const blank: State | undefined = isTicked ? (meaning === "failed" ? "suspended" : "failed") : undefined;
    return { field, vocabulary, blank };
  });
  return () => {
    for (const { field, vocabulary, blank } of columns) {
      const state = row.choice(field, vocabulary) ?? blank;
      if (state) return state;
    }
    return undefined;
  };
}

/** Whether the text in a column of failure modes says that there was no failure. */
export const namesNoFailure = (mode: string): boolean =>
  ["none", "0", "no"].includes(codeOf(mode)) || (mode.length > 1 && meaningOf(STATE_WORDS, mode) === "suspended");
