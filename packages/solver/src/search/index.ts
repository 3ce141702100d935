export type * from "./result";
export { checkSearch, type SearchHooks, search } from "./search";
export { formatVaried } from "./wording";
