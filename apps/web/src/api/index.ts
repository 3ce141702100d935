export { ActionDialog, succeeded } from "./action-dialog";
export { client, describeFailure } from "./client";
export { type FragmentOf, graphql, type Permission, type ResultOf, type VariablesOf } from "./graphql";
export { announce, listen } from "./signals";
export { useAction } from "./use-action";
export { type Data, Loaded, useData, useEvents } from "./use-data";
