import type { Check } from "./check";

/** A maintenance key that could never act is a slip, and ignoring it would give a wrong number. */
export const maintenanceHasEffect: Check = ({ items }, report) => {
  for (const { id, preventive, inspection } of items) {
    const warned = inspection?.warning !== undefined;
    if (warned && !preventive) {
      report(
        ["items", id, "inspection", "warning"],
        "A warning starts the preventive task, and this item has none.",
        'Add "preventive" with its duration.',
      );
    }
    if (preventive && !warned && (preventive.atAge ?? preventive.every ?? preventive.opportunisticAge) === undefined) {
      report(
        ["items", id, "preventive"],
        "Nothing triggers this task.",
        'Add "atAge", "every" or "opportunisticAge", or an inspection with a "warning".',
      );
    }
  }
};
