import { field, keyOf } from "../tables/columns";
import type { TableKind } from "../tables/reading";
import { labelsOf, type Row } from "../tables/row";
import { type WorkKind, type WorkOrderRecord, workOrderFault } from "./records";
import { externalIdOf, onceEach } from "./repeats";
import {
  ASSET_HEADINGS,
  CLASS_HEADINGS,
  FLAG,
  LOCATION_HEADINGS,
  SITE_HEADINGS,
  statusOf,
  WORK_KIND,
} from "./vocabulary";

const fields = [
  field(
    "externalId",
    "Order id",
    "text",
    "external id,work order,wonum,wo id,wo,wo no,wo number,work order id,work order number,work order no,order,order number,order no,maintenance order,auftrag,id",
  ),
  field("notification", "Notification", "text", "notification,maintenance notification,meldung"),
  field("asset", "Asset", "text", ASSET_HEADINGS),
  field("location", "Location", "text", LOCATION_HEADINGS),
  field("site", "Site", "text", SITE_HEADINGS),
  field("assetName", "Asset name", "text", "asset name,equipment name,asset description"),
  field("assetClass", "Asset class", "text", CLASS_HEADINGS),
  field(
    "kind",
    "Kind of work",
    "text",
    "kind,work type,order type,notifictn type,notification type,maintenance type,maintenance category,wo type,type,category,auftragsart,meldungsart",
  ),
  field("preventive", "Is preventive", "text", "preventive,preventative,planned,pm"),
  field("breakdown", "Is a breakdown", "text", "breakdown,maintenance object is down,ausfall"),
  field("status", "Status", "text", "status,system status,wo status"),
  field(
    "description",
    "Description",
    "text",
    "description,wo description,short text,notification text,summary,kurztext,beschreibung",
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
    "failure mode,mode,failure,problem code,problem,prob code text,damage code,primary code description,primary code,failure code",
  ),
  field(
    "failedAt",
    "Failed",
    "date",
    "failed at,failure date,fail date,date failed,malfunct start,malfunction start,malfunction start date,date detected,storungsbeginn",
  ),
  field("failedTime", "Failed, time of day", "text", "start malfn (t),malfunction start time,failure time"),
  field(
    "reportedAt",
    "Reported",
    "date",
    "reported at,reported,reported date,report date,notif date,notification date,date time,date,timestamp,created on,created,datum",
  ),
  field("reportedTime", "Reported, time of day", "text", "notif time,time"),
  field("startedAt", "Started", "date", "started at,started,actual start,actstart,start,start date"),
  field("startedTime", "Started, time of day", "text", "start time,act start time"),
  field(
    "finishedAt",
    "Finished",
    "date",
    "finished at,finished,actual finish,actfinish,malfunct end,malfunction end date,completed,completion date,completn date,finish,finish date,actual end,end,end date,storungsende",
  ),
  field(
    "finishedTime",
    "Finished, time of day",
    "text",
    "malfunction end,malfunction end time,malfunctend (t),finish time,end time",
  ),
  field(
    "repairHours",
    "Repair time",
    "duration",
    "repair time,repair,duration,actual duration,active maintenance time,time to repair,ttr,dauer",
  ),
  field("downtimeHours", "Downtime", "duration", "downtime,breakdown dur,breakdown duration,outage,ausfalldauer"),
  field("cost", "Cost", "number", "cost,actual cost,total cost,total act costs,acttotalcost,kosten"),
];

function kindOf(row: Row): WorkKind {
  if (!["kind", "preventive", "breakdown"].some((id) => row.hasColumn(id)) && row.text("mode") !== undefined) {
    row.note("No column gives the kind of work, so a row that names a failure was read as corrective.");
    return "corrective";
  }
  if (row.choice("breakdown", FLAG) === "yes") return "corrective";
  const preventive = row.choice("preventive", FLAG);
  const kind = preventive ? row.known("kind", WORK_KIND) : row.choice("kind", WORK_KIND);
  if (kind) return kind;
  if (preventive) return preventive === "yes" ? "preventive" : "corrective";
  if (row.has("breakdown")) return "other";
  return row.ask(["defaults", "kind"], "What kind of work is a row that does not say?", labelsOf(WORK_KIND));
}

export const workOrderTable: TableKind<WorkOrderRecord> = {
  label: "Work orders",
  fields,
  needs: [
    ["asset", "location"],
    ["reportedAt", "failedAt", "startedAt", "finishedAt"],
  ],
  reader() {
    const once = onceEach<WorkOrderRecord>();
    let downtimeUnit: string | null | undefined;
    return (row) => {
      // SAP's own column is in hours and does not say so.
      if (downtimeUnit === undefined)
        downtimeUnit = keyOf(row.heading("downtimeHours").full) === "breakdowndur" ? "h" : null;
      const order: WorkOrderRecord = {
        externalId: externalIdOf(row, "notification") ?? externalIdOf(row, "externalId") ?? "",
        asset:
          externalIdOf(row, "asset") ?? externalIdOf(row, "location") ?? row.fail("asset", "The order names no asset."),
        assetName: row.text("assetName"),
        assetClass: row.key("assetClass"),
        status: statusOf(row.text("status")),
        description: row.text("description"),
        component: row.key("component"),
        mode: row.key("mode"),
        reportedAt: row.date("failedAt", "failedTime") ?? row.date("reportedAt", "reportedTime"),
        startedAt: row.date("startedAt", "startedTime"),
        finishedAt: row.date("finishedAt", "finishedTime"),
        repairHours: row.quantity("repairHours", "duration"),
        downtimeHours: row.quantity("downtimeHours", "duration", downtimeUnit ?? undefined),
        cost: row.number("cost"),
        kind: kindOf(row),
      };
      if (order.externalId === "") {
        const time = new Date(order.reportedAt ?? order.startedAt ?? order.finishedAt ?? 0).toISOString().slice(0, 19);
        // A failure and its replacement, from two files, are two orders; a changed answer about the kind makes no new one.
        const parts = [
          order.asset,
          time,
          order.component,
          order.mode && `(${order.mode})`,
          order.kind === "corrective" && "failure",
        ];
        order.externalId = parts.filter(Boolean).join(" ");
        row.note("Orders without an id are known by their asset, date, component and mode.");
      }
      const fault = workOrderFault(order);
      return fault ? row.fail(undefined, fault) : once(row, order);
    };
  },
};
