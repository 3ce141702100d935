import { numberIn } from "./column";
import type { Layout } from "./layout";
import { readNumeral } from "./numbers";
import { type Cell, isBlank, type SheetRow } from "./sheet";
import { keyOf } from "./words";

const TOTAL =
  /^[* ]*((grand|sub|overall|system)[- ]?)?(totals?|sum|summe|gesamt(summe)?|zwischensumme|σ|∑)([ :]+(failure )?(rate|λ|fit|system|result))?[ :*]*$/i;
/** What a row of units has under a column of money, or one without a unit. */
const NO_UNIT = /^[([]?[-–$€£][)\]]?$/;
const FOOTER = /^(#|(notes?|source|generated|exported|printed|page \d|end of)\b|\(?\d+ (rows?|records?)\b)/i;

const same = (a: Cell = "", b: Cell = ""): boolean =>
  a === b || (String(a).length === String(b).length && keyOf(String(a)) === keyOf(String(b)));

/** Why a row is no record, if it is not: it repeats the headings, rules them off, adds up or remarks. */
export function furnitureOf({ cells, damage }: SheetRow, layout: Layout): string | undefined {
  if (damage) return undefined;
  const start = cells.findIndex((cell) => !isBlank(cell));
  const first = String(cells[start]);
  const rest = (check: (text: string) => boolean): boolean =>
    cells.every((cell, at) => at <= start || isBlank(cell) || check(String(cell)));
  const repeats = (heading: Cell[]): boolean =>
    same(heading[start], first) && heading.every((cell, at) => same(cell, cells[at]));
  if (layout.written.some(repeats)) return "repeated headings";
  const isFigure = (text: string): boolean =>
    numberIn(text) !== undefined || /^[a-z/ ]{1,8}$/i.test(readNumeral(text)?.unit ?? "");
  if (TOTAL.test(first) && rest((text) => TOTAL.test(text) || isFigure(text))) return "totals";
  if (NO_UNIT.test(first) && rest((text) => NO_UNIT.test(text))) return "having no values";
  if (/^[-=_:+|` ]{3,}$/.test(first) && rest((text) => /^[-=_:+| ]+$/.test(text))) return "rules";
  return layout.headings.length > 1 && FOOTER.test(first) && rest(() => false) ? "remarks" : undefined;
}
