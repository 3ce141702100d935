import type { Analysis } from "../analysis";

export type SafetyResults = Record<never, never>;
export const safetyAnalyses: Analysis<SafetyResults>[] = [];
