import { suggest } from "../mistakes";
import type { Check } from "./check";

/** A maintenance key that could never act is a slip, and ignoring it would give a wrong number. */
export const maintenanceHasEffect: Check = ({ items }, report) => {
  for (const { id, preventive, inspection, tasks } of items) {
    const named = inspection?.task;
    if (named !== undefined && !tasks.some((task) => task.id === named)) {
      const fix =
        suggest(
          named,
          tasks.map((task) => task.id),
        ) ?? 'Add it to "tasks".';
      report(["items", id, "inspection", "task"], `This item has no task "${named}".`, fix);
    } else if (named !== undefined && inspection?.warning === undefined) {
      report(
        ["items", id, "inspection", "task"],
        "Only a warning starts this task, and the inspection gives none.",
        'Add "warning", the P-F interval.',
      );
    }
    for (const task of tasks) {
      if (task.id !== named && (task.every ?? task.first ?? task.atAge) === undefined)
        report(
          ["items", id, "tasks", task.id],
          "Nothing triggers this task.",
          'Add "every" or "atAge", or name it in an inspection.',
        );
    }
    const warned = inspection?.warning !== undefined && named === undefined;
    if (warned && !preventive) {
      report(
        ["items", id, "inspection", "warning"],
        "A warning starts the preventive task, and this item has none.",
        'Name one of its "tasks" in the inspection\'s "task", or add "preventive" with its duration.',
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
