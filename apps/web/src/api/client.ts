import { createClient as createStreamClient } from "graphql-sse";
import { Client, type CombinedError, fetchExchange, mapExchange, subscriptionExchange } from "urql";
import { announce } from "./signals";

const stream = createStreamClient({
  url: "/graphql/stream",
  retryAttempts: Infinity,
  retry: (attempts) => new Promise((resolve) => setTimeout(resolve, Math.min(1000 * 2 ** attempts, 15_000))),
  // Events may have been missed in between.
  on: { connected: (again) => again && announce("RECONNECTED") },
});

/** It keeps no cache: a figure on the page is never older than the view that shows it. */
export const client = new Client({
  url: "/graphql",
  preferGetMethod: false,
  exchanges: [
    mapExchange({
      onError(error) {
        if (error.graphQLErrors.some(({ extensions }) => extensions.code === "UNAUTHENTICATED")) announce("SIGNED_OUT");
      },
    }),
    subscriptionExchange({
      forwardSubscription: ({ query = "", variables, operationName }) => ({
        subscribe(sink) {
          let wanted = true;
          const complete = (): void => {
            // The server ends a subscription when access to it is lost, so everything is asked for again.
            if (wanted) announce("RECONNECTED");
            sink.complete();
          };
          const stop = stream.subscribe({ query, variables, operationName }, { ...sink, complete });
          return {
            unsubscribe(): void {
              wanted = false;
              stop();
            },
          };
        },
      }),
    }),
    fetchExchange,
  ],
});

export function describeFailure(error: CombinedError): string {
  if (error.response?.status === 413 && error.graphQLErrors.length === 0) {
    return "A proxy in front of the server refuses a request of this size. Ask the server’s operator to raise its limit.";
  }
  return error.graphQLErrors[0]?.message ?? "The server could not be reached. Check your connection and try again.";
}
