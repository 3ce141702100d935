import { nearest } from "./mistakes";

export type Dimension = "number" | "duration" | "rate";

/** In hours or per hour. `dimension` is undefined for a bare number, which suits any field. */
export interface Quantity {
  value: number;
  dimension?: Dimension;
}

export interface Unreadable {
  message: string;
  fix?: string;
}

export const HOURS = { second: 1 / 3600, minute: 1 / 60, hour: 1, day: 24, week: 168, month: 730, year: 8760 } as const;

// Factors as fractions, so that 90 min is exactly 1.5 h and 125 FIT exactly 125e-9.
const SPELLINGS: [string, number, number][] = [
  ["s sec secs second seconds", 1, 3600],
  ["min mins minute minutes", 1, 60],
  ["h hr hrs hour hours", 1, 1],
  ["d day days", 24, 1],
  ["wk wks w week weeks", 168, 1],
  ["mo mos month months", 730, 1],
  ["y yr yrs a year years", 8760, 1],
];
const TIME_UNITS = new Map(
  SPELLINGS.flatMap(([names, times, over]) => names.split(" ").map((name) => [name, { times, over }] as const)),
);
const RATE_UNITS = new Map([
  ["fit", 1e9],
  ["fits", 1e9],
  ["fpmh", 1e6],
]);
const NUMBER_AND_UNIT = /^([+-]?(?:\d[\d.,]*|[.,]\d+))(e[+-]?\d+)?\s?(.*)$/;
const PER = /^(?:failures? ?)?(?:\/|per ) ?(?:(1e\d+|10\^\d+|million|billion) ?)?([a-z]+)$/;

function readDigits(digits: string): string | Unreadable {
  if (!digits.includes(",")) return digits;
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const fix = `Write ${digits.replace(",", "")} or ${digits.replace(",", ".")}.`;
    return { message: `The comma in "${digits}" could mark thousands or decimals.`, fix };
  }
  if (/^[+-]?\d{1,3}(,\d{3})+(\.\d+)?$/.test(digits) && !/^[+-]?0,/.test(digits)) return digits.replaceAll(",", "");
  if (/^[+-]?\d{1,3}(\.\d{3})+,\d+$/.test(digits)) return digits.replaceAll(".", "").replace(",", ".");
  return digits.replace(",", ".");
}

function perCount(word: string | undefined): number {
  if (word === undefined) return 1;
  return word === "million" ? 1e6 : word === "billion" ? 1e9 : Number(word.replace("10^", "1e"));
}

function withUnit(value: number, unit: string): Quantity | Unreadable {
  if (unit === "") return { value };
  if (unit === "%") return { value: value / 100, dimension: "number" };
  const time = TIME_UNITS.get(unit);
  if (time) return { value: (value * time.times) / time.over, dimension: "duration" };
  const hours = RATE_UNITS.get(unit);
  if (hours) return { value: value / hours, dimension: "rate" };
  const per = PER.exec(unit);
  const base = per ? TIME_UNITS.get(per[2]) : undefined;
  if (per && base) return { value: (value * base.over) / (base.times * perCount(per[1])), dimension: "rate" };
  if (unit === "m") return { message: 'The unit "m" could be minutes or months.', fix: 'Write "min" or "mo".' };
  const likely = unit.length > 3 ? nearest(unit, TIME_UNITS.keys()) : undefined;
  const fix = likely
    ? `Did you mean "${likely}"?`
    : "Durations take min, h, d, wk, mo or y; rates take /h, /y, FPMH or FIT.";
  return { message: `The unit "${unit}" is not known.`, fix };
}

// A large study repeats a few texts, such as "24 h", thousands of times.
const remembered = new Map<string, Quantity | Unreadable>();
const MOST_REMEMBERED = 1024;

/** Reads "6 months", "2,5 h", "1.2E-6/hr", "125 FIT", "5%" or a bare number. */
export function parseQuantity(input: string | number): Quantity | Unreadable {
  if (typeof input === "number") {
    return Number.isFinite(input) ? { value: input } : { message: `${input} is not a finite number.` };
  }
  if (input.length > 100) return { message: "This is too long to be a number." };
  const read = remembered.get(input) ?? parseText(input);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(input, read);
  return { ...read };
}

function parseText(input: string): Quantity | Unreadable {
  const match = NUMBER_AND_UNIT.exec(input.trim().toLowerCase().replace(/\s+/g, " ").replaceAll("−", "-"));
  const digits = match ? readDigits(match[1]) : "not a number";
  if (typeof digits !== "string") return digits;
  const value = Number(digits + (match?.[2] ?? ""));
  if (!match || Number.isNaN(value)) return { message: `"${input}" is not a number.` };
  const quantity = withUnit(value, match[3]);
  return "value" in quantity && !Number.isFinite(quantity.value) ? { message: `"${input}" is too large.` } : quantity;
}

/** The quantity as a study spells it, at full precision. */
export function writeQuantity({ value, dimension }: Quantity): string | number {
  return dimension === "duration" ? `${value} h` : dimension === "rate" ? `${value} /h` : value;
}
