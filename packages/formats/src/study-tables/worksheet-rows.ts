import type { JsonObject } from "@meantime/model";
import { defined } from "@meantime/model";
import { FLAG } from "../field-records/vocabulary";
import { readNumeral } from "../tables/numbers";
import type { TableKind } from "../tables/reading";
import { meaningOf, type Row, type Vocabulary } from "../tables/row";
import { DETECTED, EFFECT, RATING, SEVERITY_CLASS, TALLIES, type Tally, worksheetFields } from "./worksheet-fields";

export type Figures = Partial<Record<Tally | "total" | Ratio, number>>;
type Ratio = "safeFailureFraction" | "dangerousCoverage" | "safeCoverage";

export interface ModeRow {
  row: number;
  item?: string;
  assembly?: string;
  function?: string;
  quantity?: number;
  id?: string;
  name?: string;
  rate?: number;
  itemRate?: number;
  share?: number;
  effect?: string;
  detected?: boolean | number;
  rpn?: number;
  tallies: Figures;
  /** The other keys of the mode, as a study spells them. */
  keys: JsonObject;
}

export interface TotalRow {
  row: number;
  label: string;
  /** Set where the row itself says whose total it is. */
  of?: { item: string | undefined } | "system";
  figures: Figures;
}

export type WorksheetRow = ModeRow | TotalRow;

/** The sense that a heading with several has in this worksheet, going by the cells under it. */
interface Senses {
  effect?: string;
  severity?: string;
  detection: "rating" | "flag" | "text";
}

