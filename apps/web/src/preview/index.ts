export { usePreview } from "./use-preview";
