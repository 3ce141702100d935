import type { StudyDocument } from "@meantime/model";
import { TIME_UNITS, type TimeUnit, useParam } from "../ui";

/** The unit in which to show work: the reader's choice; else weeks or days if the horizon is written in them; else hours. */
export function useTimeUnit(study: StudyDocument): TimeUnit {
  const [chosen] = useParam("unit");
  const horizon = String(study.model?.horizon ?? "").trim();
  const written = /\d\s*w[a-z]*$/i.test(horizon) ? "wk" : /\d\s*d[a-z]*$/i.test(horizon) ? "d" : "h";
  return TIME_UNITS.find(({ symbol }) => symbol === (chosen ?? written)) ?? TIME_UNITS[0];
}
