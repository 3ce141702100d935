import type { JsonObject } from "@meantime/model";
import { atSite } from "../field-records/records";
import { readDate, zoneClock } from "../tables/dates";
import { entryOf } from "../tables/settings";
import { clipped, type Mapper, objectsIn, RecordFault, required, textOf, through } from "./mapped";
import { type ConnectorSettings, REFERENCE_LENGTHS } from "./settings";

export function maximoMapper(settings: ConnectorSettings): Mapper {
  const toMoment = zoneClock(settings.timeZone);
  const unknownTypes = new Set<string>();
  const timeIn =
    (record: JsonObject) =>
    (name: string): number | undefined => {
      const text = textOf(record[name]);
      const date = text && /^\d{4}-/.test(text) ? readDate(text) : undefined;
      if (text && !date) throw new RecordFault(`${name} is not a date: "${text.slice(0, 40)}".`);
      return date && (date.absolute ? date.dayFirst : toMoment(date.dayFirst));
    };
  return {
    unknownTypes,
    changedAt: (record) => timeIn(record)("changedate"),
    asset(record) {
      const read = through(record, settings.assetFields, timeIn(record));
      const site = required(record, "siteid");
      const parent = read.text("parent");
      return {
        externalId: atSite(site, required(record, "assetnum")),
        name: read.text("name"),
        assetClass: read.text("assetClass"),
        parent: parent && atSite(site, parent),
        location: read.text("location"),
        installedAt: read.time("installedAt"),
        retiredAt: record.status === "DECOMMISSIONED" ? timeIn(record)("statusdate") : undefined,
      };
    },
    order(record) {
      if (record.istask === true) return undefined;
      const read = through(record, settings.orderFields, timeIn(record));
      const site = required(record, "siteid");
      const asset = read.text("asset");
      const type = read.text("workType") ?? "(none)";
      if (asset === undefined) throw new RecordFault("It names no asset or location.");
      const kind = entryOf(settings.workTypes, type);
      if (!kind) unknownTypes.add(type);
      return {
        externalId: atSite(site, required(record, "wonum")),
        asset: atSite(site, asset),
        kind: kind ?? "other",
        status: entryOf(settings.statuses, String(record.status)) ?? "open",
        description: read.text("description"),
        component: read.text("component"),
        mode:
          read.text("mode") ??
          textOf(objectsIn(record.failurereport).find((line) => line.type === "PROBLEM")?.failurecode),
        reportedAt: read.time("reportedAt"),
        startedAt: read.time("startedAt"),
        finishedAt: read.time("finishedAt"),
        repairHours: read.number("repairHours"),
        downtimeHours: read.number("downtimeHours"),
        cost: read.number("cost"),
      };
    },
    task({ asset, title, details, dueDate, reference }) {
      const slash = asset.indexOf("/");
      const site = slash < 0 ? settings.scope : asset.slice(0, slash);
      if (!site) throw new RecordFault(`Maximo needs the asset's site. Write it like SITE/${asset}.`);
      // The long description is rich text.
      const escaped = details.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`).replaceAll("\n", "<br>");
      return {
        ...settings.writeBack,
        siteid: site,
        assetnum: asset.slice(slash + 1),
        description: clipped(title, 100),
        description_longdescription: escaped,
        // Noon, so that it is the same day in the site's zone.
        ...(dueDate && { targcompdate: `${dueDate.toISOString().slice(0, 10)}T12:00:00+00:00` }),
        [settings.referenceField]: reference.slice(0, REFERENCE_LENGTHS.maximo),
      };
    },
  };
}
