import { type ReactNode, useEffect, useState } from "react";
import { Button } from "./button";
import { Input } from "./field";
import { setParams, useParam } from "./link";

export interface Paged {
  totalCount: number;
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

/** A filter in the address, where "" is none. Changing it goes back to the list's first page. */
export function useFilter(name: string): [string, (value: string) => void] {
  const [value = ""] = useParam(name);
  return [value, (next) => setParams({ [name]: next || undefined, after: undefined })];
}

const SEARCH_DELAY_MS = 250;

/** Edits the `search` filter. */
export function SearchBox({ label }: { label: string }): ReactNode {
  const [asked] = useFilter("search");
  const [typed, setTyped] = useState<string>();
  useEffect(() => {
    if (typed === undefined) return;
    const timer = setTimeout(() => setParams({ search: typed.trim() || undefined, after: undefined }), SEARCH_DELAY_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return <Input type="search" aria-label={label} placeholder={label} value={typed ?? asked} onValue={setTyped} />;
}

/** A table exports the rows that it shows, so the name of its file says when those are not all. */
export function pageLabel(label: string, list: Paged & { nodes: unknown[] }): string {
  return list.nodes.length < list.totalCount ? `${label} (${list.nodes.length} of ${list.totalCount})` : label;
}

/** Moves through a list that is longer than a page, by the `after` parameter. */
export function Pager({ list }: { list: Paged & { nodes: unknown[] } }): ReactNode {
  const [after, setAfter] = useParam("after");
  const { hasNextPage, endCursor } = list.pageInfo;
  if (!after && !hasNextPage) return null;
  return (
    <div className="row">
      <span className="muted grow">
        {list.nodes.length} of {list.totalCount.toLocaleString("en")} shown
      </span>
      <Button disabled={!after} onClick={() => setAfter(undefined)}>
        First page
      </Button>
      <Button disabled={!hasNextPage} onClick={() => setAfter(endCursor ?? undefined)}>
        Next page
      </Button>
    </div>
  );
}
