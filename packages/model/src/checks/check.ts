import type { Model } from "../schema/model";
import type { Report } from "../spec/spec";

/**
 * Looks across a model for what no single value shows. Steps start below /model.
 * Entries with mistakes of their own are absent, so a reference may find nothing: pass over it.
 */
export type Check = (model: Model, report: Report) => void;
