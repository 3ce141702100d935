export { Live } from "./live";
export { usePreview } from "./use-preview";
