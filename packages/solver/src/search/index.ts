export type * from "./result";
export { checkSearch, type SearchHooks, search } from "./search";
export { formatVaried, NOT_VARIED } from "./wording";
