export const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
const SERIAL_OF_1970 = 25_569;

/** A date as it was written, in milliseconds as if it were UTC. A reading that is impossible is NaN. */
interface WrittenDate {
  dayFirst: number;
  monthFirst: number;
  /** Whether it carries its offset from UTC, which has then been applied. */
  absolute: boolean;
}

const MONTHS = [
  "jan ene",
  "feb fev",
  "mar mrz",
  "apr avr abr",
  "may mai",
  "jun juin",
  "jul juil",
  "aug aou ago",
  "sep",
  "oct okt",
  "nov",
  "dec dez dic",
].map((names) => names.split(" "));
const CLOCK = String.raw`(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap])?(?:\.?m\.?)?`;
const TIME_OF_DAY = new RegExp(`^${CLOCK}$`, "i");
const TIME_AT_END = new RegExp(
  String.raw`(?:,? +(?:at )?|T)${CLOCK} ?(z|utc|gmt|(?:utc|gmt)?[+-]\d\d(?::?\d\d)?)?$`,
  "i",
);
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* /i;

export function fromSerial(serial: number): number {
  return Math.round((serial - SERIAL_OF_1970) * 86_400) * 1000;
}

function calendar(year: string, month: number, day: number): number {
  const short = Number(year);
  const full = year.length === 4 ? short : year.length === 2 ? short + (short < 70 ? 2000 : 1900) : Number.NaN;
  const time = Date.UTC(full, month - 1, day);
  return full >= 1900 && month >= 1 && month <= 12 && day >= 1 && time < Date.UTC(full, month, 1) ? time : Number.NaN;
}

function clock([, hour, minute, second = "0", half]: RegExpExecArray): number {
  if (half && Number(hour) > 12) return Number.NaN;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour);
  const seconds = Number(second.replace(",", "."));
  const time = Math.round(((hours * 60 + Number(minute)) * 60 + seconds) * 1000);
  return Number(minute) < 60 && seconds < 61 && time <= DAY_MS ? time : Number.NaN;
}

/** Milliseconds since midnight, from 14:30, 2:30 PM, 24:00:00 or 143000. */
export function readTimeOfDay(text: string): number {
  const match = TIME_OF_DAY.exec(text.replace(/^(\d\d)(\d\d)(\d\d)$/, "$1:$2:$3"));
  return match ? clock(match) : Number.NaN;
}

function monthOf(word: string): number {
  const plain = word.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return MONTHS.findIndex((names) => names.some((name) => plain.startsWith(name))) + 1;
}

function readDay(text: string): [dayFirst: number, monthFirst: number] | undefined {
  const only = (time: number): [number, number] => [time, time];
  const yearFirst = /^(\d{4})[-/.年](\d\d?)[-/.月](\d\d?)日?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return only(calendar(yearFirst[1], Number(yearFirst[2]), Number(yearFirst[3])));
  const yearLast = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)$/.exec(text);
  if (yearLast) {
    const first = Number(yearLast[1]);
    const second = Number(yearLast[2]);
    return [calendar(yearLast[3], second, first), calendar(yearLast[3], first, second)];
  }
  const parts =
    text
      .replace(WEEKDAY, "")
      .replace(/(\d)(st|nd|rd|th)\b/i, "$1")
      .match(/\d+|\p{L}+/gu) ?? [];
  const [name, ...otherWords] = parts.filter((part) => !/\d/.test(part));
  const numbers = parts.filter((part) => /\d/.test(part));
  if (!name || otherWords.length > 0 || numbers.length !== 2) return undefined;
  const [day, year] = numbers[0].length === 4 ? numbers.toReversed() : numbers;
  return only(calendar(year, monthOf(name), Number(day)));
}

/** Reads ISO 8601, the numeric and the spelt-out forms, and a spreadsheet's serial number. */
export function readDate(text: string): WrittenDate | undefined {
  if (text.length > 60) return undefined;
  // Serial numbers from 1954 to 2119: anything else is more likely a count or a year.
  const serial = /^[2-7]\d{4}([.,]\d+)?$/.test(text) && fromSerial(Number(text.replace(",", ".")));
  if (serial !== false) return { dayFirst: serial, monthFirst: serial, absolute: false };
  const time = TIME_AT_END.exec(text);
  const day = readDay(time ? text.slice(0, time.index) : text);
  if (!day) return undefined;
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(time?.[5] ?? "") ?? [];
  const shift = (time ? clock(time) : 0) - (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  const date = { dayFirst: day[0] + shift, monthFirst: day[1] + shift, absolute: time?.[5] !== undefined };
  return Number.isNaN(date.dayFirst) && Number.isNaN(date.monthFirst) ? undefined : date;
}

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en-US", { timeZone: name }));
  } catch {
    return false;
  }
}

/** Turns what a zone's clocks showed into the moment. */
export function zoneClock(timeZone = "UTC"): (shown: number) => number {
  if (timeZone === "UTC") return (shown) => shown;
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  const lookUp = (moment: number): number => {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(moment)) ?? [];
    return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  };
  // Intl is slow, and the offset changes on few days.
  const atMidnight = new Map<number, number>();
  const ofDay = (day: number): number => {
    const offset = atMidnight.get(day) ?? lookUp(day * DAY_MS);
    atMidnight.set(day, offset);
    return offset;
  };
  const offsetAt = (moment: number): number => {
    const day = Math.floor(moment / DAY_MS);
    return ofDay(day) === ofDay(day + 1) ? ofDay(day) : lookUp(moment);
  };
  return (shown) => shown - offsetAt(shown - offsetAt(shown));
}
