import { suggest } from "../../mistakes";
import type { Gate } from "../../schema/trees/fault-tree";
import type { Check } from "../check";

/** Finding the nearest name costs a pass over all of them. */
const MOST_LISTED = 50;

/** Every input, top and transfer names something, and no id is both a gate and an event. */
export const treesAreConnected: Check = ({ faultTrees, eventTrees, hazards }, report) => {
  const events = new Set(faultTrees.flatMap((tree) => tree.events.map(({ id }) => id)));
  const gatesOf = new Map(faultTrees.map(({ id, gates }) => [id, new Set(gates.map((gate: Gate) => gate.id))]));
  let left = MOST_LISTED;
  const checkTarget = ({ faultTree, gate }: { faultTree?: string; gate?: string }, at: string[]): void => {
    const gates = faultTree === undefined ? undefined : gatesOf.get(faultTree);
    if (gate !== undefined && gates && !gates.has(gate) && left-- > 0)
      report([...at, "gate"], `The tree "${faultTree}" has no gate "${gate}".`, suggest(gate, gates));
  };
  for (const tree of faultTrees) {
    const at = ["faultTrees", tree.id];
    const gates = gatesOf.get(tree.id) ?? new Set<string>();
    const checkName = (id: string, ...steps: (string | number)[]): void => {
      if (gates.has(id) || events.has(id) || left-- <= 0) return;
      report([...at, ...steps], `There is no gate or event "${id}".`, suggest(id, [...gates, ...events]) ?? "Add it.");
    };
    if (tree.top !== undefined) checkName(tree.top, "top");
    for (const { id } of tree.events)
      if (gates.has(id)) report([...at, "events", id], `"${id}" is both a gate and an event.`, "Rename one of them.");
    for (const gate of tree.gates) {
      if (gate.type === "transfer") checkTarget(gate, [...at, "gates", gate.id]);
      else for (let k = 0; k < gate.inputs.length; k++) checkName(gate.inputs[k], "gates", gate.id, "inputs", k);
    }
  }
  for (const [key, owners] of Object.entries({ eventTrees, hazards })) {
    for (const { id, barriers } of owners)
      for (const barrier of barriers) checkTarget(barrier, [key, id, "barriers", barrier.id]);
  }
};
