import type { Rule } from "../rule";

export const treeRules: Rule[] = [];
