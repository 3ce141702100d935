import { collection, preset } from "../../spec/spec";
import { choice } from "./choices";
import { SEARCH_LIMITS } from "./limits";

export type { Choice } from "./choices";
export { SEARCH_LIMITS } from "./limits";
export { type ResolvedSearch, readSearchRequest, type SearchRequest } from "./request";

export const searchKeys = {
  choices: preset(
    "What the optimiser may decide. They change no option's result.",
    collection(choice, SEARCH_LIMITS.choices),
    [],
  ),
};
