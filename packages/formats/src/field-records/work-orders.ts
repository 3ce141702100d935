import { numberIn } from "../tables/column";
import { LeftOut, type RowReader, type TableKind } from "../tables/kind";
import { Names } from "../tables/names";
import type { Row } from "../tables/row";
import { FLAG, labelsOf } from "../tables/vocabulary";
import { keyOf } from "../tables/words";
import { examineOrders, ORDER_DATES, orderFields } from "./order-columns";
import { SAP_CATALOGUES, type WorkKind, type WorkOrderRecord, withinGroup, workOrderFault } from "./records";
import { externalIdOf, fingerprint, onceEach, REPEAT } from "./repeats";
import { statusOf, WORK_KIND } from "./vocabulary";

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

/** SAP's lists mark their subtotals with stars, and others leave all but the figures out. */
function isTotal(row: Row): boolean {
  const onlyFigures = (): boolean =>
    row.source.cells.every((cell) => /^\**$/.test(String(cell)) || numberIn(String(cell)) !== undefined);
  const isEmpty = (field: string): boolean => /^\**$/.test(row.text(field) ?? "");
  return ["asset", "location", "externalId", "notification", ...ORDER_DATES].every(isEmpty) && onlyFigures();
}

/**
 * Names the orders that have no id. A failure and its replacement, from two files, are two orders; a changed answer
 * about the kind makes no new one. Further jobs of the same name are numbered, unless the whole row is the same.
 */
function orderNamer(row: Row): (order: WorkOrderRecord) => string | undefined {
  const jobs = new Map<number, number>();
  const seen = new Set<number>();
  return ({ asset, reportedAt, startedAt, finishedAt, kind }) => {
    const component = row.key("component");
    const mode = row.key("mode");
    row.note("Orders without an id are known by their asset, date, component and mode.");
    const mark = fingerprint(JSON.stringify(row.source.cells));
    if (seen.has(mark)) return undefined;
    seen.add(mark);
    const time = new Date(reportedAt ?? startedAt ?? finishedAt ?? 0).toISOString().slice(0, 19);
    const name = [asset, time, component, mode && `(${mode})`, kind === "corrective" && "failure"]
      .filter(Boolean)
      .join(" ");
    const key = fingerprint(name);
    const job = (jobs.get(key) ?? 0) + 1;
    jobs.set(key, job);
    return job === 1 ? name : `${name} #${job}`;
  };
}

function reader(row: Row): RowReader<WorkOrderRecord> {
  const once = onceEach<WorkOrderRecord>();
  const nameOf = orderNamer(row);
  const assets = new Names(row);
  const words = new Names(row);
  // SAP's own column is in hours and does not say so.
  const downtimeUnit = keyOf(row.heading("downtimeHours").full) === "breakdowndur" ? "h" : undefined;
  return {
    read() {
      if (isTotal(row)) return new LeftOut("passed", "totals");
      const order: WorkOrderRecord = {
        externalId: externalIdOf(row, "notification") ?? externalIdOf(row, "externalId") ?? "",
        asset:
          externalIdOf(row, "asset") ?? externalIdOf(row, "location") ?? row.fail("asset", "The order names no asset."),
        assetName: row.text("assetName"),
        assetClass: words.of(row.key("assetClass")),
        status: statusOf(row.text("status")),
        description: row.text("description"),
        component: withinGroup(row.key("component"), SAP_CATALOGUES.component, row.key("componentGroup")),
        mode: withinGroup(row.key("mode"), SAP_CATALOGUES.mode, row.key("modeGroup")),
        reportedAt: row.date("failedAt", "failedTime") ?? row.date("reportedAt", "reportedTime"),
        startedAt: row.date("startedAt", "startedTime"),
        finishedAt: row.date("finishedAt", "finishedTime"),
        repairHours: row.quantity("repairHours", "duration"),
        downtimeHours: row.quantity("downtimeHours", "duration", downtimeUnit),
        cost: row.number("cost"),
        kind: kindOf(row),
      };
      const hasId = order.externalId !== "";
      const externalId = hasId ? order.externalId : nameOf(order);
      if (externalId === undefined) return REPEAT;
      order.externalId = externalId;
      order.asset = assets.of(order.asset);
      order.component = words.of(order.component);
      order.mode = words.of(order.mode);
      const fault = workOrderFault(order);
      if (fault) row.fail(undefined, fault);
      return hasId ? once(row, order) : order;
    },
  };
}

export const workOrderTable: TableKind<WorkOrderRecord> = {
  label: "Work orders",
  fields: orderFields,
  needs: [["asset", "location"], ORDER_DATES],
  marks: ["externalId", "notification", "kind", "preventive", "breakdown", "failedAt", "finishedAt", "downtimeHours"],
  examine: examineOrders,
  reader,
  totals({ kind, cost }, add) {
    add(`${kind} orders`, 1);
    if (cost !== undefined) add("cost", cost);
  },
};
