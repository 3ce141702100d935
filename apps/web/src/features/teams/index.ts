import type { Feature } from "../feature";

export const teams: Feature = {};
