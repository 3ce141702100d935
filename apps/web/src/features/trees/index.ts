import type { Feature } from "../feature";

export const trees: Feature = {};
