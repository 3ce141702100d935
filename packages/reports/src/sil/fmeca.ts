import { fmecaSheets, writeWorkbook } from "@meantime/formats";
import { optionDocument, resolveStudy } from "@meantime/model";
import type { SafetySource } from "./source";

/** One option's FMECA, with its subtotals as live formulas. */
export function fmecaWorkbook({ study, result, option, record }: SafetySource): Promise<Uint8Array> {
  const { format, parameters, model } = optionDocument(study, option.id);
  const { items } = resolveStudy({ format, parameters, model }).options[0].model;
  return writeWorkbook(
    fmecaSheets(items, option.rates, [["FMECA of", result.name], ["Option", option.name], ...record]),
  );
}
