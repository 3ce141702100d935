export * from "./connectors";
export * from "./importing";
export * from "./open-psa";
export * from "./reports";
export * from "./tables";
export { decodeText } from "./text";
