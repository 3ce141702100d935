import { LIMITS } from "../document";
import { collection, duration, json, object, optional, preset, type Resolved, worded } from "../spec/spec";
import { item } from "./item";
import { productionKeys } from "./production";
import { safetyKeys } from "./safety/keys";
import { treeKeys } from "./trees/keys";
import { workKeys } from "./work";

export const model = object({
  horizon: worded(
    { also: ["study period", "mission time", "design life"] },
    optional("The period that is studied.", duration({ above: 0 })),
  ),
  items: preset("The things that fail.", collection(item, LIMITS.items), []),
  templates: preset("Kinds of item: keys that several items share.", collection(item, LIMITS.items), []),
  ...workKeys,
  ...productionKeys,
  ...safetyKeys,
  ...treeKeys,
  layout: optional("Positions in diagrams. They never change a result.", json()),
});

/** One option's model: parameters put in, times in hours, rates per hour, defaults filled. */
export type Model = Resolved<typeof model>;
