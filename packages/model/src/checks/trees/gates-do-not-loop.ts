import type { FaultTree, Gate } from "../../schema/trees/fault-tree";
import type { Check } from "../check";

interface Place {
  tree: FaultTree;
  gate: Gate;
  /** How many of its inputs have been followed, or −1 before it is reached. */
  followed: number;
  done: boolean;
}

/** No gate is among its own causes, through transfers either. */
export const gatesDoNotLoop: Check = ({ faultTrees }, report) => {
  const tops = new Map(faultTrees.map(({ id, top }) => [id, top]));
  const places = new Map<string, Map<string | undefined, Place>>(
    faultTrees.map((tree) => [
      tree.id,
      new Map(tree.gates.map((gate) => [gate.id, { tree, gate, followed: -1, done: false }])),
    ]),
  );
  for (const start of [...places.values()].flatMap((inTree) => [...inTree.values()])) {
    if (start.followed >= 0) continue;
    start.followed = 0;
    const stack = [start];
    while (stack.length > 0) {
      const place = stack[stack.length - 1];
      const { tree, gate } = place;
      if (place.followed === (gate.type === "transfer" ? 1 : gate.inputs.length)) {
        place.done = true;
        stack.pop();
        continue;
      }
      const next =
        gate.type === "transfer"
          ? places.get(gate.faultTree)?.get(gate.gate ?? tops.get(gate.faultTree))
          : places.get(tree.id)?.get(gate.inputs[place.followed]);
      place.followed++;
      if (!next || next.done) continue;
      if (next.followed < 0) {
        next.followed = 0;
        stack.push(next);
        continue;
      }
      const loop = [...stack.slice(stack.indexOf(next)), next].map((link) => link.gate.id);
      const shown = loop.length > 20 ? [...loop.slice(0, 10), "…", ...loop.slice(-10)] : loop;
      const message = `These gates are among their own causes: ${shown.join(" → ")}.`;
      report(["faultTrees", tree.id, "gates", gate.id], message, "Remove one of these inputs.");
      return;
    }
  }
};
