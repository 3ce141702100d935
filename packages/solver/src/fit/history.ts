import type { FailureHistory } from "./growth";
import {
  type FieldAsset,
  type FieldOrder,
  type FieldRecords,
  HOUR_MS,
  names,
  type Period,
  type Selection,
} from "./records";

export const LEFT_OUT = {
  cancelled: "Cancelled orders",
  outside: "Orders outside the period, or outside the asset's time in service",
  unfinished: "Planned work that is not yet done",
  other: "Work that is neither a failure nor preventive",
  routine: "Routine preventive work, which is taken not to renew the asset",
  otherMode: "Work on another component or failure mode",
  onePart: "Replacements of one component, which do not renew the whole asset",
  sameOutage: "Further orders for a failure that is already counted",
  unknownStart: "Lives that began before the records, so that their length is unknown",
  noRepairTime: "Failures with no repair time (left out of the repair times only)",
} as const;
type LeftOutReason = keyof typeof LEFT_OUT;

/** One asset's run from a renewal to the next failure or suspension. */
export interface Run extends Period {
  end: "failure" | "renewed" | "running";
  /** False if it was already running when the records begin, at an unknown age. */
  fromNew: boolean;
}

interface History {
  assets: number;
  period: Period | null;
  runs: Run[];
  /** Each asset's failures, in its running hours since it was first watched. */
  systems: FailureHistory[];
  repairHours: number[];
  leftOut: Map<LeftOutReason, number>;
}

export const hoursOf = ({ from, until }: Period): number => (until - from) / HOUR_MS;

/** What an order means for the selected mode: its failure, its renewal, or why it means nothing. */
function roleOf(
  order: FieldOrder,
  { mode, preventiveRenews, repairRenewsAll }: Selection,
): "failure" | "renewed" | LeftOutReason {
  if (order.status === "cancelled") return "cancelled";
  if (order.kind === "other") return "other";
  if (order.kind === "corrective")
    return mode == null || names(order, mode) ? "failure" : repairRenewsAll ? "renewed" : "otherMode";
  if (order.status === "open") return "unfinished";
  if (order.kind === "preventive" && !preventiveRenews) return "routine";
  if (order.component == null || repairRenewsAll) return "renewed";
  return mode == null ? "onePart" : names(order, mode) ? "renewed" : "otherMode";
}

function repairOf({ repairHours, startedAt, finishedAt, downtimeHours }: FieldOrder): number {
  return (
    repairHours ?? (startedAt != null && finishedAt != null ? (finishedAt - startedAt) / HOUR_MS : (downtimeHours ?? 0))
  );
}

/** A failure with which the records begin says nothing of how often they come. */
function failureHistoryOf(runs: readonly Run[]): FailureHistory {
  const history: FailureHistory = { failures: [], end: 0 };
  for (const run of runs) {
    history.end += hoursOf(run);
    if (run.end === "failure" && history.end > 0) history.failures.push(history.end);
  }
  return history;
}

function follow(records: FieldRecords, asset: FieldAsset, selection: Selection, history: History): void {
  const leaveOut = (reason: LeftOutReason): unknown =>
    history.leftOut.set(reason, (history.leftOut.get(reason) ?? 0) + 1);
  const { from, until } = records.periodOf(asset, selection);
  const first = history.runs.length;
  let since = from;
  let fromNew = from === asset.installedAt;
  let mended = false;
  let counted = -Infinity;
  for (const { order, at, back } of records.visitsTo(asset)) {
    const role = roleOf(order, selection);
    if (role !== "failure" && role !== "renewed") leaveOut(role);
    else if (at < from || at > until) leaveOut("outside");
    else if (mended && at <= since) {
      // The order of two failures at one moment is chance: the selected mode's counts, whichever comes first.
      const last = history.runs.at(-1);
      if (role === "failure" && at === counted && last?.until === at && last.end === "renewed") last.end = "failure";
      else leaveOut("sameOutage");
      since = Math.max(since, back);
    } else {
      history.runs.push({ from: since, until: at, end: role, fromNew: fromNew && at > since });
      if (role === "failure" && repairOf(order) > 0) history.repairHours.push(repairOf(order));
      else if (role === "failure") leaveOut("noRepairTime");
      since = back;
      fromNew = true;
      mended = true;
      counted = at;
    }
  }
  if (until > since) history.runs.push({ from: since, until, end: "running", fromNew });
  if (!(until >= from)) return;
  history.assets++;
  history.systems.push(failureHistoryOf(history.runs.slice(first)));
  history.period = {
    from: Math.min(from, history.period?.from ?? from),
    until: Math.max(until, history.period?.until ?? until),
  };
}

/** Turns work orders into lives, suspensions and repair times, and counts what was left out. */
export function historyOf(records: FieldRecords, selection: Selection): History {
  const history: History = { assets: 0, period: null, runs: [], systems: [], repairHours: [], leftOut: new Map() };
  for (const asset of records.assets(selection)) follow(records, asset, selection, history);
  const unknown = history.runs.filter((run) => !run.fromNew && (run.until > run.from || run.end === "failure")).length;
  if (unknown > 0) history.leftOut.set("unknownStart", unknown);
  return history;
}
