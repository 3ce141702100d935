import type { Feature } from "../feature";

export const fieldData: Feature = {};
