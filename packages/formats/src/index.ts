export * from "./connectors";
export * from "./galileo";
export * from "./importing";
export * from "./open-psa";
export * from "./reports";
export * from "./tables";
export { decodeText } from "./text";
export type { TreeFile, TreeImport } from "./tree-exchange";
