import { parseQuantity, type Quantity } from "@meantime/model";

const WORDS: [RegExp, string][] = [
  [/^(std|stunden|heures?|horas?)$/, "h"],
  [/^(tage?|jours?|dias?)$/, "d"],
  [/^(percent|pct)$/, "%"],
];

/** "per 10^6 hours", "1/h", "h-1", "E-6/h" and "f/Mh" as the study format spells them. */
function respell(written: string): string {
  const unit = written
    .replace(/10([⁻⁰¹²³⁴-⁹]+)/g, "10^$1")
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[−–]/g, "-")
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
    .trim();
  return WORDS.find(([word]) => word.test(unit))?.[1] ?? unit;
}

/** What one of a unit is, in hours or per hour. */
export function readUnit(written: string): Quantity | undefined {
  if (written.length > 40) return undefined;
  const unit = respell(written);
  const quantity = parseQuantity(/^1e-?\d+ ?(\/|per |h)/.test(unit) ? unit : `1 ${unit}`);
  return "value" in quantity && quantity.dimension ? quantity : undefined;
}

export interface SplitHeading {
  name: string;
  unit?: string;
  /** What stands in brackets and is no unit of time or rate. */
  remark?: string;
}

/** Takes "λ (FIT)", "Time [days]", "duration_h" and "Rate per year" apart. */
export function splitHeading(heading: string): SplitHeading {
  const line = heading
    .slice(0, 200)
    .replace(/\s+/g, " ")
    .replace(/[（［【]/g, "(")
    .replace(/[）］】]/g, ")");
  const [, before, inside, after] = /^(.*?)[([]([^()[\]]*)[)\]](.*)$/.exec(line) ?? [];
  if (inside !== undefined)
    return {
      name: `${before} ${after}`.trim(),
      ...(readUnit(inside.trim()) ? { unit: inside.trim() } : { remark: inside.trim() }),
    };
  if (/^Column [A-Z]+$/.test(line)) return { name: line };
  const spaced = line.replace(/_/g, " ").replace(/([a-z])([A-Z])/g, "$1 $2");
  for (const { index } of spaced.matchAll(/^|(?<=[ ,])|(?=[/%])/g)) {
    const unit = spaced.slice(index);
    // A lone letter is more often a name than a unit: "Pump A", or the D of S/O/D.
    const initial =
      /^([A-GI-Z]|a)$/.test(unit) || (/^\/? ?[a-gi-z]$/i.test(unit) && !/[a-z]{3}|λ/i.test(spaced.slice(0, index)));
    if (!initial && readUnit(unit)) return { name: spaced.slice(0, index).replace(/[ ,]+$/, "") || line, unit };
  }
  return { name: line };
}
