import { isObject, type JsonObject, suggest } from "@meantime/model";
import { WORK_KINDS, type WorkKind, type WorkStatus } from "../field-records/records";
import { isTimeZone } from "../tables/dates";
import { refuse } from "../tables/sheet";

/** How a site's Maximo or SAP is set up. Each key has a default, and each map is laid over its default. */
export interface ConnectorSettings {
  /** Maximo: the one site to read. SAP: the client. Empty for none. */
  scope: string;
  /** Of the times that carry no offset. */
  timeZone: string;
  pageSize: number;
  /** Our field to theirs. "a|b" takes the first that has a value, "a+b" adds, and "" leaves the field out. */
  assetFields: Record<string, string>;
  orderFields: Record<string, string>;
  workTypes: Record<string, WorkKind>;
  statuses: Record<string, WorkStatus>;
  /** Fields to put on everything that is written back. */
  writeBack: JsonObject;
  /** The field that takes our reference, by which what was written back is found again. */
  referenceField: string;
}

type AssetSystem = "maximo" | "sap";

/** What the usual `referenceField` holds. */
export const REFERENCE_LENGTHS: Record<AssetSystem, number> = { maximo: 10, sap: 20 };

export const CONNECTOR_DEFAULTS: Record<AssetSystem, ConnectorSettings> = {
  maximo: {
    scope: "",
    timeZone: "UTC",
    pageSize: 200,
    assetFields: {
      name: "description",
      assetClass: "assettype",
      parent: "parent",
      location: "location",
      installedAt: "installdate",
    },
    orderFields: {
      asset: "assetnum|location",
      workType: "worktype",
      description: "description",
      component: "",
      mode: "problemcode",
      reportedAt: "faildate|reportdate",
      startedAt: "actstart",
      finishedAt: "actfinish",
      repairHours: "",
      downtimeHours: "",
      cost: "actlabcost+actmatcost+actservcost+acttoolcost",
    },
    workTypes: { CM: "corrective", EM: "corrective", PM: "preventive", CP: "other", EV: "other" },
    statuses: {
      WAPPR: "open",
      APPR: "open",
      WSCH: "open",
      WMATL: "open",
      INPRG: "open",
      COMP: "done",
      CLOSE: "done",
      CAN: "cancelled",
    },
    writeBack: { worktype: "PM" },
    referenceField: "externalrefid",
  },
  sap: {
    scope: "",
    timeZone: "UTC",
    pageSize: 200,
    assetFields: {
      name: "EquipmentName",
      assetClass: "TechnicalObjectType",
      parent: "SuperordinateEquipment",
      location: "FunctionalLocation",
      installedAt: "OperationStartDate",
    },
    orderFields: {
      asset: "TechnicalObject",
      workType: "NotificationType",
      description: "NotificationText",
      component: "MaintNotifObjPrtCode",
      mode: "MaintNotificationDamageCode",
      reportedAt: "MalfunctionStartDate|RequiredStartDate",
      startedAt: "",
      finishedAt: "MalfunctionEndDate",
      repairHours: "",
      downtimeHours: "",
      cost: "",
    },
    workTypes: { M1: "other", M2: "corrective", M3: "preventive" },
    statuses: { 1: "open", 2: "open", 3: "open", 4: "done", 5: "cancelled" },
    writeBack: { NotificationType: "M1" },
    referenceField: "MaintNotifExtReferenceNumber",
  },
};

const among = (values: readonly string[]): [string, (value: unknown) => boolean] => [
  `one of ${values.join(", ")}`,
  (value) => values.includes(value as string),
];
const FIELD_NAMES: [string, (value: unknown) => boolean] = [
  'field names, joined by "|" or "+"',
  (value) => typeof value === "string" && /^(\w+((\|\w+)*|(\+\w+)*))?$/.test(value),
];
const MAPS = {
  assetFields: FIELD_NAMES,
  orderFields: FIELD_NAMES,
  workTypes: among(WORK_KINDS),
  statuses: among(["open", "done", "cancelled"]),
  writeBack: ["text, a number or a flag", (value) => typeof value !== "object"] as [
    string,
    (value: unknown) => boolean,
  ],
};

/** The settings in full. It throws a `StudyError` for one that cannot be used. */
export function connectorSettings(system: AssetSystem, given: unknown): ConnectorSettings {
  const usual = CONNECTOR_DEFAULTS[system];
  if (!isObject(given)) return refuse("The settings must be a set of keys.");
  for (const key of Object.keys(given))
    if (!Object.hasOwn(usual, key)) refuse(`There is no setting "${key}".`, suggest(key, Object.keys(usual)));
  const settings = { ...usual, ...given } as ConnectorSettings;
  if (typeof settings.scope !== "string" || !/^[\w -]{0,30}$/.test(settings.scope))
    refuse('"scope" must be a site or a client, as text.');
  if (
    typeof settings.timeZone !== "string" ||
    !isTimeZone(settings.timeZone) ||
    /^[A-Z]{3,6}$/.test(settings.timeZone.replace("UTC", ""))
  )
    refuse(
      '"timeZone" must be a name such as Europe/Berlin.',
      "SAP's own names, such as EST, do not say when summer time applies.",
    );
  if (!Number.isInteger(settings.pageSize) || settings.pageSize < 1 || settings.pageSize > 5000)
    refuse('"pageSize" must be a whole number from 1 to 5000.');
  if (typeof settings.referenceField !== "string" || !/^[a-z]\w{0,79}$/i.test(settings.referenceField))
    refuse('"referenceField" must be the name of one field.');
  for (const [key, [expected, check]] of Object.entries(MAPS)) {
    const own = given[key] ?? {};
    const defaults = usual[key as keyof typeof MAPS];
    if (!isObject(own)) return refuse(`"${key}" must be a set of keys.`);
    for (const [name, value] of Object.entries(own)) {
      if (key.endsWith("Fields") && !Object.hasOwn(defaults, name))
        refuse(`"${key}" has no field "${name}".`, suggest(name, Object.keys(defaults)));
      if (!check(value)) refuse(`${key}.${name} must be ${expected}.`);
    }
    Object.assign(settings, { [key]: { ...defaults, ...own } });
  }
  return settings;
}

/** The other system's fields that a mapping names. */
export function fieldsIn(mapping: Record<string, string>): string[] {
  return Object.values(mapping).flatMap((names) => names.split(/[|+]/).filter(Boolean));
}
