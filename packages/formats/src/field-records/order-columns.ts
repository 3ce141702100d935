import type { Column } from "../tables/column";
import { readDate, readTimeOfDay } from "../tables/dates";
import { type Clues, field } from "../tables/field";
import type { Mapping } from "../tables/mapping";
import { FLAG } from "../tables/vocabulary";
import { ASSET_HEADINGS, CLASS_HEADINGS, LOCATION_HEADINGS, SITE_HEADINGS, WORK_KIND } from "./vocabulary";

const MOST_KINDS = 30;
const PLANNED = "planned plan estimated est target scheduled sched due required next expected budget";
/** Dates that tell of a plan, of the asset or of the record, and not of when the work was done. */
const OTHER_DATES = `${PLANNED} up operation install installed installation commissioning commissioned purchase purchased manufacture warranty retired last changed change modified updated status`;

const DATE: Clues = { never: OTHER_DATES };
const isFlag: Clues = { suits: (column) => column.speaks(FLAG), strict: true };
const isTimeOfDay: Clues = {
  suits: (column) =>
    Math.max(
      column.within(0, 1),
      column.share((cell) => !Number.isNaN(readTimeOfDay(cell))),
    ),
  strict: true,
};

export const orderFields = [
  field(
    "externalId",
    "Order id",
    "text",
    "external id,work order,wonum,wo id,wo,wo no,wo number,work order id,work order number,work order no,order,order number,order no,maintenance order,auftrag,id,job,job number,ticket,work request",
    { suits: (column) => Number(!column.isDates && column.distinct > column.filled.length / 2), never: "parent" },
  ),
  field("notification", "Notification", "text", "notification,maintenance notification,meldung"),
  field("asset", "Asset", "text", ASSET_HEADINGS, { never: "parent business cost" }),
  field("location", "Location", "text", LOCATION_HEADINGS),
  field("site", "Site", "text", SITE_HEADINGS),
  field("assetName", "Asset name", "text", "asset name,equipment name,asset description"),
  field("assetClass", "Asset class", "text", CLASS_HEADINGS),
  field(
    "kind",
    "Kind of work",
    "text",
    "kind,work type,order type,notifictn type,notification type,maintenance type,maintenance category,wo type,type,category,auftragsart,meldungsart,job type,pm type,activity type,work category,work class",
    {
      proves: (column) => column.spellsOut(WORK_KIND),
      suits: (column) => (column.distinct > MOST_KINDS ? 0 : column.speaks(WORK_KIND) > 0 ? 1 : 0.8),
      never: "asset equipment machine object failure fault cost priority location part fuel vehicle",
    },
  ),
  field("preventive", "Is preventive", "text", "preventive,preventative,planned,pm", isFlag),
  field(
    "breakdown",
    "Is a breakdown",
    "text",
    "breakdown,maintenance object is down,ausfall,failure,failed,unplanned,corrective",
    isFlag,
  ),
  field("status", "Status", "text", "status,system status,wo status", { never: "asset equipment machine user" }),
  field(
    "description",
    "Description",
    "text",
    "description,wo description,short text,notification text,summary,kurztext,beschreibung,shorttext,problem description,fault description,notes,comments,remarks,details",
    { suits: (column) => Number(column.isWords) },
  ),
  field(
    "component",
    "Component",
    "text",
    "component,comp,maintainable item,object part,object part code,part,subunit,collection",
  ),
  field(
    "mode",
    "Failure mode",
    "text",
    "failure mode,mode,failure,problem code,problem,prob code text,damage code,primary code description,primary code,failure code,fault code,fault,failure type,fault type",
    { suits: (column) => Number(!column.isDates && column.speaks(FLAG) < 1), strict: true },
  ),
  field(
    "componentGroup",
    "Component's code group",
    "text",
    "object part code group,obj part code group,part code group",
  ),
  field("modeGroup", "Failure mode's code group", "text", "damage code group,problem code group"),
  field(
    "failedAt",
    "Failed",
    "date",
    "failed at,failure date,fail date,date failed,malfunct start,malfunction start,malfunction start date,date detected,storungsbeginn,failed,failure time,breakdown date,fault date,occurred,down date",
    DATE,
  ),
  field(
    "failedTime",
    "Failed, time of day",
    "text",
    "start malfn (t),malfunction start time,failure time",
    isTimeOfDay,
  ),
  field(
    "reportedAt",
    "Reported",
    "date",
    "reported at,reported,reported date,report date,notif date,notification date,date time,date,timestamp,created on,created,datum,raised,opened,open date,logged,requested,request date,submitted,entered,issued,received,time",
    DATE,
  ),
  field("reportedTime", "Reported, time of day", "text", "notif time,time", isTimeOfDay),
  field(
    "startedAt",
    "Started",
    "date",
    "started at,started,actual start,actstart,start,start date,start time,begin,began,commenced",
    DATE,
  ),
  field("startedTime", "Started, time of day", "text", "start time,act start time", isTimeOfDay),
  field(
    "finishedAt",
    "Finished",
    "date",
    "finished at,finished,actual finish,actfinish,malfunct end,malfunction end date,completed,completion date,completn date,finish,finish date,actual end,end,end date,storungsende,finish time,end time,ended,completion,complete,closed,close date,resolved,restored,repaired,fixed,done,returned,fin date,back in service,return to service",
    DATE,
  ),
  field(
    "finishedTime",
    "Finished, time of day",
    "text",
    "malfunction end,malfunction end time,malfunctend (t),finish time,end time",
    isTimeOfDay,
  ),
  field(
    "repairHours",
    "Repair time",
    "duration",
    "repair time,repair,duration,actual duration,active maintenance time,time to repair,ttr,dauer",
    { never: `${PLANNED} labor labour down downtime outage breakdown` },
  ),
  field(
    "downtimeHours",
    "Downtime",
    "duration",
    "downtime,breakdown dur,breakdown duration,outage,ausfalldauer,down time,downtime duration,outage duration,time down,stoppage",
    { never: PLANNED },
  ),
  field("cost", "Cost", "number", "cost,actual cost,total cost,total act costs,acttotalcost,kosten", {
    never: `${PLANNED} labor labour part material center centre`,
  }),
];

