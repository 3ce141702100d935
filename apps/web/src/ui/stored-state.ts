import { useCallback, useState } from "react";

export function readStored<T>(key: string): T | undefined {
  try {
    const text = localStorage.getItem(`meantime:${key}`);
    return text === null ? undefined : (JSON.parse(text) as T);
  } catch {
    return undefined;
  }
}

/** Undefined forgets the key. False if the browser would not keep the value. */
export function writeStored(key: string, value: unknown): boolean {
  try {
    if (value === undefined) localStorage.removeItem(`meantime:${key}`);
    else localStorage.setItem(`meantime:${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** Like `useState`, but it outlives a reload: for text that is typed and not yet sent. Set undefined once it is. */
export function useStoredState<T>(key: string, initial: T): [T, (value: T | undefined) => void] {
  const [state, setState] = useState(() => ({ key, value: readStored<T>(key) }));
  if (state.key !== key) setState({ key, value: readStored<T>(key) });
  const set = useCallback(
    (value: T | undefined) => {
      writeStored(key, value);
      setState({ key, value });
    },
    [key],
  );
  return [state.value ?? initial, set];
}
