import type { Rule } from "../rule";
import { beyondAFaultTree } from "./beyond-a-fault-tree";
import { simultaneousFailures, spareTakenAsHot, topCannotOccur } from "./dynamic-gates";
import { hazardNotControlled } from "./hazard-not-controlled";
import { itemInTwoEvents } from "./item-in-two-events";
import { notExact } from "./not-exact";
import { outcomesDoNotAddUp } from "./outcomes-do-not-add-up";
import { takenAtAnInstant } from "./taken-at-an-instant";
import { techniquesAgree, techniquesDisagree } from "./techniques-compared";
import { treeLeavesOut } from "./tree-leaves-out";

export const treeRules: Rule[] = [
  hazardNotControlled,
  outcomesDoNotAddUp,
  notExact,
  simultaneousFailures,
  topCannotOccur,
  spareTakenAsHot,
  itemInTwoEvents,
  takenAtAnInstant,
  techniquesDisagree,
  techniquesAgree,
  treeLeavesOut,
  beyondAFaultTree,
];
