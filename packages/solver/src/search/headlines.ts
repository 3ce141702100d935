import { formatPath, idOf, isObject, type Json } from "@meantime/model";
import type { OptionResult } from "../result";

/** By a result's key: the figures of each of its entries that a decision rests on. None listed means every number. */
const HEADLINES: Record<string, string[]> = {
  safetyFunctions: ["pfd", "pfh", "sil", "meetsTarget"],
  faultTrees: ["probability"],
  eventTrees: ["expectedLossPerYear"],
  markovChains: ["meanUnavailability"],
  calculations: [],
};
const SINGLE = ["/work/positiveHours", "/work/production", "/work/cost", "/work/profit", "/rates/system/total"];

/** The paths of the main figure of every analysis in a result. Some may find nothing. */
export function headlinesOf(result: OptionResult): string[] {
  const sections = result as unknown as Record<string, Json | undefined>;
  const listed = Object.entries(HEADLINES).flatMap(([section, keys]) => {
    const entries = sections[section];
    return (Array.isArray(entries) ? entries.filter(isObject) : []).flatMap((entry) =>
      (keys.length > 0 ? keys : Object.keys(entry).filter((key) => typeof entry[key] === "number")).map((key) =>
        formatPath([section, idOf(entry) ?? "", key]),
      ),
    );
  });
  return [...SINGLE, ...listed];
}
