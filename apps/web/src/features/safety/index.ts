import type { Feature } from "../feature";

export const safety: Feature = {};
