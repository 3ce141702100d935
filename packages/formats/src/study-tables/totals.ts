import { formatPath } from "@meantime/model";
import { isNear, numberIn } from "../tables/column";
import { roundingOf } from "../tables/numbers";
import type { Row } from "../tables/row";
import type { SheetRow } from "../tables/sheet";
import { readUnit } from "../tables/units";
import { hasAny, keyOf, wordsOf } from "../tables/words";
import { type Claims, writeRate } from "./addition";

/** A figure as it was printed: `tolerance` is the share by which its last digit may have been rounded. */
export interface Printed {
  value: number;
  tolerance: number;
}

/** By their keys in a result's rates. */
export type Figures = Record<string, Printed>;

export interface TotalRow {
  row: number;
  label: string;
  /** Set where the row itself says whose total it is. */
  of?: { item: string | undefined } | "system";
  figures: Figures;
}

export const isTotalRow = (row: object): row is TotalRow => "figures" in row;

export function printed(row: Row, field: string, value: number | undefined): Printed | undefined {
  return value === undefined ? undefined : { value, tolerance: roundingOf(row.text(field) ?? "") };
}

const TOTAL_WORDS = "total subtotal sum summe gesamt gesamtsumme zwischensumme totale totaal somme suma sigma";
/** Words that make a total only of a row that looks like one. */
const WHOLE_WORDS = "overall whole all altogether combined aggregate system result entire complete";
/** What people call the whole. */
const PRODUCT_WORDS = "board unit assembly module product device circuit";
const CLASS_WORDS = "safe dangerous dang detected undetected det undet sd su dd du";
const OTHER_WORDS =
  "grand sub failure rate lambda fit fpmh of for the which over thereof mode part item component s d no effect";

/** The key in a result's rates that a total's label names, such as "Total dangerous". Undefined if there is none. */
export function classNamedBy(label: string): string | undefined {
  const words = wordsOf(label);
  const says = (list: string): boolean => hasAny(words, list);
  const effect =
    says("dangerous dang dd du") || /^(total|sum)?lambdad$/.test(keyOf(label))
      ? "dangerous"
      : says("safe sd su") || /^(total|sum)?lambdas$/.test(keyOf(label))
        ? "safe"
        : undefined;
  const detection = says("undetected undet su du") ? "Undetected" : says("detected det sd dd") ? "Detected" : "";
  if (says("effect none excluding without") || (says("safe") && says("dangerous"))) return undefined;
  return effect ? effect + detection : detection ? undefined : "total";
}

const textsOf = ({ cells, continued }: SheetRow): string[] =>
  cells
    .map((cell, column) => (continued?.has(column) ? "" : String(cell)))
    .filter((text) => /[\p{L}∑]/u.test(text) && numberIn(text) === undefined && (text.length < 2 || !readUnit(text)));

/** Whether a row has the words of a total, or is a figure such as "SFF 99%". */
const speaksOfTotals = (row: SheetRow): boolean =>
  hasAny(wordsOf(textsOf(row).join(" ")), `${TOTAL_WORDS} sff fraction coverage mtbf`);

const SUM_ROUNDING = 0.002;

/** Tells the rows of totals from the others: by their words, by what they leave empty, and by equalling the sum above. */
export class TotalFinder {
  /** Of one copy of each item and of all its copies; since the last total and since the top. */
  private readonly sums = { one: 0, all: 0, oneSinceTotal: 0, allSinceTotal: 0 };
  private terms = 0;
  private lastTotal = 0;
  private lastTerm = 0;
  /** The columns in which every row with a rate has had a value. */
  private alwaysFilled?: number[];

  /** `name` is the field that says what a row is, so that a row without it may well be a total. */
  constructor(
    private readonly row: Row,
    private readonly name: string,
  ) {}

  /** Counts the row in hand as one of those that are summed. */
  add(rate: number | undefined, copies = 1): void {
    const { cells } = this.row.source;
    const filled = (column: number): boolean => (cells[column] ?? "") !== "";
    if (rate === undefined) return;
    this.alwaysFilled = (this.alwaysFilled ?? [...cells.keys()]).filter(filled);
    this.terms++;
    this.lastTerm = this.row.source.number;
    this.sums.one += rate;
    this.sums.oneSinceTotal += rate;
    this.sums.all += rate * copies;
    this.sums.allSinceTotal += rate * copies;
  }

