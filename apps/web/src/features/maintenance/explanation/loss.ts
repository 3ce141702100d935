import { formatPath, getAt, isObject, optionDocument, type StudyDocument, withTemplates } from "@meantime/model";
import { displayOf, type Estimate, type WorkResult } from "@meantime/solver";
import { useMemo } from "react";
import { entriesAt, nameOf } from "../../../study";
import type { TimeUnit } from "../../../ui";
import { hasProduction } from "./has-production";

/** What is lost: production where the study has any to speak of, and otherwise time. */
export interface Loss {
  title: "Lost production" | "Downtime";
  unit: string;
  scale: number;
  of(share: { lostHours: Estimate; lostProduction?: Estimate }): Estimate;
}

export const outputUnit = ({ unit }: WorkResult): string =>
  displayOf("output", { goal: "production", flow: unit }).symbol;

export function lossOf(work: WorkResult, time: TimeUnit): Loss {
  if (!hasProduction(work))
    return { title: "Downtime", unit: time.symbol, scale: 1 / time.hours, of: ({ lostHours }) => lostHours };
  return {
    title: "Lost production",
    unit: outputUnit(work),
    scale: 1,
    of: ({ lostProduction }) => lostProduction ?? { value: 0, error: 0 },
  };
}

/** The name of an entry of one of the model's lists, or of something below it. */
export type Namer = (list: string, id: string, ...below: string[]) => string;

export function useNames(study: StudyDocument, optionId: string): Namer {
  return useMemo(() => {
    const document = withTemplates(optionDocument(study, optionId));
    const lists = new Map(
      ["items", "crews", "stores", "buffers"].map((list) => [
        list,
        new Map(entriesAt(document, `/model/${list}`).map((entry) => [entry.id, entry])),
      ]),
    );
    return (list, id, ...below) => {
      const entry = getAt(lists.get(list)?.get(id), formatPath(below));
      return isObject(entry) ? nameOf(entry) : (below.at(-1) ?? id);
    };
  }, [study, optionId]);
}
