import { type Column, holdsAcross, isNear } from "../tables/column";
import type { Mapping } from "../tables/mapping";
import { findLevels } from "./outline";
import { askAboutQuantity, isDerivedRate } from "./rate-columns";
import { isFlagOrShare, isShare, LATER } from "./worksheet-fields";
import { DETECTED, EFFECT, TALLIES } from "./worksheet-words";

/** The sum of a column within each item, where a blank name repeats the one above. */
function sumsByItem(mapping: Mapping, column: Column): { sum: number; rows: number }[] {
  const names = mapping.get("item")?.cells ?? [];
  const groups = new Map<string, { sum: number; rows: number }>();
  let item = "";
  for (const [row, value] of column.numbers.entries()) {
    item = names[row]?.toLowerCase() || item;
    const { sum = 0, rows = 0 } = groups.get(item) ?? {};
    if (value !== undefined) groups.set(item, { sum: sum + value, rows: rows + 1 });
  }
  return [...groups.values()];
}

/** Whether a column adds up to `whole` within most items, as the modes' shares do. */
export function addsUpTo(whole: number, mapping: Mapping, column: Column): boolean {
  const groups = sumsByItem(mapping, column);
  const right = groups.filter(({ sum }) => isNear(sum, whole));
  return column.isNumbers && right.some(({ rows }) => rows > 1) && right.length >= 0.6 * groups.length;
}

function findShares(mapping: Mapping): void {
  const isPlain = (column: Column): boolean =>
    column.isNumbers && !column.measures("rate") && !column.measures("duration");
  mapping.infer(
    "share",
    mapping.unused((column) => isPlain(column) && [1, 100].some((whole) => addsUpTo(whole, mapping, column))),
  );
  const isFraction = (column: Column): boolean =>
    isPlain(column) &&
    !column.isIdentifier &&
    (column.within(0, 1) === 1 || (column.split.unit === "%" && isShare(column) === 1));
  const mayShare = (column: Column): boolean =>
    (isFraction(column) && !column.isWhole(0, 1)) ||
    (isPlain(column) &&
      isShare(column) === 1 &&
      column.within(0, 10) < 0.7 &&
      !column.isIdentifier &&
      sumsByItem(mapping, column).every(({ sum }) => sum <= 101));
  if (!mapping.has("modeRate"))
    mapping.doubt("share", mayShare, "each mode's share of its item's rate", "Each row's rate is its mode's own");
  const detection = mapping.get("detection");
  if (detection && !mapping.has("occurrence") && isFlagOrShare(detection) > 0) return;
  const mayDetect = (column: Column): boolean => column.speaks(DETECTED) === 1 || isFraction(column);
  if (mapping.has("effectClass", "dangerous", "criticality", "effect") && !mapping.has(...TALLIES))
    mapping.doubt("detected", mayDetect, "whether diagnostics detect the mode", "No column says so");
}

function findRates(mapping: Mapping): void {
  const rate = mapping.get("rate");
  const isRate = (column: Column): boolean => column.measures("rate") && !column.says("cost price");
  const others = ["share", "quantity", "detected"].flatMap((id) => mapping.get(id) ?? []);
  const isNews = (column: Column): boolean => isRate(column) && !(rate && isDerivedRate(column, rate, others));
  if (rate && !mapping.has("share", ...TALLIES))
    mapping.doubt("modeRate", isNews, "each mode's own rate", `The rate is under "${rate.heading}"`);
  const isTiny = (column: Column): boolean =>
    column.isNumbers && column.within(0, 1e-3) === 1 && column.within(0, 0) < 1;
  if (!mapping.has("modeRate", ...TALLIES))
    mapping.doubt(
      "rate",
      (column) => isRate(column) || isTiny(column),
      "the failure rate",
      "The worksheet has no rates",
    );
  if (!mapping.has("rate", "modeRate")) return;
  if (mapping.has("rate")) findShares(mapping);
  const mayClassify = (column: Column): boolean =>
    column.isWords && (column.speaks(EFFECT) > 0.5 || column.filled.some((cell) => /^(safe|dangerous)$/i.test(cell)));
  if (!["criticality", "effect"].some((id) => mapping.get(id)?.speaks(EFFECT)) && !mapping.has("dangerous", ...TALLIES))
    mapping.doubt("effectClass", mayClassify, "whether the mode is safe or dangerous", "No column says so");
  findLevels(mapping, ["rate", "modeRate"], "assembly");
  askAboutQuantity(mapping, (column) => sumsByItem(mapping, column).every(({ sum, rows }) => sum % rows === 0));
}

const RATINGS = ["severity", "occurrence", "detection"];
const MOST_TRIED = 8;

/** Ratings whose headings do not tell are those whose product is the RPN, in the usual order. */
function findRatings(mapping: Mapping): void {
  if (mapping.has("ratings")) return;
  const known = RATINGS.map((id) => mapping.get(id) ?? (id === "severity" ? mapping.get("severityRating") : undefined));
  const free = mapping.unused((column) => column.isWhole(0, 1e6)).slice(0, MOST_TRIED);
  const choices = (column: Column | undefined): Column[] => (column?.isNumbers ? [column] : free);
  const [severities, occurrences, detections] = known.map(choices);
  const found = severities
    .flatMap((s) =>
      occurrences.flatMap((o) => detections.flatMap((d) => choices(mapping.get("rpn")).map((rpn) => [s, o, d, rpn]))),
    )
    .find(
      (four) =>
        new Set(four).size === 4 &&
        four[3].within(0, 1) < 1 &&
        holdsAcross(four, (s, o, d, rpn) => s * o * d === rpn, 0.7),
    );
  for (const [at, id] of [...RATINGS, "rpn"].entries()) {
    if (!found || mapping.fieldOf(found[at])) continue;
    // A heading such as "Detection" may stand over the method, beside another over its rating.
    if (id === "detection") mapping.move(id, "diagnostic");
    mapping.infer(id, [found[at]]);
  }
  if (known.filter(Boolean).length < 2) return;
  const mayRate = (column: Column): boolean => column.isWhole(1, 10) && !column.isIdentifier && !column.says(LATER);
  for (const id of RATINGS.filter((_, at) => !known[at])) {
    if (id === "occurrence")
      mapping.infer(
        id,
        mapping.unused((column) => mayRate(column) && column.says("probability likelihood frequency p")),
      );
    mapping.doubt(id, mayRate, `the ${id} rating`, "No column does");
  }
}

export function examineWorksheet(mapping: Mapping): void {
  findRatings(mapping);
  findRates(mapping);
}
