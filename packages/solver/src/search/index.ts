export type * from "./result";
export { checkSearch, search } from "./search";
export type { SearchSteps } from "./steps";
export { formatVaried, NOT_VARIED } from "./wording";
