export { type Estimate, type Figure, Z95 } from "./estimate";
export * from "./fit";
export type * from "./result";
export * from "./safety";
export * from "./search";
export { MAX_HISTORIES, METHODS, resolveSettings, type Settings, SOLVER_VERSION, type SolveSettings } from "./settings";
export * from "./trees";
export * from "./work/result";
