export { captionOf, headingOf, type Part, type Section, type Table, table, text, words } from "./content/parts";
export { printedParts } from "./content/printed";
export type { ReportSource, SearchSource } from "./content/sections";
export { searchParts } from "./content/sensitivity";
