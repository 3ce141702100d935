import type { Feature } from "../feature";

export const maintenance: Feature = {};
