import type { Check } from "../check";

export const treeChecks: Check[] = [];
