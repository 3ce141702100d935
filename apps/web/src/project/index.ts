export { useProject } from "./context";
export { PathLink } from "./path-link";
export { UsedBy } from "./used-by";
