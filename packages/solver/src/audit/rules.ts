import type { Rule } from "./rule";
import { treeRules } from "./trees";

export const rules: Rule[] = [...treeRules];
