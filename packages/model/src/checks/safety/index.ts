import type { Check } from "../check";

export const safetyChecks: Check[] = [];