const RATIOS: [RegExp, Ratio][] = [
  [/^(sff|safe failure fraction)\b/i, "safeFailureFraction"],
  [/^(safe coverage|dc ?s|c_?s)\W*$/i, "safeCoverage"],
  [/^((diagnostic|dangerous) coverage\b|(dc ?d?|c_d)\W*$)/i, "dangerousCoverage"],
];
const TOTAL_WORD = /\b((sub|grand)[- ]?)?totals?\b|\b(sum|summe|gesamt)\b/i;
const ITEM_RATE = /^(part|item|component|base) |^λp$/i;
const DITTO = /^("|''|〃|ditto|idem|as above|same)$/i;

function sensesOf(row: Row): Senses {
  const speaks = (id: string, vocabulary: Vocabulary<string>): boolean => {
    const words = row.samples(id).filter((word) => !/^(none|no effect|[\d.,]+|-)$/i.test(word));
    return words.filter((word) => meaningOf(vocabulary, word)).length > words.length / 4;
  };
  const rated = row.has("occurrence");
  const flagged = row.samples("detection").some((word) => meaningOf(DETECTED, word) ?? readNumeral(word));
  const isClass = speaks("severity", SEVERITY_CLASS) || (!rated && !row.has("severityRating"));
  return {
    effect: row.has("effectClass") ? "effectClass" : ["criticality", "effect"].find((id) => speaks(id, EFFECT)),
    severity: row.has("severityClass")
      ? "severityClass"
      : isClass && row.has("severity")
        ? "severity"
        : speaks("criticality", SEVERITY_CLASS)
          ? "criticality"
          : undefined,
    detection: rated ? "rating" : flagged && !row.has("detected") ? "flag" : "text",
  };
}

/** Without Markdown's bold and code marks. */
const plain = (row: Row, id: string): string | undefined =>
  row
    .text(id)
    ?.replace(/\*\*|`/g, "")
    .trim() || undefined;

function rating(row: Row, id: string): number | undefined {
  const text = row.text(id);
  if (text !== undefined && !readNumeral(text)) return Number(row.choice(id, RATING)) || undefined;
  const value = row.number(id);
  return value !== undefined && (value < 0 || value > 1000)
    ? row.fail(id, `${value} is not between 0 and 1000.`)
    : value;
}

function ratingsOf(row: Row, senses: Senses): JsonObject | undefined {
  const joined = plain(row, "ratings");
  const parts =
    joined === undefined
      ? []
      : (
          /^(\d{1,3})\D{1,3}(\d{1,3})\D{1,3}(\d{1,3})$/.exec(joined) ??
          row.fail("ratings", `"${joined}" is not three ratings, such as 5/2/3.`)
        )
          .slice(1)
          .map(Number);
  const ratings = defined({
    severity:
      parts[0] ??
      rating(row, "severityRating") ??
      (senses.severity === "severity" ? undefined : rating(row, "severity")),
    occurrence: parts[1] ?? rating(row, "occurrence"),
    detection: parts[2] ?? (senses.detection === "rating" ? rating(row, "detection") : undefined),
  });
  return Object.keys(ratings).length > 0 ? ratings : undefined;
}

function detectedOf(row: Row, id: string): boolean | number | undefined {
  const text = row.text(id);
  if (text === undefined || !readNumeral(text)) return ((flag) => flag && flag === "yes")(row.choice(id, DETECTED));
  const share = row.share(id);
  return share === 0 || share === 1 ? share === 1 : share;
}

function classOf(row: Row, senses: Senses): Pick<ModeRow, "effect" | "detected"> {
  const flag = row.choice("dangerous", FLAG);
  const word =
    (senses.effect && row.choice(senses.effect, EFFECT)) ?? (flag && (flag === "yes" ? "dangerous" : "safe"));
  const [, effect, suffix] = /^(safe|dangerous|none)(.*)$/.exec(word ?? "") ?? [];
  const detected = detectedOf(row, senses.detection === "flag" ? "detection" : "detected");
  if (suffix && typeof detected === "boolean" && detected !== (suffix === "Detected"))
    row.fail(senses.effect, "The class disagrees with the column that says whether the mode is detected.");
  return { effect, detected: detected ?? (suffix ? suffix === "Detected" : undefined) };
}

/** A rate in a merged cell is counted once. A bare one without a unit of its own is in that of the main rate. */
function rateOf(row: Row, id: string): number | undefined {
  if (row.continues(id) && id !== "rate") return undefined;
  const usual =
    row.unitOf("rate", "rateUnit") ?? row.unitOf("modeRate") ?? TALLIES.map((tally) => row.unitOf(tally)).find(Boolean);
  return row.quantity(
    id,
    "rate",
    usual ?? (id === "rate" ? undefined : row.figure("rate")?.unit || undefined),
    "rateUnit",
  );
}

const talliesOf = (row: Row): Figures => defined(Object.fromEntries(TALLIES.map((id) => [id, rateOf(row, id)])));

/** A row of totals, or a figure such as "SFF 99%" under the table. */
function totalOf(row: Row, isTotal: boolean, current: string | undefined): TotalRow | undefined {
  const [item, mode] = [plain(row, "item"), plain(row, "mode")];
  const [label = "", ...rest] = row.source.cells.map(String).filter(Boolean);
  const number = row.source.number;
  const ratio = RATIOS.find(([pattern]) => pattern.test(label))?.[1];
  const stated = rest.length === 1 ? readNumeral(rest[0]) : undefined;
  if (ratio && stated) {
    const value = Math.min(...[stated.point, stated.comma].filter(Number.isFinite));
    return {
      row: number,
      label,
      of: "system",
      figures: { [ratio]: stated.unit === "%" || value > 1 ? value / 100 : value },
    };
  }
  const inMode = mode !== undefined && /^(sub-?)?total:?$/i.test(mode);
  const hasModes = row.has("mode") || row.has("modeId");
  const unnamed = hasModes && mode === undefined && row.text("modeId") === undefined;
  const onlyFigures = row.source.cells.every((cell) => cell === "" || readNumeral(String(cell)));
  if (!isTotal && !inMode && !(unnamed && (item === undefined ? onlyFigures : TOTAL_WORD.test(item)))) return undefined;
  const named = (item ?? "").replace(TOTAL_WORD, "").replace(/^[\s:]*(for|of)?\s+|[\s:]+$/g, "");
  const of = /grand|system|overall/i.test(label)
    ? "system"
    : named && named === current
      ? { item: current }
      : undefined;
  const total = row.has("modeRate") ? rateOf(row, "modeRate") : rateOf(row, "rate");
  return {
    row: number,
    label: onlyFigures ? "Total" : inMode ? mode : label,
    of,
    figures: defined({ total, ...talliesOf(row) }),
  };
}

function keysOf(row: Row, senses: Senses): JsonObject {
  const action = plain(row, "action");
  const effectText = senses.effect === "effect" ? undefined : plain(row, "effect");
  if (senses.severity === "severity" && /^\d/.test(row.text("severity") ?? ""))
    row.note(
      'Severity was read as a class from 1, catastrophic, to 4, minor. If it is a rating, map it to "Severity rating".',
    );
  return defined({
    severity: Number(senses.severity && row.choice(senses.severity, SEVERITY_CLASS)) || undefined,
    lossProbability: row.share("lossProbability"),
    ratings: ratingsOf(row, senses),
    cause: plain(row, "cause"),
    localEffect: plain(row, "localEffect") ?? (row.has("endEffect") ? effectText : undefined),
    endEffect: row.has("endEffect") ? plain(row, "endEffect") : effectText,
    diagnostic: plain(row, "diagnostic") ?? (senses.detection === "text" ? plain(row, "detection") : undefined),
    actions: action === undefined ? undefined : [{ id: "action", name: action }],
    notes: plain(row, "notes"),
  });
}

export const worksheetTable: TableKind<WorksheetRow> = {
  label: "FMECA worksheets",
  fields: worksheetFields,
  needs: [["mode", "modeId", "effectClass", "criticality", "effect", "dangerousUndetected"]],
  readsTotals: true,
  reader() {
    let senses: Senses | undefined;
    let item: string | undefined;
    let itemRate: number | undefined;
    const seen = new Map<string | undefined, { assembly?: string; quantity?: number }>();
    return (row, isTotal) => {
      senses ??= sensesOf(row);
      const total = totalOf(row, isTotal, item);
      if (total) return total;
      const [written, assembly, quantity] = [plain(row, "item"), plain(row, "assembly"), row.whole("quantity", 1)];
      // Two boards may each have an R1.
      const named =
        written !== undefined && assembly !== undefined && (seen.get(written)?.assembly ?? assembly) !== assembly
          ? `${written} (${assembly})`
          : written;
      if (named !== undefined && named !== item && !DITTO.test(named)) [item, itemRate] = [named, undefined];
      const before = seen.get(item);
      if (quantity !== undefined && quantity !== (before?.quantity ?? quantity))
        row.fail("quantity", `An earlier row gives this item a quantity of ${before?.quantity}.`);
      seen.set(item, { assembly: before?.assembly ?? assembly, quantity: before?.quantity ?? quantity });
      if (item === undefined && row.has("item")) row.fail("item", "The first row names no item.");
      const [rate, share, modeRate] = [rateOf(row, "rate"), row.share("share"), rateOf(row, "modeRate")];
      const isItems = share !== undefined || row.has("modeRate");
      if (
        !isItems &&
        before &&
        (row.continues("rate") || (!row.has("share") && ITEM_RATE.test(row.heading("rate").name)))
      )
        row.fail("rate", "One rate covers several modes of the item, and no column gives their shares.");
      if (isItems || (row.has("share") && plain(row, "mode") === undefined)) itemRate = rate ?? itemRate;
      else if (row.has("share") && rate !== undefined) row.fail("share", "The mode has no share of its item's rate.");
      return {
        row: row.source.number,
        item,
        assembly,
        function: plain(row, "function"),
        quantity,
        id: plain(row, "modeId"),
        name: plain(row, "mode"),
        rate: modeRate ?? (isItems || row.has("share") ? undefined : rate),
        itemRate,
        share,
        ...classOf(row, senses),
        rpn: row.number("rpn"),
        tallies: talliesOf(row),
        keys: keysOf(row, senses),
      };
    };
  },
};
