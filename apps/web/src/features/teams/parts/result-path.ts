import { formatPath, getAt, isObject, labelOf, parsePath, type StudyDocument } from "@meantime/model";
import { capitalise } from "../../../ui/format";

const TERMS = new Map([
  ["work", "expected work"],
  ["positiveHours", "expected work (PFW)"],
  ["negativeHours", "lost (NFW)"],
  ["rates", "failure rates"],
  ["pfd", "PFD"],
  ["pfdExact", "PFD, time-dependent"],
  ["pfh", "PFH"],
  ["sil", "SIL"],
  ["silByProbability", "SIL by probability"],
  ["silByArchitecture", "SIL by architecture"],
  ["rpn", "RPN"],
  ["raw", "RAW"],
  ["rrw", "RRW"],
  ["fussellVesely", "Fussell–Vesely"],
]);

/** The lists of a result whose entries the model does not name. */
const UNNAMED_LISTS = new Set(["findings", "claims", "importance", "gains"]);

/**
 * Each step of a result's path in words. A result's lists mirror the model's, so an entry goes by its name there:
 * /options/a/work/items/pump/failures gives "As is", "Expected work", "Items", "Pump P-101", "Failures".
 */
export function describeResultPath(study: StudyDocument, path: string): string[] {
  const steps = parsePath(path);
  let owner = ["model"];
  const words: string[] = [];
  for (let depth = 0; depth < steps.length; depth++) {
    const [key, id] = [steps[depth], steps.at(depth + 1)];
    const isOption = depth === 0 && key === "options";
    const list = isOption ? ["optionSet", key] : key === "requirements" ? ["optionSet", "require"] : [...owner, key];
    words.push(capitalise(TERMS.get(key) ?? labelOf(key)));
    if (id === undefined) break;
    if (!isOption && !UNNAMED_LISTS.has(key) && !Array.isArray(getAt(study, formatPath(list)))) continue;
    const entry = getAt(study, formatPath([...list, id]));
    words.push(isObject(entry) && typeof entry.name === "string" && entry.name !== "" ? entry.name : id);
    if (!isOption) owner = [...list, id];
    depth++;
  }
  return steps[0] === "options" && words.length > 1 ? words.slice(1) : words;
}
