/** Times are milliseconds since 1970. */
export interface AssetRecord {
  externalId: string;
  name?: string;
  assetClass?: string;
  /** The external id of the asset that it is part of. */
  parent?: string;
  location?: string;
  installedAt?: number;
  retiredAt?: number;
}

/** A failure; a planned replacement, which renews; routine preventive work, which does not; or neither. */
export const WORK_KINDS = ["corrective", "replacement", "preventive", "other"] as const;
export type WorkKind = (typeof WORK_KINDS)[number];
export type WorkStatus = "open" | "done" | "cancelled";

export interface WorkOrderRecord {
  externalId: string;
  /** The asset's external id. */
  asset: string;
  /** These two describe an asset that the register does not have yet. */
  assetName?: string;
  assetClass?: string;
  kind: WorkKind;
  status: WorkStatus;
  description?: string;
  component?: string;
  mode?: string;
  /** When it failed, or else when that was reported. */
  reportedAt?: number;
  startedAt?: number;
  finishedAt?: number;
  repairHours?: number;
  downtimeHours?: number;
  cost?: number;
}

const DAY_MS = 86_400_000;
const MAX_KEY = 400;
const MAX_HOURS = 1e6;

function keyFault(keys: Record<string, string | undefined>): string | undefined {
  for (const [what, key] of Object.entries(keys)) {
    if (key?.trim() === "") return `The ${what} is empty.`;
    if (key && key.length > MAX_KEY) return `The ${what} is longer than ${MAX_KEY} characters.`;
  }
  return undefined;
}

/** Why an asset cannot be kept, if it cannot. */
export function assetFault({
  externalId,
  parent,
  assetClass,
  installedAt,
  retiredAt,
}: AssetRecord): string | undefined {
  if (parent === externalId) return "The asset is its own parent.";
  if ((retiredAt ?? Infinity) < (installedAt ?? -Infinity)) return "It was retired before it was installed.";
  return keyFault({ id: externalId, parent, class: assetClass });
}

export function workOrderFault(order: WorkOrderRecord): string | undefined {
  const { externalId, asset, assetClass, component, mode, reportedAt, startedAt, finishedAt } = order;
  if ((reportedAt ?? startedAt ?? finishedAt) === undefined) return "The order has no date.";
  // A finish that is known only to the day may seem to come before that day's start.
  if (
    startedAt !== undefined &&
    finishedAt !== undefined &&
    finishedAt + (finishedAt % DAY_MS === 0 ? DAY_MS - 1 : 0) < startedAt
  )
    return "The work finishes before it starts.";
  if ([order.repairHours, order.downtimeHours].some((hours = 0) => !(hours >= 0 && hours <= MAX_HOURS)))
    return "A duration must be between 0 and a million hours.";
  return keyFault({ id: externalId, asset, class: assetClass, component, mode });
}

/** Maximo's numbers are unique only within a site. */
export const atSite = (site: string | undefined, id: string): string => (site ? `${site}/${id}` : id);

/** SAP's standard catalogues of object parts and of damage. */
export const SAP_CATALOGUES = { component: "B", mode: "C" } as const;

/** A code is unique only within its catalogue and group: "ME00" may be both the part Shaft and the damage Breakage. */
export function withinGroup(
  code: string | undefined,
  catalogue: string,
  group: string | undefined,
): string | undefined {
  return code === undefined || group === undefined ? code : `${catalogue}/${group}/${code}`;
}

/** SAP pads a number with zeros in some services and not in others. */
export const unpadded = (id: string): string => id.replace(/^0+(?=\d+$)/, "");
