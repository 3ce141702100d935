import { defined, type JsonObject } from "@meantime/model";
import { readNumeral } from "../tables/numbers";
import type { Row } from "../tables/row";
import { FLAG, meaningOf, type Vocabulary } from "../tables/vocabulary";
import { DETECTED, EFFECT, RATING, SEVERITY_CLASS } from "./worksheet-words";

/** The sense that a heading with several has in this worksheet, going by the cells under it. */
interface Senses {
  effect?: string;
  severity?: string;
  detection: "rating" | "flag" | "text";
}

export function sensesOf(row: Row): Senses {
  const samples = (id: string): string[] => row.mapping.get(id)?.filled ?? [];
  const speaks = (id: string, vocabulary: Vocabulary<string>): boolean => {
    const words = samples(id).filter((word) => !/^(none|no effect|[\d.,]+|-)$/i.test(word));
    return words.filter((word) => meaningOf(vocabulary, word)).length > words.length / 4;
  };
  const rated = row.has("occurrence");
  const flagged = samples("detection").some((word) => meaningOf(DETECTED, word) ?? readNumeral(word));
  const beyondClasses = row.mapping.get("severity")?.values.some((value) => value > 4);
  const isClass = speaks("severity", SEVERITY_CLASS) || !(rated || beyondClasses || row.has("severityRating"));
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
export const plain = (row: Row, id: string): string | undefined =>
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
  const isPercent = row.mapping.get(id)?.values.some((value) => value > 10 && value <= 100);
  const share = row.share(id, isPercent ? "%" : undefined);
  return share === 0 || share === 1 ? share === 1 : share;
}

export function classOf(row: Row, senses: Senses): { effect?: string; detected?: boolean | number } {
  if (row.choice("related", FLAG) === "no") return { effect: "none" };
  const flag = row.choice("dangerous", FLAG);
  const word =
    (senses.effect && row.choice(senses.effect, EFFECT)) ?? (flag && (flag === "yes" ? "dangerous" : "safe"));
  const [, effect, suffix] = /^(safe|dangerous|none)(.*)$/.exec(word ?? "") ?? [];
  const detected = detectedOf(row, senses.detection === "flag" ? "detection" : "detected");
  if (suffix && typeof detected === "boolean" && detected !== (suffix === "Detected"))
    row.fail(senses.effect, "The class disagrees with the column that says whether the mode is detected.");
  return { effect, detected: detected ?? (suffix ? suffix === "Detected" : undefined) };
}

export function keysOf(row: Row, senses: Senses): JsonObject {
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
