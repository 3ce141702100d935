import { type Column, numberIn } from "../tables/column";
import { type Clues, type Field, field } from "../tables/field";
import { FLAG, meaningOf } from "../tables/vocabulary";
import { STATE_FIELDS, STATE_WORDS, stateInWords } from "./life-states";

/** An end of an interval that is not known. */
export const OPEN_END = /^(-?inf(inity)?|[∞*?.])$/i;

const MOST_GROUPS = 30;
export const GROUP_HEADINGS =
  "group,population,design,vendor,supplier,manufacturer,make,model,variant,version,lot,batch,plant,site,location,region,base,operator,material,treatment,stress,load,temperature,temp,degrees,degrees c,degc,celsius,volts,voltage,kv,humidity,rh,pressure,condition,type,category";
const NOT_A_LIFE =
  "entry entered truncation truncated start lower repair down downtime between last first mtbf mttf mttr mission";

const isTimes: Clues = {
  suits: (column) => column.share((cell) => OPEN_END.test(cell) || numberIn(cell) !== undefined),
};
export const isMeasured = (column: Column): boolean =>
  (column.split.use !== undefined ||
    column.measures("duration") ||
    (column.split.unit !== undefined && !/^[%/]|^per /.test(column.split.unit))) &&
  (isTimes.suits?.(column) ?? 0) >= 0.8 &&
  !column.measures("rate");
export const isStates: Clues = {
  suits: (column) => column.share((cell) => stateInWords(cell) ?? meaningOf(FLAG, cell)),
};
const isCounts: Clues = { suits: (column) => Number(column.isWhole(0)) };
export const isGroups = (column: Column): boolean =>
  column.distinct <= Math.min(MOST_GROUPS, column.filled.length / 2) && !column.isDates;
const GROUP: Clues = { suits: (column) => Number(isGroups(column)), strict: true };

export const lifeFields: Field[] = [
  field(
    "time",
    "Time",
    "duration",
    "time,times,time to failure,ttf,failure time,life,lifetime,age,age at failure,operating time,running time,run time,operating,duration,t,upper,upper bound,upper limit,hours,days,weeks,months,years,minutes,cycles,cycles to failure,km,kilometers,kilometres,miles,mileage,distance,odometer,state end time,right,to,end,end time,stop,exit,exit age,exit time,zeit,laufzeit,lebensdauer",
    { ...isTimes, proves: isMeasured, never: NOT_A_LIFE },
  ),
  field(
    "from",
    "Last seen working",
    "duration",
    "from,last inspected,last inspection,last seen working,last good,lower,lower bound,lower limit,lower time,left,start,start time",
    { ...isTimes, never: "truncation truncated" },
  ),
  field(
    "entry",
    "Age at entry",
    "duration",
    "entry,entry age,entry time,entered,truncation,truncation time,truncation age,left truncation,truncated,start age,initial age,age at start of observation,observed from,watched from,first seen,first observed",
    { ...isTimes, strict: true },
  ),
  field("truncation", "Kind of truncation", "text", "truncation indicator,truncation type,truncation", {
    suits: (column) => Number(column.isWords),
    strict: true,
  }),
  field(
    "state",
    "Failed or suspended",
    "text",
    "failed,status,state,failure,fail,event,f/s,f or s,state f or s,flag,type,category,outcome,result,condition,ausfall,uncensored,observed,event observed,dead",
    { ...isStates, proves: (column) => namesStates(column) || isLettered(column), never: "not truncation" },
  ),
  field(
    "suspended",
    "Is suspended",
    "text",
    "suspended,censored,is censored,suspension,right censored,zensiert,survived,still running,still working,not failed,unfailed",
    { ...isStates, never: "left interval" },
  ),
  field(
    "censor",
    "Censoring code",
    "text",
    "censor,cens,censoring,censoring status,censor status,censoring type,censor type",
    isStates,
  ),
  field(
    "count",
    "Count",
    "number",
    "count,counts,quantity,qty,n,number,frequency,freq,units,number of units,number in state,weight,anzahl,number of items,number of specimens,multiplicity",
    { ...isCounts, never: "id serial cycle" },
  ),
  field("failures", "Number failed", "number", "number failed,number of failures,failure count,units failed,failures", {
    suits: (column) => Number(column.isWhole(0) && (column.says("number count quantity") || column.within(0, 1) < 1)),
    strict: true,
  }),
  field(
    "suspensions",
    "Number suspended",
    "number",
    "number suspended,number censored,number of suspensions,number removed,number withdrawn,suspensions,survivors",
    {
      suits: (column) => Number(column.isWhole(0) && (column.says("number count quantity") || column.within(0, 1) < 1)),
      strict: true,
    },
  ),
  field(
    "mode",
    "Failure mode",
    "text",
    "failure mode,mode,cause,failure cause,failure type,failure mechanism,mechanism,subset id",
  ),
  field("group", "Group", "text", GROUP_HEADINGS, GROUP),
  field("subgroup", "Subgroup", "text", GROUP_HEADINGS, GROUP),
  field(
    "system",
    "Unit id",
    "text",
    "system,system id,unit id,unit,unit number,serial,serial number,id,asset,machine,engine,vehicle,equipment,specimen",
  ),
];

/** A column of modes may say "seal failure" in every row, so some must be plainly failed or suspended. */
function namesStates(column: Column): boolean {
  const inWords = column.share((cell) => cell.length > 1 && stateInWords(cell)) >= 0.8;
  return inWords && column.speaks(STATE_WORDS) > 0 && !column.says("mode cause");
}

/** F and S together are no other flag. */
function isLettered(column: Column): boolean {
  return column.distinct > 1 && column.share((cell) => /^[fs]$/i.test(cell)) === 1;
}

export const growthFields: Field[] = [
  ...lifeFields.filter(({ id }) =>
    ["time", "from", "entry", "count", "failures", "system", ...STATE_FIELDS].includes(id),
  ),
  field(
    "gap",
    "Time between failures",
    "duration",
    "time between failures,tbf,between failures,interarrival time,interarrival,time since last failure,gap",
    isTimes,
  ),
];
