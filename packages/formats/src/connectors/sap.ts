import { isObject, type JsonObject } from "@meantime/model";
import { SAP_CATALOGUES, unpadded, withinGroup } from "../field-records/records";
import { HOUR_MS, zoneClock } from "../tables/dates";
import { entryOf } from "../tables/settings";
import { clipped, type Mapper, objectsIn, RecordFault, required, textOf, through } from "./mapped";
import type { ConnectorSettings } from "./settings";

/** /Date(1511222400000)/ or /Date(-86400000+0000)/, where the offset is in minutes. */
function millisOf(record: JsonObject, name: string): number | undefined {
  const text = textOf(record[name]);
  if (text === undefined) return undefined;
  const match = /^\/Date\((-?\d{1,15})([+-]\d{1,4})?\)\/$/.exec(text);
  if (!match) throw new RecordFault(`${name} is not a date: "${text.slice(0, 40)}".`);
  return Number(match[1]) - Number(match[2] ?? 0) * 60_000;
}

function timeOfDay(record: JsonObject, name: string): number {
  const match = /^PT(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(textOf(record[name]) ?? "PT");
  if (!match) throw new RecordFault(`${name} is not a time of day.`);
  return Math.round(((Number(match[1] ?? 0) * 60 + Number(match[2] ?? 0)) * 60 + Number(match[3] ?? 0)) * 1000);
}

/** The first of the fields that has a code, with the catalogue and the group that stand beside it. */
function codeOf(record: JsonObject, fields: string, usualCatalogue: string): string | undefined {
  const codes = fields.split(/[|+]/).flatMap((name) => {
    const stem = name.replace("MaintNotification", "MaintNotif");
    const catalogue = textOf(record[`${stem}Catalog`]) ?? usualCatalogue;
    const code = Object.hasOwn(record, name) ? textOf(record[name]) : undefined;
    return withinGroup(code, catalogue, textOf(record[`${stem}Group`])) ?? [];
  });
  return fields.includes("+") ? codes.join(" ") || undefined : codes[0];
}

export function sapMapper(settings: ConnectorSettings): Mapper {
  const toMoment = zoneClock(settings.timeZone);
  const unknownTypes = new Set<string>();
  // A field called ...Date has its time of day in ...Time, in the plant's zone. A ...DateTime is in UTC.
  const timeIn =
    (record: JsonObject) =>
    (name: string): number | undefined => {
      const day = millisOf(record, name);
      return day === undefined || !name.endsWith("Date")
        ? day
        : toMoment(day + timeOfDay(record, name.replace(/Date$/, "Time")));
    };
  return {
    unknownTypes,
    changedAt: (record) => millisOf(record, "LastChangeDateTime"),
    asset(record) {
      const read = through(record, settings.assetFields, timeIn(record));
      const parent = read.text("parent");
      return {
        externalId: unpadded(required(record, "Equipment")),
        name: read.text("name"),
        assetClass: read.text("assetClass"),
        parent: parent && unpadded(parent),
        location: read.text("location"),
        installedAt: read.time("installedAt"),
        retiredAt: record.EquipmentIsMarkedForDeletion === true ? millisOf(record, "LastChangeDateTime") : undefined,
      };
    },
    order(header) {
      const item = objectsIn(isObject(header.to_Item) ? header.to_Item.results : []).find(
        ({ IsDeleted }) => IsDeleted !== true,
      );
      const record = { ...item, ...header };
      const read = through(record, settings.orderFields, timeIn(record));
      const asset = read.text("asset");
      const type = read.text("workType") ?? "(none)";
      const down = record.MaintenanceObjectIsDown === true;
      const kind = down ? "corrective" : entryOf(settings.workTypes, type);
      if (!kind) unknownTypes.add(type);
      const [reportedAt, startedAt, finishedAt] = ["reportedAt", "startedAt", "finishedAt"].map(read.time);
      if (
        (kind ?? "other") === "other" &&
        (asset === undefined || (reportedAt ?? startedAt ?? finishedAt) === undefined)
      )
        return undefined;
      if (asset === undefined) throw new RecordFault("It names no technical object.");
      // MaintObjectDowntimeDuration is in seconds whatever its unit says, so the dates are used.
      const outage =
        down && reportedAt !== undefined && finishedAt !== undefined ? (finishedAt - reportedAt) / HOUR_MS : undefined;
      return {
        externalId: unpadded(required(record, "MaintenanceNotification")),
        asset: record.TechObjIsEquipOrFuncnlLoc === "EAMS_FL" ? asset : unpadded(asset),
        kind: kind ?? "other",
        status: entryOf(settings.statuses, String(record.NotifProcessingPhase)) ?? "open",
        description: read.text("description"),
        component: codeOf(record, settings.orderFields.component, SAP_CATALOGUES.component),
        mode: codeOf(record, settings.orderFields.mode, SAP_CATALOGUES.mode),
        reportedAt,
        startedAt,
        finishedAt,
        repairHours: read.number("repairHours"),
        downtimeHours: read.number("downtimeHours") ?? outage,
        cost: read.number("cost"),
      };
    },
    task: ({ asset, title, details, dueDate, reference }) => ({
      TechObjIsEquipOrFuncnlLoc: "EAMS_EQUI",
      ...settings.writeBack,
      TechnicalObject: /^\d+$/.test(asset) ? asset.padStart(18, "0") : asset,
      NotificationText: clipped(title, 40),
      MaintNotifLongTextForEdit: clipped(details, 1333),
      ...(dueDate && { RequiredEndDate: `/Date(${dueDate.getTime()})/` }),
      [settings.referenceField]: reference,
    }),
  };
}
