import type { Column } from "../tables/column";
import { type Clues, field } from "../tables/field";
import { readUnit } from "../tables/units";
import { FLAG } from "../tables/vocabulary";
import { levelField } from "./outline";
import { QUANTITY, QUANTITY_HEADINGS, RATE, RATE_HEADINGS } from "./rate-columns";
import { DETECTED, EFFECT } from "./worksheet-words";

/** Ratings as they will be once the actions are done stand beside today's. */
export const LATER = "new revised residual after final target post resulting improved mitigated";
const isRating = (column: Column): boolean => column.isWhole(0, 100);
const RATING: Clues = {
  suits: (column) => Math.max(Number(isRating(column)), column.share((cell) => cell.length <= 12) * 0.7),
  never: LATER,
};
const TALLY: Clues = { never: "total sum" };
const PROSE: Clues = { suits: (column) => (column.isWords ? 1 : 0.5) };
export const isShare = (column: Column): number => column.within(0, 100);
export const isFlagOrShare = (column: Column): number => Math.max(column.speaks(DETECTED), isShare(column));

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
