import { type ReactNode, useCallback, useEffect, useRef, useSyncExternalStore } from "react";
import { type AnyVariables, createRequest, type TypedDocumentNode, useQuery, useSubscription } from "urql";
import { Failed, Loading } from "../ui";
import { describeFailure } from "./client";
import { listen, type Signal } from "./signals";

export interface Data<T> {
  data?: T;
  error?: string;
  refetch(): void;
}

interface DataOptions {
  /** Events of the open project after which to ask again. It always does after a mutation of ours or a reconnection. */
  refreshOn?: readonly Signal[];
  /** The answer never changes, such as a revision or a finished run's result. */
  fixed?: boolean;
  pause?: boolean;
}

/** A query that keeps itself up to date, and keeps its last answer while the server is away. */
export function useData<T, V extends AnyVariables>(
  query: TypedDocumentNode<T, V>,
  variables: V,
  { refreshOn = [], fixed = false, pause = false }: DataOptions = {},
): Data<T> {
  const [result, execute] = useQuery<T, AnyVariables>({ query, variables, pause });
  const { key } = createRequest(query, variables);
  const last = useRef<{ key: number; data?: T }>({ key });
  // urql goes on showing the answer for the old variables while it fetches the new.
  const current = !pause && result.operation?.key === key;
  const transient = result.error?.networkError || result.error?.graphQLErrors[0]?.extensions.code === "UNAUTHENTICATED";
  if (current && !transient) last.current = { key, data: result.data ?? undefined };
  const data = !pause && last.current.key === key ? last.current.data : undefined;
  const error = current && result.error ? describeFailure(result.error) : undefined;

  const refetch = useCallback(() => execute({ requestPolicy: "network-only" }), [execute]);
  const signals = pause || (fixed && !error) ? "" : ["MUTATED", "RECONNECTED", ...refreshOn].join(" ");
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stop = listen((signal) => {
      if (!signals.split(" ").includes(signal) || timer) return;
      timer = setTimeout(() => {
        timer = undefined;
        refetch();
      }, 30);
    });
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [signals, refetch]);
  return { data, error: data && transient ? undefined : error, refetch };
}

/** The loading and failed states of a query, around its answer. */
export function Loaded<T>({ result, children }: { result: Data<T>; children(data: T): ReactNode }): ReactNode {
  if (result.error) return <Failed onRetry={result.refetch}>{result.error}</Failed>;
  return result.data ? children(result.data) : <Loading />;
}

function onVisibility(notify: () => void): () => void {
  document.addEventListener("visibilitychange", notify);
  return () => document.removeEventListener("visibilitychange", notify);
}

/**
 * A subscription's latest event. It rests while the tab is hidden, because a browser has only six connections to a
 * server over HTTP/1.1.
 */
export function useEvents<T, V extends AnyVariables>(
  query: TypedDocumentNode<T, V>,
  variables: V,
  { pause = false, onEvent }: { pause?: boolean; onEvent?(event: T): void } = {},
): T | undefined {
  const hidden = useSyncExternalStore(
    onVisibility,
    () => document.hidden,
    () => true,
  );
  const [{ data }] = useSubscription<T, T, AnyVariables>({ query, variables, pause: pause || hidden }, (_, event) => {
    // Not while React is applying this update.
    if (onEvent) setTimeout(() => onEvent(event));
    return event;
  });
  return data;
}
