import { type Column, holdsAcross, isNear } from "../tables/column";
import { type Clues, field } from "../tables/field";
import type { Mapping } from "../tables/mapping";
import { readUnit } from "../tables/units";
import { FLAG } from "../tables/vocabulary";
import { findLevels, levelField } from "./outline";
import { askAboutQuantity, isDerivedRate, QUANTITY, QUANTITY_HEADINGS, RATE, RATE_HEADINGS } from "./rate-columns";
import { DETECTED, EFFECT, TALLIES } from "./worksheet-words";

/** Ratings as they will be once the actions are done stand beside today's. */
const LATER = "new revised residual after final target post resulting improved mitigated";
const isRating = (column: Column): boolean => column.isWhole(0, 100);
const RATING: Clues = {
  suits: (column) => Math.max(Number(isRating(column)), column.share((cell) => cell.length <= 12) * 0.7),
  never: LATER,
};
const TALLY: Clues = { never: "total sum" };
const PROSE: Clues = { suits: (column) => (column.isWords ? 1 : 0.5) };
const isShare = (column: Column): number => column.within(0, 100);
const isFlagOrShare = (column: Column): number => Math.max(column.speaks(DETECTED), isShare(column));

export const worksheetFields = [
  field(
    "item",
    "Item",
    "text",
    "item,ref des,reference designator,designator,component,part,name,component name,part name,item name,element,ref,reference,equipment,item/function,bauteil,komponente,composant,tag,part number,device,unit name,block,asset",
  ),
  field("assembly", "Assembly", "text", "assembly,parent,subsystem,subassembly"),
  levelField,
  field("function", "Function", "text", "function,fonction,funktion,process step"),
  field("quantity", "Quantity", "number", QUANTITY_HEADINGS, QUANTITY),
  field("modeId", "Mode id", "text", "fm id,mode id,failure mode id,failure id"),
  field(
    "mode",
    "Failure mode",
    "text",
    "failure mode,mode,failure modes,potential failure mode,fault mode,fault,failure,fehlerart,ausfallart,mode de defaillance,failure description",
    { ...PROSE, never: "common" },
  ),
  field("modeRate", "Mode's rate", "rate", "mode rate,mode failure rate,failure mode rate,λ mode,mode λ,λm", {
    never: RATE.never,
  }),
  field(
    "rate",
    "Failure rate",
    "rate",
    `${RATE_HEADINGS},λp,part rate,part failure rate,item rate,item failure rate,component failure rate,base failure rate`,
    RATE,
  ),
  field("rateUnit", "Unit of the rate", "text", "unit,units,rate unit", {
    suits: (column) => column.share(readUnit),
    strict: true,
  }),
  field(
    "share",
    "Mode's share",
    "number",
    "share,mode share,α,mode ratio,failure mode ratio,ratio,distribution,failure mode distribution,mode distribution,fmd,anteil,apportionment,proportion,mode fraction,mode percent,mode probability",
    { suits: isShare, never: "safe dangerous detected stress" },
  ),
  field(
    "effectClass",
    "Effect class",
    "text",
    "effect class,class,classification,failure class,safe/dangerous,safe or dangerous,s/d,safety effect,effect type,failure type",
    {
      suits: (column) => Math.max(0.5, column.speaks(EFFECT)),
      proves: (column) =>
        column.spellsOut(EFFECT) && column.share((cell) => /^(safe|dang|[sd][du]$)/i.test(cell)) > 0.3,
    },
  ),
  field("dangerous", "Is dangerous", "text", "dangerous,is dangerous", {
    suits: (column) => column.speaks(FLAG),
    strict: true,
  }),
  field("related", "Is safety related", "text", "safety related,safety relevant", {
    suits: (column) => column.speaks(FLAG),
  }),
  field("criticality", "Criticality", "text", "criticality,crit"),
  field(
    "effect",
    "Effect",
    "text",
    "effect,effects,failure effect,potential effect of failure,potential effects of failure,potential effect,auswirkung,consequence,impact",
    PROSE,
  ),
  field(
    "detected",
    "Detected",
    "number",
    "detected,detectable,is detected,diagnosed,dc,diagnostic coverage,coverage,erkannt",
    {
      suits: isFlagOrShare,
      proves: (column) => column.share((cell) => /^(un)?(detect|reveal)/i.test(cell)) >= 0.8,
      never: "latent",
    },
  ),
  field("detection", "Detection", "number", "det,d,detection,detection rating,detectability", RATING),
  field("severityClass", "Severity class", "text", "severity class,severity category,severity classification"),
  field("severity", "Severity", "number", "sev,s,severity", RATING),
  field("severityRating", "Severity rating", "number", "severity rating", RATING),
  field("occurrence", "Occurrence", "number", "occ,o,occurrence,occurence,occurrence rating", RATING),
  field("ratings", "S/O/D in one cell", "text", "s/o/d,sxoxd"),
  field("rpn", "RPN", "number", "rpn,risk priority number,rpz", { never: LATER }),
  field("lossProbability", "Loss probability", "number", "loss probability,β,failure effect probability"),
  field("safeDetected", "Safe detected", "rate", "sd,λsd,safe det", TALLY),
  field("safeUndetected", "Safe undetected", "rate", "su,λsu,safe undet", TALLY),
  field("dangerousDetected", "Dangerous detected", "rate", "dd,λdd,dang det", TALLY),
  field("dangerousUndetected", "Dangerous undetected", "rate", "du,λdu,dang undet", TALLY),
  field(
    "cause",
    "Cause",
    "text",
    "cause,causes,failure cause,potential cause,potential cause of failure,potential causes of failure,ursache,mechanism",
    PROSE,
  ),
  field("localEffect", "Local effect", "text", "local effect,local effects", PROSE),
  field("endEffect", "End effect", "text", "end effect,end effects,system effect,global effect,final effect", PROSE),
  field(
    "diagnostic",
    "Diagnostic",
    "text",
    "diagnostic,diagnostics,detection method,failure detection,failure detection method,existing detection,current controls,safety mechanism,detection control,controls",
    PROSE,
  ),
  field(
    "action",
    "Action",
    "text",
    "action,actions,recommended action,recommended actions,candidate requirement",
    PROSE,
  ),
  field("notes", "Notes", "text", "notes,note,remarks,remark,comments,comment,residual gap"),
];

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
  const mayClassify = (column: Column): boolean => column.isWords && column.speaks(EFFECT) > 0.5;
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
