import { field } from "../tables/columns";
import { NO, type Vocabulary, YES } from "../tables/row";

export const RATE_HEADINGS = "failure rate,λ,lambda,rate,fit,fpmh,fr,λ total,total failure rate,ausfallrate";
export const QUANTITY_HEADINGS = "quantity,qty,count,number of parts,anzahl,menge";

export const worksheetFields = [
  field(
    "item",
    "Item",
    "text",
    "item,ref des,reference designator,designator,component,part,name,component name,part name,item name,element,ref,reference,equipment,item/function,bauteil,komponente,composant",
  ),
  field("assembly", "Assembly", "text", "assembly,parent,subsystem"),
  field("function", "Function", "text", "function,fonction,funktion,process step"),
  field("quantity", "Quantity", "number", QUANTITY_HEADINGS),
  field("modeId", "Mode id", "text", "fm id,mode id,failure mode id,failure id"),
  field(
    "mode",
    "Failure mode",
    "text",
    "failure mode,mode,failure modes,potential failure mode,fault mode,fault,failure,fehlerart,ausfallart,mode de defaillance",
  ),
  field("modeRate", "Mode's rate", "rate", "mode rate,mode failure rate,failure mode rate,λ mode,mode λ,λm"),
  field(
    "rate",
    "Failure rate",
    "rate",
    `${RATE_HEADINGS},λp,part rate,part failure rate,item rate,item failure rate,component failure rate,base failure rate`,
  ),
  field("rateUnit", "Unit of the rate", "text", "unit,units,rate unit"),
  field(
    "share",
    "Mode's share",
    "number",
    "share,mode share,α,mode ratio,failure mode ratio,ratio,distribution,failure mode distribution,mode distribution,fmd,anteil",
  ),
  field(
    "effectClass",
    "Effect class",
    "text",
    "effect class,class,classification,failure class,safe/dangerous,safe or dangerous,s/d,safety effect,effect type,failure type",
  ),
  field("dangerous", "Is dangerous", "text", "dangerous,is dangerous"),
  field("criticality", "Criticality", "text", "criticality,crit"),
  field(
    "effect",
    "Effect",
    "text",
    "effect,effects,failure effect,potential effect of failure,potential effects of failure,potential effect,auswirkung",
  ),
  field(
    "detected",
    "Detected",
    "number",
    "detected,detectable,is detected,diagnosed,dc,diagnostic coverage,coverage,erkannt",
  ),
  field("detection", "Detection", "number", "det,d,detection,detection rating,detectability"),
  field("severityClass", "Severity class", "text", "severity class,severity category,severity classification"),
  field("severity", "Severity", "number", "sev,s,severity"),
  field("severityRating", "Severity rating", "number", "severity rating"),
  field("occurrence", "Occurrence", "number", "occ,o,occurrence,occurence,occurrence rating"),
  field("ratings", "S/O/D in one cell", "text", "s/o/d,sxoxd"),
  field("rpn", "RPN", "number", "rpn,risk priority number,rpz"),
  field("lossProbability", "Loss probability", "number", "loss probability,β,failure effect probability"),
  field("safeDetected", "Safe detected", "rate", "sd,λsd,safe det"),
  field("safeUndetected", "Safe undetected", "rate", "su,λsu,safe undet"),
  field("dangerousDetected", "Dangerous detected", "rate", "dd,λdd,dang det"),
  field("dangerousUndetected", "Dangerous undetected", "rate", "du,λdu,dang undet"),
  field(
    "cause",
    "Cause",
    "text",
    "cause,causes,failure cause,potential cause,potential cause of failure,potential causes of failure,ursache",
  ),
  field("localEffect", "Local effect", "text", "local effect,local effects"),
  field("endEffect", "End effect", "text", "end effect,end effects,system effect,global effect"),
  field(
    "diagnostic",
    "Diagnostic",
    "text",
    "diagnostic,diagnostics,detection method,failure detection,failure detection method,existing detection,current controls,safety mechanism",
  ),
  field("action", "Action", "text", "action,actions,recommended action,recommended actions,candidate requirement"),
  field("notes", "Notes", "text", "notes,note,remarks,remark,comments,comment,residual gap"),
];

export const TALLIES = ["safeDetected", "safeUndetected", "dangerousDetected", "dangerousUndetected"] as const;
export type Tally = (typeof TALLIES)[number];

export const EFFECT: Vocabulary<"safe" | "dangerous" | "none" | Tally> = {
  safe: ["Safe", "s,fail safe,safe failure,sicher"],
  dangerous: ["Dangerous", "d,dang,danger,unsafe,hazardous,fail dangerous,dangerous failure,gefahrlich"],
  none: ["No effect", "ne,no part,np,don't care,no impact,not safety related"],
  safeDetected: ["Safe, detected", "sd,safe det"],
  safeUndetected: ["Safe, undetected", "su,safe undet"],
  dangerousDetected: ["Dangerous, detected", "dd,dang det,dangerous det"],
  dangerousUndetected: ["Dangerous, undetected", "du,dang undet,dangerous undet"],
};

export const DETECTED: Vocabulary<"yes" | "no"> = {
  yes: ["Detected", `${YES},d,det,detectable,revealed`],
  no: ["Not detected", `${NO},u,nd,undet,undetected,undetectable,unrevealed,none`],
};

export const SEVERITY_CLASS: Vocabulary<"1" | "2" | "3" | "4"> = {
  1: ["I Catastrophic", "i,catastrophic,category i,class i"],
  2: ["II Critical", "ii,critical,category ii,class ii"],
  3: ["III Marginal", "iii,marginal,category iii,class iii"],
  4: ["IV Minor", "iv,minor,negligible,category iv,class iv"],
};

/** Letters and words run in either direction, so each one is asked about. */
export const RATING: Vocabulary<string> = Object.fromEntries(
  Array.from({ length: 10 }, (_, index) => [
    index + 1,
    [`${index + 1}${index === 0 ? " (best)" : index === 9 ? " (worst)" : ""}`, ""],
  ]),
);
