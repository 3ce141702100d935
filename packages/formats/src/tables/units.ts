import { defined, parseQuantity, type Quantity } from "@meantime/model";

const WORDS: [RegExp, string][] = [
  [/^(std|stunden|heures?|horas?)$/, "h"],
  [/^(tage?|jours?|dias?)$/, "d"],
  [/^(percent|pct)$/, "%"],
];

const withPlainPowers = (text: string): string =>
  text
    .replace(/10([⁻⁰¹²³⁴-⁹]+)/g, "10^$1")
    .normalize("NFKC")
    .replace(/[−–]/g, "-");

/** "per 10^6 hours", "1/h", "h-1", "E-6/h" and "f/Mh" as the study format spells them. */
function respell(written: string): string {
  const unit = withPlainPowers(written)
    .toLowerCase()
    .replace(/^in |\.$/g, "")
    .replace(/^[x×*] ?/, "")
    .replace(
      /\b10 ?\^? ?(-\d+)|\b10 ?(?:\^|e|\*\*) ?(\d+)|^e([+-]?\d+)/g,
      (_, ...powers) => `1e${Number(powers[0] ?? powers[1] ?? powers[2])}`,
    )
    .replace(/\b1((?:[, ]?000)+)\b/, (_, zeros: string) => `1e${zeros.replace(/\D/g, "").length}`)
    .replace(/^(1|f|fails?|failures?) ?(?=\/|per )/, "")
    .replace(/(^| )([a-z]+) ?\^?-1$/, "$1/$2")
    .replace(/\/ ?m(h|hrs?)$/, "/million h")
    .replace(/^pmh$/, "fpmh")
    .replace(/^k ?(h|hrs?|hours)$/, "1e3 h")
    // A rate headed "× 10^6 /h" has been multiplied by that: nothing fails a million times an hour.
    .replace(/^1e([3-9]) ?(?=\/|per )/, "1e-$1")
    .trim();
  return WORDS.find(([word]) => word.test(unit))?.[1] ?? unit;
}

/** What one of a unit is, in hours or per hour. */
export function readUnit(written: string): Quantity | undefined {
  if (written === "" || written.length > 40) return undefined;
  const unit = respell(written);
  const quantity = parseQuantity(/^1e-?\d+ ?[^\d\s]/.test(unit) ? unit : `1 ${unit}`);
  return "value" in quantity && quantity.dimension ? quantity : undefined;
}

const USE =
  /(?<![a-z])(kilo|mega|k)?(km|kilomet(?:er|re)s?|miles?|mileage|mi|cycles?|starts|operations|revolutions|revs|demands|actuations|landings|flights|rounds|pages|copies)(?![a-z])/i;
const TIME = /(?<![a-z])(kilo|k)?(seconds|secs|minutes|mins|hours|hrs?|days|weeks|wks|months|years|yrs)(?![a-z])/i;
const RATE =
  /(?<![a-z])(FITs?|FPMH)(?![a-z])|(?:\bper |\/) ?(?:(?:10\^?\d+|1e\d+|1(?:[, ]?000)+|million|billion) ?)?(?:hours?|hrs?|h|years?|yrs?|days?|weeks?|months?)(?![a-z])/i;

/** The measure of use, such as "km" or "cycles", that a text names. */
export const useIn = (text: string): string | undefined =>
  USE.exec(text)?.[2].toLowerCase().replace("mileage", "miles");

