import type { Analysis } from "../analysis";

export type TreeResults = Record<never, never>;
export const treeAnalyses: Analysis<TreeResults>[] = [];
