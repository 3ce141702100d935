import { formatPath, type Option, parameterUses, StudyError } from "@meantime/model";
import { described, type Markup, tagOver } from "./markup";
import { writeEventTree } from "./write-event-tree";
import { LogicWriter } from "./write-logic";
import { ValueWriter } from "./write-values";

export interface OpenPsaExport {
  xml: string;
  /** What the format could not carry, and what a reader must know. */
  notes: string[];
}

/**
 * One option's fault trees and event trees in the Open-PSA Model Exchange Format. Its model should have been through the
 * solver's `selfContainedTrees`. Throws a `StudyError` for what would come out with another probability.
 */
export function writeOpenPsa({
  model,
  parameters,
  document,
}: Pick<Option, "model" | "parameters" | "document">): OpenPsaExport {
  const { faultTrees, eventTrees, commonCauseGroups, horizon } = model;
  const notes: string[] = [];
  const values = new ValueWriter(parameters, notes);
  const logic = new LogicWriter(model, document, values);
  const extra = new Map<string, Markup>();
  const { mistakes } = logic;
  if (faultTrees.length + eventTrees.length === 0)
    mistakes.push({ path: "/model", message: "The model has no fault tree or event tree to export." });
  const body = [
    ...eventTrees.flatMap((tree) => writeEventTree(tree, document, logic, values, extra)),
    ...faultTrees.map((tree) => logic.faultTree(tree)),
    ...commonCauseGroups.map((group) => logic.group(group)),
    tagOver("model-data", {}, [...logic.eventDefinitions(), ...extra.values(), ...values.definitions()]),
  ];
  const underBarriers = (tree: string, seen: Set<string>): Set<string> => {
    const { top = "", gates = [] } = faultTrees.find(({ id }) => id === tree) ?? {};
    if (seen.has(`tree ${tree}`)) return seen;
    seen.add(`tree ${tree}`);
    for (const id of [top, ...gates.flatMap((gate) => (gate.type === "transfer" ? [] : gate.inputs))])
      if (logic.events.has(id))
        seen.add(commonCauseGroups.find(({ members }) => members.includes(id))?.members[0] ?? id);
    for (const gate of gates) if (gate.type === "transfer") underBarriers(gate.faultTree, seen);
    return seen;
  };
  for (const { id, cause, averaged, barriers } of eventTrees) {
    if (averaged)
      notes.push(
        `The event tree "${id}" is averaged over the horizon; a reader of the file gives its values at the mission time.`,
      );
    if (cause === undefined) continue;
    const ofCause = underBarriers(cause, new Set());
    const shared = barriers.find(
      ({ faultTree }) =>
        faultTree !== undefined && [...underBarriers(faultTree, new Set())].some((event) => ofCause.has(event)),
    );
    notes.push(
      `The format gives an initiating event no cause, so "${id}" is not linked to the tree "${cause}" and has no frequency.`,
    );
    if (shared) {
      const message = `The cause of "${id}" shares events with the barrier "${shared.id}", which the format cannot say.`;
      mistakes.push({
        path: formatPath(["model", "eventTrees", id, "cause"]),
        message,
        fix: "Make the cause a first barrier.",
      });
    }
  }
  if (mistakes.length > 0) throw new StudyError(mistakes);
  const uses = parameterUses(document);
  for (const { id, uncertainty } of parameters) {
    if (uncertainty && uses.has(id) && !values.isUsed(id))
      notes.push(`The uncertainty of "${id}" is left out: no event names it in a way that the format has.`);
  }
  if (horizon !== undefined && horizon !== 8760)
    notes.push(`The format has no mission time: set it to ${horizon} h in the program that reads the file.`);
  if (model.markovChains.length + model.hazards.length > 0) notes.push("The format has no Markov chains or hazards.");
  const about = described(document.name, { "mission-time": horizon && `${horizon} h` });
  return {
    xml: ['<?xml version="1.0" encoding="UTF-8"?>', ...tagOver("opsa-mef", {}, [about, ...body]), ""].join("\n"),
    notes,
  };
}
