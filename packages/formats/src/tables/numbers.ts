export type DecimalMark = "." | ",";

/** A number as it was written. Where `point` and `comma` differ, only the file's decimal mark can tell them apart. */
export interface Numeral {
  /** Its value if the point marks decimals; NaN if it cannot be read so. */
  point: number;
  comma: number;
  /** What follows the number. */
  unit: string;
}

const PLAIN = /^\d{1,15}$/;
const NUMERAL =
  /^([+-]?)(\d(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*|[.,]\d+)(?:e([+-]?\d+)| ?[x×*·] ?10\^?([+-]?\d+))?(-$)? ?(.*)$/i;
const WITH_POINT = /^(\d*|[1-9]\d{0,2}([, '’]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}([. '’]\d{3})+)(,\d*)?$/;

/** Reads 1,234.5, 1.234,5, 1 234, 1.2E-6, 1.2 x 10^-6 and SAP's 12-, each with any unit after it. */
export function readNumeral(text: string): Numeral | undefined {
  if (PLAIN.test(text)) return { point: Number(text), comma: Number(text), unit: "" };
  if (text.length > 60) return undefined;
  const match = NUMERAL.exec(text.normalize("NFKC").replace(/[−–]/g, "-").replace(/^'/, ""));
  if (!match) return undefined;
  const [, sign, digits, power = match[4], , trailing, unit] = match;
  // Nobody groups thousands in a mantissa or a percentage.
  const ungrouped = power !== undefined || unit === "%";
  const read = (form: RegExp, grouping: RegExp): number =>
    form.test(digits) && !(ungrouped && digits.search(grouping) >= 0)
      ? Number(`${trailing ?? sign}${digits.replace(grouping, "").replace(",", ".")}e${power ?? 0}`)
      : Number.NaN;
  const numeral = { point: read(WITH_POINT, /[, '’]/g), comma: read(WITH_COMMA, /[. '’]/g), unit };
  return Number.isFinite(numeral.point) || Number.isFinite(numeral.comma) ? numeral : undefined;
}

/** The decimal mark that a number proves, if it does. */
export function markOf({ point, comma }: Numeral): DecimalMark | undefined {
  return Number.isNaN(comma) ? "." : Number.isNaN(point) ? "," : undefined;
}

const CURRENCY = /[$€£¥₹]|\b(USD|EUR|GBP|CHF|AUD|CAD|NZD|JPY|INR|SEK|NOK|DKK)\b|\b(US|AU?|CA?|NZ)\$/;

/** Reads £6,500, 6.500 € and $1.2M. Money has two decimals at most, so three digits after a mark are thousands. */
export function readAmount(text: string): Numeral | undefined {
  const numeral = CURRENCY.test(text) ? readNumeral(text.replace(CURRENCY, "").trim()) : undefined;
  if (!numeral || !/^(k|m|)$/i.test(numeral.unit)) return undefined;
  const { point, comma, unit } = numeral;
  if (unit !== "") {
    const size = /k/i.test(unit) ? 1e3 : 1e6;
    return { point: scaled(point, size), comma: scaled(comma, size), unit: "" };
  }
  if (Number.isNaN(point + comma)) return numeral;
  // Where the point marks decimals, $1.250 is a price to a tenth of a cent.
  const value = /[$£]/.test(text) || Math.abs(point) > Math.abs(comma) ? point : comma;
  return { point: value, comma: value, unit };
}

/** The amount that a text with a currency stands for. */
export function amountOf(text: string): number | undefined {
  const { point, comma } = readAmount(text) ?? {};
  return Number.isNaN(point) ? comma : point;
}

/** A product without the last digits that binary fractions add. */
export const scaled = (value: number, factor: number): number =>
  factor === 1 ? value : Number((value * factor).toPrecision(15));

/** Half a unit in the last digit that was printed, as a share of the figure: how far the true one may be from it. */
export function roundingOf(printed: string): number {
  const digits = Number(/[\d.,' ]*\d/.exec(printed)?.[0].replace(/\D/g, ""));
  // A little over, so that a figure which ends exactly in 5 may have been rounded either way.
  return digits > 0 ? Math.max(1e-9, Number((0.503 / digits).toPrecision(3))) : 0;
}