  /** Counts a row that carries an item's rate, which its modes will share. */
  addHeading(): void {
    const { cells } = this.row.source;
    this.alwaysFilled = (this.alwaysFilled ?? [...cells.keys()]).filter((column) => (cells[column] ?? "") !== "");
  }

  /** The label of the row in hand, if it is a total. `stated` is its rate. */
  labelOf(stated: Printed | undefined, isPlainlyTotal: boolean): string | undefined {
    const texts = textsOf(this.row.source);
    const label = texts.join(" ") || "Total";
    if (!isPlainlyTotal && !this.isTotal(texts, stated)) return undefined;
    this.lastTotal = this.row.source.number;
    this.sums.oneSinceTotal = 0;
    this.sums.allSinceTotal = 0;
    return label;
  }

  private isTotal(texts: string[], stated: Printed | undefined): boolean {
    const { row, name } = this;
    const isNamed = row.text(name) !== undefined && !row.continues(name);
    if (texts.length === 0) return !isNamed && stated !== undefined && this.terms > 0;
    const words = wordsOf(texts.join(" "));
    const saysTotal = hasAny(words, TOTAL_WORDS);
    const onlyLabel = words.every((word) =>
      hasAny([word], `${TOTAL_WORDS} ${WHOLE_WORDS} ${CLASS_WORDS} ${OTHER_WORDS}`),
    );
    if (saysTotal && (onlyLabel || (!isNamed && texts.length === 1))) return true;
    if (stated === undefined || this.terms === 0 || texts.length > 2) return false;
    const isSparse = this.alwaysFilled?.some((column) => (row.source.cells[column] ?? "") === "") ?? false;
    const atFoot = !row.next || speaksOfTotals(row.next) || (textsOf(row.next).length < 2 && isSparse);
    const tolerance = Math.max(SUM_ROUNDING, Math.min(0.02, stated.tolerance));
    const addsUp = this.terms > 1 && Object.values(this.sums).some((sum) => isNear(sum, stated.value, tolerance));
    const saysWhole = hasAny(words, WHOLE_WORDS);
    const saysClass = hasAny(words, CLASS_WORDS);
    const isLarge = this.terms > 1 && stated.value > 0.8 * this.sums.one;
    if (isSparse) {
      if (saysTotal || (addsUp && atFoot)) return true;
      // "λDU" or "Of which safe" stands where an item would, unlike the class of a mode that has no name.
      const isOfClass = saysClass && (this.lastTotal > this.lastTerm || (onlyLabel && row.text("item") !== undefined));
      if (isOfClass || (onlyLabel && saysWhole)) return true;
      if (atFoot && isLarge && words.every((word) => hasAny([word], `${WHOLE_WORDS} ${PRODUCT_WORDS}`))) return true;
    } else if (addsUp && texts.length === 1 && (saysTotal || (saysWhole && atFoot))) return true;
    const inDoubt = isSparse ? addsUp || (atFoot && isLarge) : addsUp && atFoot && texts.length === 1 && this.terms > 2;
    if (!inDoubt) return false;
    const message = `The rate of "${texts[0]}" is ${addsUp ? "" : "about as large as "}the sum of those above it. Is the row a total?`;
    return row.answer("rate", texts[0], message, { total: "A total", own: "A rate of its own" }) === "total";
  }
}

const inWords = (key: string): string => key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** Printed figures as claims on the rates at `place`. `copies` is how many copies of the item they are for. */
export function claimsOf(subject: string, place: string[], figures: Figures, source: string, copies = 1): Claims {
  return Object.entries(figures).map(([key, { value, tolerance }]) => ({
    id: `${subject}: ${inWords(key)}`,
    result: formatPath(["rates", ...place, key]),
    value: /Coverage|Fraction/.test(key) ? value : writeRate(value / copies),
    ...(tolerance > 0 && { tolerance }),
    source,
  }));
}

/** A figure may be for one copy of an item or for all of them: whichever it is nearer to. */
export function copiesIn(stated: number, one: number, quantity = 1): number {
  return Math.abs(stated - one * quantity) < Math.abs(stated - one) ? quantity : 1;
}
