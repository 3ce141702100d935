import { useEffect } from "react";

/** The element that edits a path, or else the nearest one that holds it. */
function elementAt(path: string): HTMLElement | undefined {
  for (let rest = path; rest !== ""; rest = rest.slice(0, Math.max(0, rest.lastIndexOf("/")))) {
    const element = document.querySelector<HTMLElement>(`#view [data-path="${CSS.escape(rest)}"]`);
    if (element) return element;
  }
  return undefined;
}

/** Scrolls to the field of a path and marks it. Editors load on demand, so it keeps looking until the user acts. */
export function useHighlight(path: string | undefined): void {
  useEffect(() => {
    if (!path) return;
    let marked: HTMLElement | undefined;
    const look = (): void => {
      const element = elementAt(path);
      if (!element || element === marked) return;
      marked?.removeAttribute("data-highlighted");
      marked = element;
      element.setAttribute("data-highlighted", "");
      element.scrollIntoView({ block: element.offsetHeight > innerHeight / 2 ? "nearest" : "center" });
      if (element.dataset.path === path)
        element.querySelector<HTMLElement>("input, select, textarea")?.focus({ preventScroll: true });
    };
    const observer = new MutationObserver(look);
    const acted = new AbortController();
    const stop = (): void => {
      observer.disconnect();
      acted.abort();
      marked?.removeAttribute("data-highlighted");
    };
    observer.observe(document.body, { childList: true, subtree: true });
    for (const event of ["pointerdown", "keydown"]) addEventListener(event, stop, { signal: acted.signal });
    look();
    return stop;
  }, [path]);
}
