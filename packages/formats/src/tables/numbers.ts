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

/** Half a unit in the last place that was written: how far the true figure may be from it. */
export function roundingOf(value: number): number {
  const [mantissa, power] = Number(value.toPrecision(12)).toExponential().split("e");
  return 0.5 * 10 ** Math.min(0, Number(power) - (mantissa.split(".")[1]?.length ?? 0));
}
