import { type JsonObject, type Mistake, parsePath, plural } from "@meantime/model";
import { checkedMissionTime, type TreeImport } from "../tree-exchange";
import { Definitions } from "./definitions";
import { type Beside, type OpenPsaFile, readFiles } from "./files";
import { readEventTrees } from "./read-event-trees";
import { readGroup } from "./read-events";
import { FaultTrees } from "./read-fault-trees";
import { Values } from "./values";
import { mistakeAt, refuse } from "./xml";

interface OpenPsaSettings {
  /** A duration. Default: the one that an export of ours states, or 8760 h. */
  missionTime?: string;
  /** Without it, includes are followed only among the files given. */
  beside?: Beside;
}

/** Reads files of the Open-PSA Model Exchange Format as one study. Throws a `StudyError` for what it cannot take whole. */
export function readOpenPsa(files: OpenPsaFile[], { missionTime, beside }: OpenPsaSettings = {}): TreeImport {
  const roots = readFiles(files, beside);
  const definitions = new Definitions(roots);
  const values = new Values(definitions);
  const faultTrees = new FaultTrees(definitions, values);
  const { eventTrees, unreached } = readEventTrees(definitions, values, faultTrees);
  if (faultTrees.trees.size + eventTrees.length === 0)
    refuse(roots[0], "The model has no gate and no initiating event.", "Give the file that holds the trees too.");
  faultTrees.keepUnused();
  const groups = faultTrees.trees.size === 0 ? [] : [...definitions.groups.byId.values()];
  const commonCauseGroups = groups.map((group) => readGroup(group, definitions, values));
  const unquantified = [...faultTrees.trees.values()].flatMap(({ events }) => events.filter((one) => one.unquantified));
  const examples = unquantified.slice(0, 3).map(({ id }) => `"${id}"`);
  const notes = [
    ...(unquantified.length === 0
      ? []
      : [
          `The file gives no probability for ${plural(unquantified.length, "event")}, such as ${examples.join(", ")}. A tree that needs one has only its cut sets.`,
        ]),
    ...unreached.map((id) => `The event tree "${id}" was left out, because no initiating event leads to it.`),
    ...[...values.folded].map(
      (id) => `Where only a number will do, the value of "${id}" was put in: a change to it will not reach there.`,
    ),
  ];
  const [root] = roots;
  const lists = Object.entries({ faultTrees: [...faultTrees.trees.values()], commonCauseGroups, eventTrees });
  const model: JsonObject = {
    horizon: checkedMissionTime(missionTime ?? root.facts?.get("mission-time") ?? "8760 h"),
    ...Object.fromEntries(lists.filter(([, { length }]) => length > 0)),
  };
  const locate = (mistake: Mistake): Mistake => {
    const [first, key, id, , inner = id] = parsePath(mistake.path);
    const names = {
      faultTrees: definitions.events,
      commonCauseGroups: definitions.groups,
      eventTrees: definitions.initiators,
    };
    const among = Object.entries(names).find(([name]) => name === key)?.[1].byId;
    const found =
      first === "parameters"
        ? definitions.parameters.byId.get(key)
        : (among?.get(inner) ?? among?.get(inner?.replace(/(-\d+)+$/, "")) ?? among?.get(id));
    return found ? { ...mistakeAt(found.element, mistake.message, mistake.fix), path: mistake.path } : mistake;
  };
  return {
    document: {
      format: 1,
      name: root.label ?? root.attributes.name ?? root.file.name.replace(/^.*\/|\.[^.]*$/g, ""),
      ...(notes.length > 0 && { description: notes.join("\n") }),
      ...(values.parameters.size > 0 && { parameters: [...values.parameters.values()] }),
      model,
    },
    notes,
    locate: (mistakes) => mistakes.map(locate),
  };
}
