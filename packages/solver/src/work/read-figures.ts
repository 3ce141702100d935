import { formatPath, isWithin, parsePath, type Study } from "@meantime/model";
import type { WorkFigures } from "./figures";

/** The keys of an option's expected work that the requirements, the claims or these further paths read. */
export function workKeysRead({ require, claims }: Study, option: string, followed: readonly string[]): Set<string> {
  const prefix = formatPath(["options", option]);
  const claimed = claims.flatMap(({ result }) => (isWithin(result, prefix) ? [result.slice(prefix.length)] : []));
  const paths = [...require.map(({ result }) => result), ...claimed, ...followed];
  return new Set(paths.filter((path) => isWithin(path, "/work")).map((path) => parsePath(path)[1]));
}

/** Those of these keys that only a simulation can give, each in words. */
export function beyondExact(keys: Set<string>, exact: WorkFigures): string[] {
  const lacking: [key: string, isLacking: boolean, words: string][] = [
    ["explanation", true, "the breakdown of the losses"],
    ["reliability", exact.reliability === null, "the reliability"],
    ["meanTimeBetweenFailures", exact.meanTimeBetweenFailures === undefined, "the MTBF"],
    ["meanTimeToRestore", exact.meanTimeToRestore === undefined, "the MTTR"],
  ];
  return lacking.filter(([key, isLacking]) => isLacking && keys.has(key)).map(([, , words]) => words);
}
