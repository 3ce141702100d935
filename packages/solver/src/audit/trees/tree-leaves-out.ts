import { blocksIn, formatPath, type Item, itemsIn, type Model } from "@meantime/model";
import { unhonouredKeys } from "../../methods/unhonoured";
import { quoted } from "../places";
import type { Rule } from "../rule";

const MOST_NAMED = 3;

/** The items that the block diagram names, with their parts. */
function itemsOfTree({ structure, items }: Model): Item[] {
  if (!structure) return items;
  const drawn = new Set(itemsIn(structure));
  const parents = new Map(items.map(({ id, parent }) => [id, parent]));
  const isDrawn = (id: string | undefined): boolean => id !== undefined && (drawn.has(id) || isDrawn(parents.get(id)));
  return items.filter(({ id }) => isDrawn(id));
}

/** A tree that is generated from the block diagram says which of the model's rules it cannot follow. */
export const treeLeavesOut: Rule = {
  id: "tree-leaves-out",
  title: "Generated tree leaves out a rule",
  *check({ model }) {
    const trees = model.faultTrees.filter(
      ({ top, represents }) => top === undefined && represents?.type === "structure",
    );
    if (trees.length === 0) return;
    // Standby has a finding of its own, which says what the tree takes its spares for.
    const standbys = new Set(
      (model.structure ? blocksIn(model.structure, ["model", "structure"]) : [])
        .filter(({ block }) => block.type === "standby")
        .map(({ steps }) => formatPath(steps)),
    );
    const left = [...unhonouredKeys("fault-tree", model, itemsOfTree(model))].filter(({ path }) => !standbys.has(path));
    const clauses = [...new Set(left.map(({ clause }) => clause))].sort();
    if (clauses.length === 0) return;
    const more = clauses.length > MOST_NAMED ? `, and ${clauses.length - MOST_NAMED} more such rules` : "";
    for (const tree of trees) {
      yield {
        severity: "warning",
        path: formatPath(["model", "faultTrees", tree.id, "represents"]),
        message: `The generated tree ${quoted(tree)} leaves out that ${clauses.slice(0, MOST_NAMED).join("; ")}${more}. Take the availability from the block diagram.`,
        inputs: left.map(({ path }) => path).sort(),
      };
    }
  },
};
