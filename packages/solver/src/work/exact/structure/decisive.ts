import { hasPath } from "@meantime/model";
import type { Node } from "../../system/system";
import { membersNeeded } from "./simplify";

/** The components that by themselves keep the node up (`up`), or bring it down. */
export function decisive(node: Node, componentOf: Int32Array, up: boolean): Set<number> {
  if (typeof node === "number") return new Set([componentOf[node]]);
  const members = node.of.map((part) => decisive(part, componentOf, up));
  const votes = new Map<number, number>();
  for (const member of members) for (const component of member) votes.set(component, (votes.get(component) ?? 0) + 1);
  const { network } = node;
  const enough = up ? membersNeeded(node) : node.of.length - membersNeeded(node) + 1;
  const decides = (component: number): boolean =>
    network
      ? hasPath(network, (link) => members[link].has(component) === up) === up
      : (votes.get(component) ?? 0) >= enough;
  return new Set([...votes.keys()].filter(decides));
}
