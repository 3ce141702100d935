import { usePathname, useRouter, useSearchParams } from "next/navigation";
import {
  type ComponentProps,
  type MouseEvent,
  type ReactNode,
  useCallback,
  useMemo,
  useSyncExternalStore,
} from "react";

import { toast } from "./toast";

export type Params = Record<string, string | null | undefined>;

/** An address with query parameters; those that are null or undefined are left out. */
export function hrefOf(pathname: string, params: Params = {}): string {
  const query = new URLSearchParams(Object.entries(params).filter((pair): pair is [string, string] => pair[1] != null));
  return query.size > 0 ? `${pathname}?${query}` : pathname;
}

const readers = new Set<() => void>();

function watchAddress(reader: () => void): () => void {
  readers.add(reader);
  return () => readers.delete(reader);
}

function writeAddress(href: string, replace: boolean): void {
  history[replace ? "replaceState" : "pushState"](null, "", href);
  for (const reader of readers) reader();
}

/**
 * The address's query, as soon as it changes. The router's own copy lags, and a key pressed meanwhile would go to the
 * entry or the option that was chosen before.
 */
export function useAddress(): URLSearchParams {
  const [pathname, routed] = [usePathname(), useSearchParams().toString()];
  const query = useSyncExternalStore(
    watchAddress,
    () => (location.pathname === pathname ? location.search.slice(1) : routed),
    () => routed,
  );
  return useMemo(() => new URLSearchParams(query), [query]);
}

export function useNavigate(): (href: string, how?: { replace?: boolean }) => void {
  const router = useRouter();
  return useCallback(
    (href, { replace = false } = {}) => {
      // Within one page the server is not asked, so this works offline.
      if (new URL(href, location.href).pathname === location.pathname) writeAddress(href, replace);
      else if (navigator.onLine) router[replace ? "replace" : "push"](href);
      else toast("That page needs the server, and you are offline.");
    },
    [router],
  );
}

/** Changes some query parameters of the present address, without a new history entry. */
export function setParams(params: Params): void {
  const present = Object.fromEntries(new URLSearchParams(location.search));
  writeAddress(hrefOf(location.pathname, { ...present, ...params }), true);
}

/** State that lives in the address, so that the view can be linked to and reloaded. */
export function useParam(name: string): [string | undefined, (value: string | undefined) => void] {
  const value = useAddress().get(name) ?? undefined;
  return [value, useCallback((next) => setParams({ [name]: next }), [name])];
}

export function Link({ href, onClick, children, ...rest }: ComponentProps<"a"> & { href: string }): ReactNode {
  const navigate = useNavigate();
  const follow = (event: MouseEvent<HTMLAnchorElement>): void => {
    onClick?.(event);
    if (event.defaultPrevented || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    navigate(href);
  };
  return (
    <a href={href} onClick={follow} {...rest}>
      {children}
    </a>
  );
}
