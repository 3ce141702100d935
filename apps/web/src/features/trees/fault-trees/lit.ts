import { type Entry, toTyped } from "../../../study/entries";
import { entriesOf, isOn } from "../raw";
import { inputsOf, type Logic } from "./outline";

/** The gates and events that hold when exactly these events have occurred, followed through transfers. */
function holding(logic: Logic, trees: Entry[], occurred: string[]): Set<string> {
  const others = new Map(
    trees.map((tree) => [
      tree.id,
      { top: toTyped(tree.top), gates: new Map(entriesOf(tree.gates).map((gate) => [gate.id, gate])) },
    ]),
  );
  type Place = [tree: Pick<Logic, "top" | "gates"> | undefined, id: string];
  const results = new Map<Entry, boolean | undefined>();
  const holds = ([tree, id]: Place): boolean => {
    const gate = tree?.gates.get(id);
    return gate
      ? results.get(gate) === true || (tree === logic && occurred.includes(id))
      : occurred.includes(id) || isOn(logic.events.get(id)?.entry.house);
  };
  const stack = logic.roots.map((root): [Place, boolean] => [[logic, root], false]);
  while (stack.length > 0) {
    const [[tree, id], ready] = stack.pop() ?? [[undefined, ""], false];
    const gate = tree?.gates.get(id);
    if (!gate || (!ready && results.has(gate))) continue;
    const target = gate.type === "transfer" ? others.get(toTyped(gate.faultTree)) : undefined;
    const inputs: Place[] = target
      ? [[target, toTyped(gate.gate) || target.top]]
      : inputsOf(gate).map((input) => [tree, input]);
    const count = inputs.filter(holds).length;
    const all = count === inputs.length;
    const rules = {
      and: all,
      transfer: all,
      nand: !all,
      or: count > 0,
      nor: count === 0,
      not: count === 0,
      xor: count % 2 === 1,
      priorityAnd: all,
      spare: all,
      priorityOr: inputs.slice(0, 1).some(holds),
      dependency: inputs.slice(0, 1).some(holds) && (gate.probability === undefined || occurred.includes(id)),
      atLeast: count >= Number(gate.min),
    };
    results.set(gate, ready ? Reflect.get(rules, toTyped(gate.type)) : undefined);
    if (ready) continue;
    stack.push([[tree, id], true]);
    for (const input of inputs) stack.push([input, false]);
  }
  return new Set([...logic.gates.keys(), ...logic.events.keys()].filter((id) => holds([logic, id])));
}

/** The same, with all that dependencies then bring about. The order of the events is not looked at. */
export function litBy(logic: Logic, trees: Entry[], occurred: string[]): Set<string> {
  const lit = holding(logic, trees, occurred);
  const following = [...logic.gates.values()]
    .filter(({ id, type }) => type === "dependency" && lit.has(id))
    .flatMap((gate) => inputsOf(gate).slice(1))
    .filter((id) => !lit.has(id) && !occurred.includes(id));
  return following.length === 0 ? lit : litBy(logic, trees, [...occurred, ...following]);
}
