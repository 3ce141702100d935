export { type Project, useProject } from "./context";
export { PathLink } from "./path-link";
export { ProjectFrame } from "./project-frame";
