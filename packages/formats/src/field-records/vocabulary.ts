import type { Vocabulary } from "../tables/vocabulary";
import type { WorkKind, WorkStatus } from "./records";

export const WORK_KIND: Vocabulary<WorkKind> = {
  corrective: [
    "Corrective: a failure",
    "CM,EM,M2,corrective maintenance,emergency,breakdown,failure,repair,unplanned,unscheduled,reactive,BD,BM,fault,breakdown maintenance,emergency maintenance,unplanned maintenance,unscheduled maintenance,reactive maintenance,emergency repair",
  ],
  replacement: [
    "Planned replacement: renews it",
    "preventive replacement,planned replacement,scheduled replacement,renewal,overhaul",
  ],
  preventive: [
    "Routine preventive work",
    "PM,PdM,preventive maintenance,preventative,preventative maintenance,planned,scheduled,routine,predictive,inspection,calibration,inspect,PPM,lubrication,predictive maintenance,planned maintenance,scheduled maintenance,routine maintenance",
  ],
  other: ["Other: neither", "CP,EV,capital project,project,modification"],
};

/** Takes in Maximo's statuses and the words of SAP's system status, such as "NOCO ORAS". */
export function statusOf(text: string | undefined): WorkStatus {
  if (text === undefined) return "done";
  if (/^(can|void)$|\b(DLFL|DLT|cancell?ed|deleted|rejected)\b/i.test(text)) return "cancelled";
  if (/\b(NOCO|TECO|CLSD)\b/.test(text)) return "done";
  return /\b(WAPPR|APPR|WSCH|WMATL|WPCOND|INPRG|OSNO|NOPR|CRTD|REL|open|reopened|pending|assigned|new|planned|scheduled|approved|waiting|in progress|on hold)\b/i.test(
    text,
  )
    ? "open"
    : "done";
}

export const ASSET_HEADINGS =
  "asset,assetnum,asset id,asset number,asset no,asset tag,equipment,equipment id,equipment number,equipment no,equipment tag,technical object,machine id,machine,tag,tag number,tag no,unit id,anlage,plant item,vehicle,truck,fleet number,unit,unit number,pump id,turbine id,engine id,device id,device,system id,serial number";
export const CLASS_HEADINGS =
  "asset class,equipment class,asset type,equipment type,technical object type,object type,machine type";
export const LOCATION_HEADINGS = "location,functional location,functional loc,func loc,floc,technischer platz";
export const SITE_HEADINGS = "siteid,site";