export const ORDER_DATES = ["reportedAt", "failedAt", "startedAt", "finishedAt"];

/** Whether one column's dates are hardly ever before the other's, whichever way round the day and month are. */
function follows(later: Column, earlier: Column): boolean {
  const pairs = later.cells.flatMap((cell, row) => {
    const end = readDate(cell);
    const start = readDate(earlier.cells[row]);
    return end && start ? [end.dayFirst >= start.dayFirst || end.monthFirst >= start.monthFirst] : [];
  });
  return pairs.length > 0 && pairs.filter(Boolean).length >= 0.95 * pairs.length;
}

function findDates(mapping: Mapping): void {
  const isWorkDate = (column: Column): boolean => column.isDates && !column.says(OTHER_DATES);
  if (!mapping.has(...ORDER_DATES)) {
    const dates = mapping.unused(isWorkDate);
    const first = dates.find((column) => dates.every((other) => other === column || follows(other, column)));
    mapping.infer("reportedAt", [first]);
    if (first && dates.length === 2) mapping.infer("finishedAt", mapping.unused(isWorkDate));
  }
  const start = mapping.get("startedAt") ?? mapping.get("failedAt") ?? mapping.get("reportedAt");
  if (start && !mapping.has("downtimeHours", "repairHours")) {
    const mayEnd = (column: Column): boolean => isWorkDate(column) && follows(column, start);
    mapping.doubt("finishedAt", mayEnd, "the end of the work", "No column gives the end");
  }
}

export function examineOrders(mapping: Mapping): void {
  if (!mapping.has("asset", "location")) mapping.move("assetName", "asset");
  findDates(mapping);
  if (mapping.has("kind", "preventive", "breakdown")) return;
  const mayBeKind = (column: Column): boolean =>
    column.speaks(WORK_KIND) > 0 ||
    (column.says("type action activity") && column.distinct <= MOST_KINDS && !column.says("asset equipment machine"));
  mapping.doubt("kind", mayBeKind, "the kind of work", "No column gives the kind of work");
  const mayBeFlag = (column: Column): boolean => column.speaks(FLAG) === 1 && column.distinct === 2;
  mapping.doubt("breakdown", mayBeFlag, "whether the asset had failed", "No column marks the failures");
}
