import { formatPath, isWithin, parsePath } from "@meantime/model";
import { useSlot, viewForPath } from "../slots/feature";
import { setParams, useParam } from "../ui";

/** The entry of a collection that the address's `path` lies in, and a way to choose another. Links to a path select its entry. */
export function useSelection(collection: string): [id: string | undefined, select: (id: string | undefined) => void] {
  const [[path = ""], [view]] = [useParam("path"), useParam("view")];
  const views = useSlot("projectViews");
  const id = isWithin(path, collection) ? parsePath(path.slice(collection.length)).at(0) : undefined;
  return [
    id,
    (next) =>
      setParams({
        view: view ?? viewForPath(views, path)?.id,
        path: next === undefined ? undefined : collection + formatPath([next]),
      }),
  ];
}
