import { isConstraint } from "../../schema/trees/fault-tree";
import type { Check } from "../check";

/** Nothing reads a gate that has no output, and a dependency brings about no house event or transfer. */
export const constraintsStandAlone: Check = ({ faultTrees, eventTrees, hazards }, report) => {
  if (!faultTrees.some(({ gates }) => gates.some(({ type }) => isConstraint(type)))) return;
  const gatesOf = new Map(faultTrees.map(({ id, gates }) => [id, new Map(gates.map((gate) => [gate.id, gate]))]));
  const houses = new Set(faultTrees.flatMap(({ events }) => events.flatMap((one) => ("house" in one ? one.id : []))));
  const checkHasOutput = (tree: string | undefined, id: string | undefined, at: (string | number)[]): void => {
    const gate = gatesOf.get(tree ?? "")?.get(id ?? "");
    if (gate && isConstraint(gate.type))
      report(at, `The ${gate.type} gate "${id}" has no output.`, "Take it out here: it acts without being an input.");
  };
  for (const tree of faultTrees) {
    checkHasOutput(tree.id, tree.top, ["faultTrees", tree.id, "top"]);
    for (const gate of tree.gates) {
      const at = ["faultTrees", tree.id, "gates", gate.id];
      if (gate.type === "transfer") checkHasOutput(gate.faultTree, gate.gate, [...at, "gate"]);
      for (const [place, input] of gate.type === "transfer" ? [] : gate.inputs.entries()) {
        const isTransfer = gatesOf.get(tree.id)?.get(input)?.type === "transfer";
        if (gate.type === "dependency" && place > 0 && (isTransfer || houses.has(input)))
          report(
            [...at, "inputs", place],
            `A dependency cannot bring about "${input}", which is a ${isTransfer ? "transfer" : "house event"}.`,
            "Name the events or gates that the trigger fails.",
          );
        else checkHasOutput(tree.id, input, [...at, "inputs", place]);
      }
    }
  }
  for (const [key, owners] of Object.entries({ eventTrees, hazards })) {
    for (const { id, barriers } of owners)
      for (const one of barriers) checkHasOutput(one.faultTree, one.gate, [key, id, "barriers", one.id, "gate"]);
  }
};
