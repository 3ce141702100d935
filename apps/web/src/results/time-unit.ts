import type { StudyDocument } from "@meantime/model";
import { TIME_UNITS, type TimeUnit, useParam, writtenUnit } from "../ui";

/** The unit in which to show work: the reader's choice; else weeks or days if the horizon is written in them; else hours. */
export function useTimeUnit(study: StudyDocument): TimeUnit {
  const [chosen] = useParam("unit");
  const written = writtenUnit(study.model?.horizon)?.symbol;
  return TIME_UNITS.find(({ symbol }) => symbol === (chosen ?? (written === "y" ? "h" : written))) ?? TIME_UNITS[0];
}