const UNIT_MARK = "¤";
const POWER = String.raw`10 ?(?:\^|\*\*) ?[+-]?\d+|10-\d+|1?e[+-]?\d+|1(?:[, .]?0)+(?!\d)`;
const MULTIPLIERS = [
  /\b(per |\/ ?)?((?:(?:tens?|hundreds?) (?:of )?)?(?:tens|hundreds?|thousands?|millions?|billions?|mio))\b(?: of\b)?/i,
  new RegExp(`()(?:(?<![a-z])x|[×*]|\\bin) ?(${POWER})'?s?`, "i"),
  new RegExp(`()(?<![\\w.])(?<!\\b(?:at|after|by) )(${POWER})'?s? ?(?:of )?(?=${UNIT_MARK})`, "i"),
  new RegExp(`()(?<=${UNIT_MARK}) ?/ ?(${POWER})`, "i"),
  new RegExp(`(per )(${POWER})`, "i"),
  /()\( ?[$€£]?(10 ?\^ ?-?\d+|1?[eE]-?\d+|1(?:,?000)+|'?000|k)'?s? ?[$€£]?\)/,
];
const SIZES: Record<string, number> = {
  ten: 1,
  hundred: 2,
  thousand: 3,
  k: 3,
  kilo: 3,
  million: 6,
  mio: 6,
  mega: 6,
  billion: 9,
};

function exponentOf(multiplier: string): number {
  const power = /(?:\^|\*\*|e|^10(?=-)) ?([+-]?\d+)$/i.exec(multiplier);
  if (power) return Number(power[1]);
  const words = multiplier.toLowerCase().match(/[a-z]+/g);
  return words
    ? words.reduce((total, word) => total + (SIZES[word.replace(/s$/, "")] ?? 0), 0)
    : multiplier.replace(/[^0]/g, "").length;
}

export interface SplitHeading {
  name: string;
  /** Of time, rate or percent. */
  unit?: string;
  /** A measure of use, in place of a unit. */
  use?: string;
  /** What a bare number under it is to be multiplied by. */
  factor?: number;
  /** What stands in brackets and is none of these. */
  remark?: string;
}

interface FoundUnit {
  from: number;
  to: number;
  unit?: string;
  use?: string;
  prefix?: string;
}

function unitAtEnd(line: string): FoundUnit | undefined {
  for (const { index } of line.matchAll(/^|(?<=[ ,])|(?=[/%])/g)) {
    const unit = line.slice(index);
    // A lone letter is more often a name than a unit: "Pump A", or the D of S/O/D.
    const initial =
      /^([A-GI-Z]|a)$/.test(unit) || (/^\/? ?[a-gi-z]$/i.test(unit) && !/[a-z]{3}|λ/i.test(line.slice(0, index)));
    if (!initial && readUnit(unit)) return { from: index, to: line.length, unit };
  }
  return undefined;
}

/** A unit stands in brackets or at the end; failing that, a word for one may stand anywhere. */
function findUnit(line: string): FoundUnit | undefined {
  const span = ({ index, 0: text }: RegExpExecArray): FoundUnit => ({ from: index, to: index + text.length });
  // The "(s)" of "Cause(s) of failure" is a plural.
  const bracket = [...line.matchAll(/\((?!s\) *[\w/])([^()]*)\)/g)].find(([, inside]) => readUnit(inside.trim()));
  if (bracket) return { ...span(bracket), unit: bracket[1].trim() };
  const atEnd = unitAtEnd(line);
  if (atEnd) return atEnd;
  const rate = RATE.exec(line);
  if (rate) return { ...span(rate), unit: rate[0] };
  const time = TIME.exec(line);
  if (time) return { ...span(time), unit: time[2], prefix: time[1] };
  const use = USE.exec(line);
  if (use) return { ...span(use), use: useIn(use[0]), prefix: use[1] };
  return line.startsWith("%") ? { from: 0, to: 1, unit: "%" } : undefined;
}

/** Takes "λ (FIT)", "duration_h", "Hundreds of Hours Lower" and "Distance (1000 km)" apart. */
export function splitHeading(heading: string): SplitHeading {
  if (/^Column [A-Z]+$/.test(heading)) return { name: heading };
  const line = withPlainPowers(heading.slice(0, 200))
    .replace(/[[【]/g, "(")
    .replace(/[\]】]/g, ")")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[\s_]+/g, " ");
  const found = findUnit(line);
  let rest = found ? line.slice(0, found.from) + UNIT_MARK + line.slice(found.to) : line;
  let exponent = found?.prefix ? exponentOf(found.prefix) : 0;
  const multiplier = MULTIPLIERS.map((pattern) => pattern.exec(rest)).find(Boolean);
  if (multiplier) {
    exponent += (multiplier[1] ? -1 : 1) * exponentOf(multiplier[2]);
    rest = rest.replace(multiplier[0], " ");
  }
  // As in `respell`, a rate is never in millions.
  if (readUnit(found?.unit ?? "")?.dimension === "rate" && exponent >= 3) exponent = -exponent;
  rest = rest.replace(UNIT_MARK, " ").replace(/\( *(in|of)? *\)/g, " ");
  const name = rest
    .replace(/\([^()]*\)/g, " ")
    .replace(/ +/g, " ")
    .replace(/^[ ,]+|( in)?[ ,/]*$/g, "");
  return defined({
    name: name || (found ? line.slice(found.from, found.to) : line),
    unit: found?.unit,
    use: found?.use,
    factor: exponent === 0 ? undefined : Number(`1e${exponent}`),
    remark: /\(([^()]*)\)/.exec(rest)?.[1].trim(),
  });
}
