import { useCallback, useState } from "react";
import type { AnyVariables, TypedDocumentNode } from "urql";
import { client, describeFailure } from "./client";
import { announce } from "./signals";

interface Action<T, V> {
  /** The payload of the mutation's one field, with its `error` if it has one; undefined if the request failed. */
  run(variables: V): Promise<T[keyof T] | undefined>;
  busy: boolean;
  /** Why the last attempt failed: the payload's `error.message`, or the request's failure. */
  error?: string;
}

/** A mutation. Once it is through, every `useData` on the page asks again. */
export function useAction<T extends object, V extends AnyVariables>(mutation: TypedDocumentNode<T, V>): Action<T, V> {
  const [state, setState] = useState<{ busy: boolean; error?: string }>({ busy: false });
  const run = useCallback(
    async (variables: V) => {
      setState({ busy: true });
      const result = await client.mutation(mutation, variables).toPromise();
      if (result.error || !result.data) {
        setState({ busy: false, error: result.error ? describeFailure(result.error) : "The server gave no answer." });
        return undefined;
      }
      const [payload] = Object.values(result.data);
      setState({ busy: false, error: (payload as { error?: { message?: string } } | null)?.error?.message });
      announce("MUTATED");
      return payload as T[keyof T];
    },
    [mutation],
  );
  return { run, ...state };
}
