import { getAt, isConstraint, type JsonObject, type StudyDocument, setAt } from "@meantime/model";
import { type Entry, entriesAt, newId, put, toTyped } from "../../../study/entries";
import { below, EVENT_TREES, entriesOf, FAULT_TREES, GROUPS, HAZARDS, textsOf } from "../raw";
import { inputsOf, type Logic, logicOf, reach } from "./outline";

/** An id that no event has, in any tree, nor any gate of this one. */
export function freshId({ gates, events }: Logic, name: string): string {
  return newId(name, new Set([...gates.keys(), ...events.keys()]));
}

export function withInputs(
  document: StudyDocument,
  tree: string,
  gate: string,
  change: (inputs: string[]) => string[],
): StudyDocument {
  const path = below(FAULT_TREES, tree, "gates", gate, "inputs");
  return setAt(document, path, change(textsOf(getAt(document, path))));
}

export function link(document: StudyDocument, tree: string, gate: string, id: string): StudyDocument {
  return withInputs(document, tree, gate, (inputs) => (inputs.includes(id) ? inputs : [...inputs, id]));
}

export function unlink(document: StudyDocument, tree: string, gate: string | undefined, id: string): StudyDocument {
  return gate === undefined
    ? document
    : withInputs(document, tree, gate, (inputs) => inputs.filter((input) => input !== id));
}

export function addUnder(
  document: StudyDocument,
  tree: string,
  gate: string,
  list: "gates" | "events",
  entry: Entry,
): StudyDocument {
  return link(setAt(document, below(FAULT_TREES, tree, list, entry.id), entry), tree, gate, entry.id);
}

/** Whether `id` may become an input of `gate` without a loop. A gate that has no output cannot. */
export function canLink(logic: Logic, gate: string, id: string): boolean {
  const target = logic.gates.get(gate);
  return (
    target !== undefined &&
    target.type !== "transfer" &&
    !isConstraint(toTyped(logic.gates.get(id)?.type)) &&
    !inputsOf(target).includes(id) &&
    !reach(logic, [id]).has(gate)
  );
}

/** What other trees, barriers and groups name in this tree. */
function namedElsewhere(document: StudyDocument, tree: string): string[] {
  const trees = entriesAt(document, FAULT_TREES);
  const barriers = [EVENT_TREES, HAZARDS]
    .flatMap((path) => entriesAt(document, path))
    .flatMap((owner) => entriesOf(owner.barriers));
  const pointers = [...trees.flatMap((one) => entriesOf(one.gates)), ...barriers].filter(
    ({ faultTree }) => toTyped(faultTree) === tree,
  );
  const borrowed = trees
    .filter(({ id }) => id !== tree)
    .flatMap((other) => {
      const own = new Set([...entriesOf(other.gates), ...entriesOf(other.events)].map(({ id }) => id));
      return [toTyped(other.top), ...entriesOf(other.gates).flatMap(inputsOf)].filter((id) => !own.has(id));
    });
  return [
    ...pointers.map(({ gate }) => toTyped(gate)),
    ...borrowed,
    ...barriers.flatMap(({ houses }) => Object.keys(houses ?? {})),
    ...entriesAt(document, GROUPS).flatMap(({ members }) => textsOf(members)),
  ];
}

/** Takes a node off its gate, and deletes whatever under it nothing else uses. */
export function removeFrom(
  document: StudyDocument,
  treeId: string,
  gate: string | undefined,
  id: string,
): StudyDocument {
  const cut = unlink(document, treeId, gate, id);
  const trees = entriesAt(cut, FAULT_TREES);
  const tree = trees.find((one) => one.id === treeId);
  if (!tree) return cut;
  const logic = logicOf(tree, trees);
  const doomed = reach(logic, [id]);
  const kept = reach(logic, [
    logic.top,
    ...[...logic.gates.keys()].filter((one) => !doomed.has(one)),
    ...namedElsewhere(cut, treeId),
  ]);
  return (["gates", "events"] as const).reduce((next, list) => {
    const entries = entriesOf(tree[list]).filter((entry) => !doomed.has(entry.id) || kept.has(entry.id));
    return put(next, below(FAULT_TREES, treeId, list), entries.length > 0 ? entries : undefined);
  }, cut);
}

/** Another type of gate on the same inputs. */
export function retyped({ min: _min, probability: _probability, ...gate }: Entry, type: string): JsonObject {
  return { ...gate, type, ...(type === "atLeast" && { min: 2 }) };
}
