import { getAt, isObject, type Json, type StudyDocument } from "@meantime/model";
import type { ProjectView } from "../slots/feature";
import { entriesAt } from "../study/entries";
import { OPTIONS } from "../study/option-edits";

/** Whether there is anything at these steps below a value; `*` is any entry of a list. */
function holds(value: Json | undefined, [step, ...rest]: string[]): boolean {
  if (step === undefined) return Array.isArray(value) ? value.length > 0 : value != null;
  if (step === "*") return Array.isArray(value) && value.some((entry) => holds(entry, rest));
  return isObject(value) && holds(value[step], rest);
}

/** Whether an option's change of one path puts anything at the pattern. */
function sets(path: string, value: Json | undefined, pattern: string[]): boolean {
  const steps = path.split("/").slice(1);
  const onTheWay = steps.every((step, depth) => [undefined, "*", step].includes(pattern[depth]));
  return onTheWay && holds(value, pattern.slice(steps.length));
}

/** Whether a view is listed for a study: an analysis only if the model, or one of its options, uses it. */
export function isUsed(view: Pick<ProjectView, "offer" | "usedAt" | "paths">, study: StudyDocument): boolean {
  if (view.offer === undefined) return true;
  const changes = entriesAt(study, OPTIONS).flatMap(({ set }) => (isObject(set) ? Object.entries(set) : []));
  return (view.usedAt ?? view.paths ?? []).some((path) => {
    const pattern = path.split("/").slice(1);
    return holds(getAt(study, ""), pattern) || changes.some(([changed, value]) => sets(changed, value, pattern));
  });
}
